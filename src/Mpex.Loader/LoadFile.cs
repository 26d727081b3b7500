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
