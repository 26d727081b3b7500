using Mpex.Files;
using Mpex.Kernel.Processes;
using Mpex.Loader;

namespace Mpex.Kernel.Symbols;

/// <summary>
/// Finds the sources of a process's code. A module knows its source only by a short name, which is sought in the
/// user's group, in the current directory and beside the program.
/// </summary>
internal sealed class SourceFiles(Process process)
{
    private const int FramesSearched = 1000;

    private readonly Dictionary<string, IReadOnlyList<string>> linesByName = new(StringComparer.OrdinalIgnoreCase);

    private FileSystem Files => process.Session.Files;

    /// <summary>
    /// The innermost line of the stack that the user wrote. A run-time that is linked into the program has lines too,
    /// so one whose source is at hand comes first.
    /// </summary>
    public CodeLocation? OwnLocation()
    {
        var candidates = process.Frames().Take(FramesSearched).Select(frame => frame.Location)
            .Where(location => location.Module.File.Reason != LoadReason.System && location.Line is not null)
            .DistinctBy(location => location.Line!.File)
            .ToList();
        return candidates.Find(location => Find(location.Line!.File) is not null) ?? candidates.FirstOrDefault();
    }

    /// <summary>Empty if the file is not to be found.</summary>
    public IReadOnlyList<string> LinesOf(string name)
    {
        if (!linesByName.TryGetValue(name, out var lines))
        {
            lines = linesByName[name] = Find(name) is { } label ? [.. Files.Read(label.Designator).Lines] : [];
        }

        return lines;
    }

    /// <exception cref="FileSystemException">The file cannot be read.</exception>
    public void Use(string file, string name) => linesByName[name] = [.. Files.Read(file).Lines];

    private FileLabel? Find(string name) =>
        TextNamed(name) ?? TextNamed($"./{name}") ?? TextNamed(process.Files.Qualify(name));

    private FileLabel? TextNamed(string name)
    {
        try
        {
            var label = Files.Find(name);
            bool isText = label is { IsDirectory: false, Code: >= 0 and <= FileCodes.LastUserCode, Lockword: null };
            return isText && Files.Allows(label!, AccessMode.Read) ? label : null;
        }
        catch (FileSystemException)
        {
            return null;
        }
    }
}
