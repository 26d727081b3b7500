namespace Mpex.Som;

/// <summary>
/// What an RL, an XL or a program file holds. A program file is an executable library of one module. The symbol table
/// is no part of this record: writing derives it from the members.
/// </summary>
public sealed record Library(bool IsExecutable, int ModuleLimit)
{
    /// <summary>The version id of a library symbol table.</summary>
    public const uint VersionId = 85082112;

    public DateTimeOffset? Time { get; init; }

    /// <summary>A program's defaults for RUN, or an XL's dependent libraries.</summary>
    public ProgramHeader? Program { get; init; }

    public IReadOnlyList<LibraryMember> Members { get; init; } = [];
}

/// <summary>A record of a library's symbol table.</summary>
/// <param name="Member">An index into the library's members.</param>
public sealed record LibraryExport(Symbol Symbol, int Member);
