using Mpex.Som;

namespace Mpex.Loader;

/// <summary>A program file or an XL, as the loader sees it.</summary>
/// <param name="Name">Fully qualified: two files of one name are the same file.</param>
/// <param name="Allowed">The capabilities of its group, or of the user for a temporary file.</param>
public sealed record LoadFile(string Name, LibraryFile Library, ProgramCapabilities Allowed)
{
    public bool MayBePrivileged => Allowed.HasFlag(ProgramCapabilities.PM);

    public ProgramHeader Header => Library.Contents.Program ?? new ProgramHeader();
}

/// <summary>Finds the libraries that a list names.</summary>
public interface ILibrarySource
{
    /// <exception cref="LibraryUnavailableException">It is missing, is no XL, or may not be read.</exception>
    LoadFile Open(string name);
}

/// <summary>The message says why, and the loader says who asked for the library.</summary>
public sealed class LibraryUnavailableException(string library, string message) : Exception(message)
{
    /// <summary>The name, qualified as far as possible.</summary>
    public string Library { get; } = library;
}

/// <summary>What RUN asks for. A value that is absent comes from the program file.</summary>
public sealed record LoadRequest(LoadFile Program)
{
    public IReadOnlyList<string>? Libraries { get; init; }

    public string? EntryName { get; init; }

    public string? UnsatName { get; init; }

    /// <summary>NOPRIV: the program file's code runs in user mode, whatever it was linked for.</summary>
    public bool WithoutPrivilege { get; init; }

    /// <summary>It is to run in a job, and not in a session.</summary>
    public bool IsBatch { get; init; }
}

/// <summary>What HPGETPROCPLABEL asks for.</summary>
public sealed record SymbolRequest(string Name)
{
    /// <summary>Where the search starts. Without it, only the system libraries are searched.</summary>
    public string? FirstFile { get; init; }

    public bool IsData { get; init; }

    /// <summary>Otherwise a miss is tried again in the opposite case.</summary>
    public bool IsCaseSensitive { get; init; }
}

public static class SystemLibraries
{
    public const string Languages = "XL.PUB.SYS";
    public const string Intrinsics = "NL.PUB.SYS";

    public static bool Include(string qualifiedName) => qualifiedName is Languages or Intrinsics;
}
