namespace Mpex.Files;

/// <summary>Turns designators into paths, from one place in the hierarchy.</summary>
internal sealed class NameResolver(FileEquations equations, Identity identity, FilePath currentDirectory)
{
    public FilePath OldPass => FilePath.OfFile(FilePath.OldPassName, identity.Group, identity.Account);

    public ResolvedName Resolve(Designator designator)
    {
        string text = designator.Text.Trim();
        FileEquation? equation = null;
        if (text.StartsWith('*'))
        {
            equation = equations.Follow(text[1..])
                ?? throw new FileSystemException(FileError.InvalidReference, text, $"no file equation for {text[1..]}");
        }
        else if (!designator.IgnoreEquations)
        {
            equation = equations.Follow(text);
        }

        ResolvedName name = Parse(equation?.Actual ?? text, equation is null ? designator.Beside : null);
        if (equation is null && designator.Domain is null)
        {
            return name;
        }

        return name with { Equation = equation, Domain = name.Domain ?? equation?.OldDomain ?? designator.Domain };
    }

    private ResolvedName Parse(string text, FilePath? beside)
    {
        if (text.StartsWith('$'))
        {
            return ParseSystemFile(text.ToUpperInvariant());
        }

        FilePath directory = beside?.Parent ?? currentDirectory;
        return FilePath.IsHfsSyntax(text)
            ? new ResolvedName(directory.Follow(text))
            : ParseMpe(text, directory, beside?.Account ?? identity.Account);
    }

    private ResolvedName ParseSystemFile(string text)
    {
        SystemFile file = text switch
        {
            "$STDLIST" => SystemFile.StdList,
            "$NEWPASS" => SystemFile.NewPass,
            "$STDIN" => SystemFile.StdIn,
            "$STDINX" => SystemFile.StdInX,
            "$NULL" => SystemFile.Null,
            _ when text == FilePath.OldPassName || text == OldPass.ToString() => SystemFile.OldPass,
            _ => throw new FileSystemException(FileError.InvalidReference, text, "no such system file"),
        };
        bool passed = file is SystemFile.NewPass or SystemFile.OldPass;
        return new ResolvedName(passed ? OldPass : OldPass with { Name = text })
        {
            System = file,
            Domain = FileDomain.Temporary,
        };
    }

    private static ResolvedName ParseMpe(string text, FilePath directory, string account)
    {
        string[] parts = text.ToUpperInvariant().Split('.');
        string? lockword = null;
        if (parts[0].IndexOf('/') is >= 0 and int slash)
        {
            lockword = parts[0][(slash + 1)..];
            parts[0] = parts[0][..slash];
        }

        if (parts.Length > 3
            || !Array.TrueForAll(parts, part => MpeName.IsValid(part))
            || (lockword is { Length: > 0 } && !MpeName.IsValid(lockword)))
        {
            throw new FileSystemException(FileError.InvalidReference, text, MpeName.Rule);
        }

        FilePath path = parts.Length == 1
            ? directory.Child(parts[0])
            : FilePath.OfFile(parts[0], parts[1], parts.Length == 3 ? parts[2] : account);
        return new ResolvedName(path) { Lockword = lockword };
    }
}
