namespace Mpex.Linker.Libraries;

/// <summary>The messages that library operations report, by their numbers in the Link Editor's catalog.</summary>
internal enum LibraryProblem
{
    LibraryFull = 1110,
    PreviouslyDefined = 1111,
    LimitOutOfRange = 1117,
    SymbolNotFound = 1122,
    FileFull = 1142,
    NewLimitOutOfRange = 1148,
    OuterBlock = 1202,
    IndistinguishableModules = 1206,
    Immovable = 1209,
}

/// <summary>An operation was refused. Libraries are immutable, so the old one is as it was.</summary>
public sealed class LibraryException : Exception
{
    internal LibraryException(LibraryProblem problem, params string[] inserts)
        : base($"{problem}: {string.Join(", ", inserts)}")
    {
        Report = new LinkMessage((int)problem, inserts, []);
    }

    public LinkMessage Report { get; }
}
