using Mpex.Linker.Output;
using Mpex.Som;

namespace Mpex.Linker.Libraries;

/// <summary>Operations on whole libraries. Each gives a new library and leaves the old one alone.</summary>
public static class LibraryOperations
{
    private const int DefaultRelocatableLimit = 2000;
    private const int DefaultExecutableLimit = 500;
    private const int MostGapBytes = 16 << 20;

    /// <exception cref="LibraryException">The limit is out of range.</exception>
    public static Library Create(bool executable, long? limit = null)
    {
        if (limit is < 1 or > SomLimits.ModulesInLibrary)
        {
            throw new LibraryException(LibraryProblem.LimitOutOfRange);
        }

        return executable
            ? new Library(IsExecutable: true, (int?)limit ?? DefaultExecutableLimit) { Program = new ProgramHeader() }
            : new Library(IsExecutable: false, (int?)limit ?? DefaultRelocatableLimit);
    }

    /// <summary>
    /// GNU ar leaves the date out and writes the number of modules as the limit. Nobody chose that limit.
    /// </summary>
    public static Library WithRoomIfArchive(this Library library) =>
        library is { IsExecutable: false, Time: null } && library.ModuleLimit == library.Members.Count
            ? library with { ModuleLimit = Math.Max(library.ModuleLimit, DefaultRelocatableLimit) }
            : library;

    public static Library WithDependents(this Library library, IReadOnlyList<string> dependents) =>
        library with { Program = (library.Program ?? new ProgramHeader()) with { Libraries = dependents } };

    public static Library Without(this Library library, IEnumerable<LibraryMember> members) =>
        library with { Members = [.. library.Members.Except(members)] };

    /// <summary>Closes the gaps that purged modules left in an XL's code space. Writing renews the tables.</summary>
    /// <exception cref="LibraryException">The new limit is out of range.</exception>
    public static Library Clean(this Library library, long? newLimit = null)
    {
        if (newLimit < Math.Max(1, library.Members.Count) || newLimit > SomLimits.ModulesInLibrary)
        {
            throw new LibraryException(LibraryProblem.NewLimitOutOfRange, $"{library.Members.Count}");
        }

        return library with
        {
            ModuleLimit = (int?)newLimit ?? library.ModuleLimit,
            Members = library.IsExecutable ? [.. Pack(library.Members)] : library.Members,
        };
    }

    /// <summary>
    /// Each replacement goes after all other code, so a library that is often replaced would outgrow a code space.
    /// </summary>
    internal static Library WithoutLargeGaps(this Library library)
    {
        long used = library.Members.Sum(member => (long)AddressAfter(member) - member.Module.CodeStart);
        long gaps = library.Members.Select(AddressAfter).DefaultIfEmpty().Max() - used;
        return gaps > MostGapBytes && library.Members.All(member => CodeMove.IsMovable(member.Module))
            ? library.Clean()
            : library;
    }

    /// <exception cref="LibraryException">The module is a main program.</exception>
    public static void RefuseOuterBlock(SomModule module)
    {
        if (module.Symbols.Any(symbol => symbol.Type == SymbolType.PrimaryProgram))
        {
            throw new LibraryException(LibraryProblem.OuterBlock, module.Name ?? "");
        }
    }

    internal static LibraryMember Move(LibraryMember member, uint codeAddress)
    {
        try
        {
            return member.Module.CodeStart == codeAddress
                ? member
                : new LibraryMember(ModuleLinker.Move(member.Module, codeAddress));
        }
        catch (SomFormatException damage)
        {
            throw new LibraryException(LibraryProblem.Immovable, member.Name, damage.Message);
        }
    }

    internal static uint AddressAfter(LibraryMember member) =>
        (member.Module.CodeEnd + ModuleLinker.PageSize - 1) & ~(ModuleLinker.PageSize - 1);

    private static IEnumerable<LibraryMember> Pack(IEnumerable<LibraryMember> members)
    {
        uint address = ModuleLinker.FirstCodeAddress;
        foreach (var member in members)
        {
            var moved = Move(member, address);
            address = Math.Max(address, AddressAfter(moved));
            yield return moved;
        }
    }
}
