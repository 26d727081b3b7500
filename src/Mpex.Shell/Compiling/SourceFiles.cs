using Mpex.Compilers.Common;
using Mpex.Files;
using Mpex.Som;

namespace Mpex.Shell.Compiling;

// Reads sources and finds the files that they include.
//
// A source names its includes in MPE's syntax or in that of the system it came from. "defs.h" is therefore tried as
// the HFS file ./defs.h, as DEFS in group H, as DEFSH, and as DEFS, which is the name that "mpex put" gives it:
// first beside the file that includes it, then in the session's own group.
internal sealed class SourceFiles(FileSystem files) : IIncludeResolver
{
    private readonly Dictionary<SourceText, FilePath> paths = [];

    public static bool IsText(FileLabel label) =>
        !label.IsDirectory
            && label.Code is not (FileCodes.NmObj or FileCodes.NmRl or FileCodes.NmXl or FileCodes.NmPrg);

    public static string KindOf(FileLabel label) =>
        label.IsDirectory ? "a directory" : $"an {FileCodes.Mnemonic(label.Code)} file";

    public SourceText Read(Designator name)
    {
        var content = files.Read(name);
        if (!IsText(content.Label))
        {
            throw CompileMessage.SourceIsNotText.Error(content.Label.Path, KindOf(content.Label));
        }

        var resolved = files.Resolve(name);
        var source = new SourceText(resolved.ToString(), content.TextBytes);
        if (!resolved.IsDevice)
        {
            paths[source] = resolved.Path;
        }

        return source;
    }

    public SourceText? Resolve(string name, bool isSystem, SourceText includer)
    {
        var candidates = isSystem ? SystemNames(name) : UserNames(name, paths.GetValueOrDefault(includer));
        return candidates.FirstOrDefault(candidate => Find(candidate) is not null) is { } found ? Read(found) : null;
    }

    /// <summary>
    /// The modules of an object file or relocatable library; null if the file is neither, or is damaged.
    /// </summary>
    public IReadOnlyList<SomModule>? ReadObjectModules(string name)
    {
        try
        {
            var content = files.Read(name);
            return content.Label.Code switch
            {
                FileCodes.NmObj => ObjectFile.Read(content.Bytes),
                FileCodes.NmRl => [.. LibraryFile.Read(content.Bytes).Contents.Members.Select(member => member.Module)],
                _ => null,
            };
        }
        catch (Exception error) when (error is FileSystemException or SomFormatException)
        {
            return null;
        }
    }

    private static Designator[] SystemNames(string name) =>
        FilePath.IsHfsSyntax(name) ? [name] : [$"/usr/include/{name}", $"{Stem(name)}.H.SYS", name];

    private static string Stem(string name) => name[(name.LastIndexOf('/') + 1)..].Split('.')[0];

    private IEnumerable<Designator> UserNames(string name, FilePath? includer)
    {
        int slash = name.LastIndexOf('/');
        foreach (var beside in includer is null ? [null] : new[] { includer, null })
        {
            string directory = name.StartsWith('/') ? "" : beside?.Directory ?? "./";
            yield return directory + name;
            if (slash > 0)
            {
                // What stands before the slash may be a group, as with -IH.TOOLS.
                yield return $"{Stem(name)}.{name[..slash]}";
            }
            else if (slash < 0)
            {
                yield return new Designator(name) { Beside = beside };
                yield return new Designator(name.Replace(".", "")) { Beside = beside };
            }
        }

        // The bare stem comes last: it may as well be the includer, or a program that is named like a header.
        var stem = new Designator(Stem(name)) { Beside = includer };
        if (slash < 0 && Find(stem)?.Path != includer && Find($"{Stem(name)}.H.SYS") is null)
        {
            yield return stem;
        }
    }

    private FileLabel? Find(Designator name)
    {
        try
        {
            return files.Find(name) is { } label && IsText(label) ? label : null;
        }
        catch (FileSystemException)
        {
            // Most of the guesses are not even valid names.
            return null;
        }
    }
}
