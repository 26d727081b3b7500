using Mpex.Som;

namespace Mpex.Linker.Model;

/// <summary>The pieces that the linker adds to every executable module, with the sort keys that NRT0 uses.</summary>
internal sealed class StandardPieces
{
    public const string GlobalName = "$GLOBAL$";
    public const string BssName = "$BSS$";

    /// <summary>Empty. It makes sure of a place for stubs in a module with no code of its own.</summary>
    public Piece Code { get; } = InCode("$CODE$", 24);

    public Piece UnwindStart { get; } = InCode("$UNWIND_START$", 56);

    public Piece Unwind { get; } = InCode("$UNWIND$", 64);

    public Piece StubUnwind { get; } = InCode("$UNWIND_END$", 72);

    public Piece RecoverStart { get; } = InCode("$RECOVER_START$", 73);

    public Piece Recover { get; } = InCode("$RECOVER$", 80);

    public Piece RecoverEnd { get; } = InCode("$RECOVER_END$", 88);

    /// <summary>Empty, and first in the data space: DP points here.</summary>
    public Piece Global { get; } = InData(GlobalName, 8, isFirst: true);

    /// <summary>
    /// Addresses that code must load because the linker cannot know them. It ends $GLOBAL$, close to DP.
    /// </summary>
    public Piece AddressPool { get; } = InData(GlobalName, 8);

    /// <summary>
    /// This marker and the next two are placed after all others, and take the subspace that they land in.
    /// </summary>
    public Piece EndOfCode { get; } = InCode("", 0);

    public Piece EndOfInitializedData { get; } = InData("", 0);

    public Piece EndOfData { get; } = InData("", 0);

    public Piece[] Sorted =>
        [Code, UnwindStart, Unwind, StubUnwind, RecoverStart, Recover, RecoverEnd, Global, AddressPool];

    public static Subspace DataSubspace(string name, byte sortKey) =>
        new(name, SpaceTable.Data) { Access = Subspace.DataAccess, Quadrant = 1, SortKey = sortKey };

    private static Piece InCode(string name, byte sortKey) =>
        Generated(new Subspace(name, SpaceTable.Code) { Access = Subspace.CodeAccess, SortKey = sortKey });

    private static Piece InData(string name, byte sortKey, bool isFirst = false) =>
        Generated(DataSubspace(name, sortKey) with { IsFirst = isFirst });

    private static Piece Generated(Subspace subspace) =>
        new(subspace, subspace.SpaceIndex) { Alignment = 4, IsGenerated = true };
}
