namespace Mpex.Files;

/// <summary>An absolute place in the hierarchy. F.PUB.SYS is the name "F" in the directory "/SYS/PUB/".</summary>
/// <param name="Directory">Begins and ends with a slash.</param>
/// <param name="Name">Empty for the root alone.</param>
public sealed record FilePath(string Directory, string Name)
{
    public const int MaxLength = 1023;
    internal const int MaxNameLength = 255;

    internal const string OldPassName = "$OLDPASS";

    public static FilePath Root { get; } = new("/", "");

    /// <summary>The name in HFS syntax, such as /SYS/PUB/XL.</summary>
    public string Hfs => Directory + Name;

    /// <summary>The account that the file lies in, if the first directory's name could be one.</summary>
    public string? Account => DirectoryAt(0);

    /// <summary>The group that the file lies in or under, if the second directory's name could be one.</summary>
    public string? Group => Account is null ? null : DirectoryAt(1);

    /// <summary>Whether FILE.GROUP.ACCOUNT can name the file.</summary>
    public bool IsMpe => HasMpeName && IsDirectlyInGroup;

    internal bool HasMpeName => MpeName.IsCanonical(Name) || Name == OldPassName;

    public bool IsDirectlyInGroup => Directory.AsSpan().Count('/') == 3 && Group is not null;

    /// <summary>The directory that holds this path. The root is its own parent.</summary>
    public FilePath Parent
    {
        get
        {
            if (Directory.Length == 1)
            {
                return Root;
            }

            int start = Directory.LastIndexOf('/', Directory.Length - 2) + 1;
            return new FilePath(Directory[..start], Directory[start..^1]);
        }
    }

    /// <summary>The <see cref="Directory"/> of the files in this directory.</summary>
    public string Inside => Name.Length == 0 ? Directory : $"{Directory}{Name}/";

    internal static FilePath OfAccount(string account) => new("/", account);

    internal static FilePath OfGroup(string group, string account) => new($"/{account}/", group);

    public static FilePath OfFile(string file, string group, string account) => new($"/{account}/{group}/", file);

    public static bool IsHfsSyntax(string name) => name.StartsWith('.') || name.StartsWith('/');

    public static bool IsValidHfsName(string name) =>
        name.Length is > 0 and <= MaxNameLength && name[0] != '-' && name.All(IsHfsCharacter);

    public static bool IsHfsCharacter(char c) => char.IsAsciiLetterOrDigit(c) || c is '_' or '.' or '-';

    public FilePath Child(string name) => new(Inside, name);

    /// <summary>Follows an absolute or relative HFS name from this directory.</summary>
    public FilePath Follow(string name)
    {
        FilePath path = name.StartsWith('/') ? Root : this;
        foreach (string part in name.Split('/', StringSplitOptions.RemoveEmptyEntries))
        {
            path = part switch
            {
                "." => path,
                ".." => path.Parent,
                _ when IsValidHfsName(part) && path.Hfs.Length + part.Length < MaxLength => path.Child(part),
                _ => throw new FileSystemException(
                    FileError.InvalidReference,
                    name,
                    $"an HFS name has up to {MaxNameLength} letters, digits, '_', '.' and '-' (not first), "
                    + $"and a path up to {MaxLength}"),
            };
        }

        return path;
    }

    /// <summary>FILE.GROUP.ACCOUNT where that is possible, else the HFS name.</summary>
    public override string ToString() => IsMpe ? $"{Name}.{Group}.{Account}" : Hfs;

    private string? DirectoryAt(int depth)
    {
        ReadOnlySpan<char> rest = Directory.AsSpan(1);
        for (; depth > 0 && !rest.IsEmpty; depth--)
        {
            rest = rest[(rest.IndexOf('/') + 1)..];
        }

        ReadOnlySpan<char> name = rest[..Math.Max(rest.IndexOf('/'), 0)];
        return MpeName.IsCanonical(name) ? name.ToString() : null;
    }
}
