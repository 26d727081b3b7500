using Mpex.Linker.Fixups;
using Mpex.Linker.Layout;
using Mpex.Linker.Model;
using Mpex.Linker.Output;
using Mpex.PaRisc.Instructions;
using Mpex.Som;

namespace Mpex.Linker.Stubs;

// Long branch stubs.
//
// A call is one BL, which reaches 256 KB each way. When the target is farther, the call goes to a nearby
// two-instruction stub that reaches the whole code space. See the Reference, chapter 7.
//
// Our choice: a new stub moves later code, so we repeat until every call is in range. Each round also takes in the
// calls that are nearly out of range, by a margin that grows, so there are few rounds whatever the program.
internal sealed class LongBranches(Link link)
{
    private readonly List<Reference> directCalls = link.References.FindAll(reference =>
        reference is { Kind: ReferenceKind.RelativeCall, Stub: null }
        && Instructions.OpcodeOf(reference.Word) == Instructions.Bl);

    private readonly List<Stub> nearStubs = [.. link.Islands.SelectMany(island => island.Stubs).Where(MayBeFar)];
    private readonly int reach = Fields.Branch17.Maximum;
    private int margin;

    public static void AssignAddresses(Link link)
    {
        var branches = new LongBranches(link);
        do
        {
            UnwindTables.Measure(link);
        }
        while (Addresses.Assign(link) && branches.LengthenFarBranches());
    }

    /// <summary>
    /// An export stub's procedure is in reach, unless it lies in a subspace too large for one island.
    /// </summary>
    private static bool MayBeFar(Stub stub) =>
        stub.Kind == StubKind.Relocation || (stub.Kind == StubKind.Export && stub.Island.IsOverstretched);

    /// <returns>Whether any code grew.</returns>
    private bool LengthenFarBranches()
    {
        var farStubs = nearStubs.FindAll(stub => !Reaches(StubCode.BranchAddress(stub), stub.Destination));
        farStubs.ForEach(stub => stub.IsFar = true);
        nearStubs.RemoveAll(stub => stub.IsFar);
        foreach (var island in farStubs.Select(stub => stub.Island).Distinct())
        {
            island.PlaceAgain();
        }

        int farCalls = directCalls.RemoveAll(Lengthen);
        margin = Math.Min((4 * margin) + 256, 2 * reach);
        return farStubs.Count + farCalls > 0;
    }

    private bool Lengthen(Reference call)
    {
        var target = call.Target;
        if (target.Region != Region.Code || Reaches(call.Address, target.Address + (uint)call.Constant))
        {
            return false;
        }

        var island = Islands.Serving(link, call.Piece, call.Offset);
        if (target.LatestLongBranch is not { } latest || latest.Island != island || latest.Addend != call.Constant)
        {
            var kind = target.Type == SymbolType.Millicode ? StubKind.MillicodeLongBranch : StubKind.LongBranch;
            target.LatestLongBranch = island.Add(new Stub(kind, island, target) { Addend = call.Constant });
        }

        call.Stub = target.LatestLongBranch;
        return true;
    }

    private bool Reaches(uint branch, uint destination) =>
        Math.Abs((long)destination - branch - Instructions.BranchBias) <= reach - margin;
}
