using Mpex.Files;

namespace Mpex.Host.Transfer;

/// <summary>A copy between the host and the image is refused. The message names the file and says what to do.</summary>
internal sealed class TransferException(string message) : Exception(message)
{
    /// <summary>The file that is in the way, if replacing it is all that the copy needs.</summary>
    public string? Existing { get; private init; }

    public static TransferException Exists(string file) =>
        new($"{file} exists. To overwrite it, add --replace") { Existing = file };

    /// <summary>Does something to one file, and names that file in whatever goes wrong.</summary>
    public static T Naming<T>(string file, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or FileSystemException)
        {
            throw new TransferException($"{file}: {failure.Message}");
        }
    }

    public static void Naming(string file, Action work) => Naming(file, () =>
    {
        work();
        return true;
    });
}
