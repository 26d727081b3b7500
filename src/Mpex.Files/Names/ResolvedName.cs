namespace Mpex.Files;

/// <summary>The files that MPE names with a dollar sign, numbered as in FOPEN's options.</summary>
public enum SystemFile
{
    None,
    StdList,
    NewPass,
    OldPass,
    StdIn,
    StdInX,
    Null,
}

/// <summary>What a designator means once equations are followed and the name is completed.</summary>
public sealed record ResolvedName(FilePath Path)
{
    public SystemFile System { get; init; }

    public string? Lockword { get; init; }

    public FileDomain? Domain { get; init; }

    /// <summary>The options of the equations that were followed, if any were.</summary>
    public FileEquation? Equation { get; init; }

    /// <summary>Whether this is $STDIN, $STDINX, $STDLIST or $NULL, which have no label.</summary>
    public bool IsDevice => System is not (SystemFile.None or SystemFile.NewPass or SystemFile.OldPass);

    public override string ToString() => IsDevice ? Path.Name : Path.ToString();
}
