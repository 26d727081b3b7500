namespace Mpex.Shell.Messages;

/// <summary>The text files of sysfiles/messages and sysfiles/help, which are embedded in this assembly.</summary>
internal static class SystemText
{
    /// <param name="folder">Such as "help/".</param>
    public static IEnumerable<string> NamesIn(string folder) =>
        typeof(SystemText).Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(folder, StringComparison.Ordinal))
            .Order(StringComparer.Ordinal);

    /// <param name="path">Relative to sysfiles, such as "messages/ci.txt".</param>
    public static IEnumerable<string> ReadLines(string path)
    {
        using var reader = new StreamReader(
            typeof(SystemText).Assembly.GetManifestResourceStream(path) ?? throw new FileNotFoundException(path));
        while (reader.ReadLine() is { } line)
        {
            yield return line;
        }
    }
}
