namespace Mpex.Files;

/// <summary>An image cannot be opened, made or copied. The message names the file and the cause.</summary>
public sealed class ImageException(string path, string cause) : Exception($"{path}: {cause}");
