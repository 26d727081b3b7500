namespace Mpex.Files;

/// <summary>A name with wildcards, completed to one pattern for each level of the hierarchy.</summary>
public sealed class FileSet
{
    private FileSet(string[] levels, bool isHfs, bool isTree)
    {
        Levels = levels;
        IsHfs = isHfs;
        IsTree = isTree;
    }

    /// <summary>Whether it was written in HFS syntax. A set in MPE syntax sees only names in MPE syntax.</summary>
    public bool IsHfs { get; }

    /// <summary>Whether it ended in a slash, which takes in everything below the directories that match.</summary>
    public bool IsTree { get; }

    internal string[] Levels { get; }

    /// <summary>The directory above the first wildcard, or the parent of a name that has none.</summary>
    public FilePath Base =>
        Levels.SkipLast(1).TakeWhile(level => !Wildcard.IsPattern(level))
            .Aggregate(FilePath.Root, (path, level) => path.Child(level));

    public bool Contains(FilePath path)
    {
        string[] names = LevelsOf(path);
        return (IsTree ? names.Length >= Levels.Length : names.Length == Levels.Length)
            && Levels.Zip(names).All(pair => Wildcard.Matches(pair.First, pair.Second));
    }

    internal static FileSet Parse(string text, FilePath currentDirectory, string account)
    {
        text = text.Trim();
        if (text.Length > FilePath.MaxLength)
        {
            throw new FileSystemException(FileError.InvalidReference, text, "the name is too long");
        }

        return FilePath.IsHfsSyntax(text)
            ? new FileSet(ParseHfs(text, currentDirectory), isHfs: true, isTree: text.EndsWith('/'))
            : new FileSet(ParseMpe(text.ToUpperInvariant(), currentDirectory, account), isHfs: false, isTree: false);
    }

    private static string[] LevelsOf(FilePath path) => path.Hfs.Split('/', StringSplitOptions.RemoveEmptyEntries);

    private static string[] ParseHfs(string text, FilePath currentDirectory)
    {
        List<string> levels = text.StartsWith('/') ? [] : [.. LevelsOf(currentDirectory)];
        foreach (string part in text.Split('/', StringSplitOptions.RemoveEmptyEntries))
        {
            if (!part.All(c => FilePath.IsHfsCharacter(c) || "@?#[]".Contains(c)))
            {
                throw new FileSystemException(FileError.InvalidReference, text, $"{part} is no HFS name or pattern");
            }

            if (part == ".." && levels.Count > 0)
            {
                levels.RemoveAt(levels.Count - 1);
            }
            else if (part is not ("." or ".."))
            {
                levels.Add(part);
            }
        }

        return [.. levels];
    }

    private static string[] ParseMpe(string text, FilePath currentDirectory, string account)
    {
        string[] parts = text.Split('.');
        parts[0] = parts[0].Split('/')[0];
        if (parts.Length > 3 || !parts.All(IsMpePattern))
        {
            throw new FileSystemException(FileError.InvalidReference, text, MpeName.Rule);
        }

        return parts.Length == 1
            ? [.. LevelsOf(currentDirectory), parts[0]]
            : [parts.Length == 3 ? parts[2] : account, parts[1], parts[0]];
    }

    private static bool IsMpePattern(string part) => Wildcard.IsPattern(part)
        ? part.All(c => char.IsAsciiLetterOrDigit(c) || "@?#[]-".Contains(c))
        : MpeName.IsValid(part) || part == FilePath.OldPassName;
}
