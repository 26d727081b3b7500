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
        reference is { Kind: ReferenceKind.RelativeCall, Stub: null, Target.Region: Region.Code }
        && Instructions.OpcodeOf(reference.Word) == Instructions.Bl);

    private readonly Dictionary<Route, Stub> stubs = [];
    private readonly int reach = Fields.Branch17.Maximum;
    private int margin;

    public static void AssignAddresses(Link link)
    {
        var branches = new LongBranches(link);
        do
        {
            StubCode.LayOut(link);
            UnwindTables.Measure(link);
        }
        while (Addresses.Assign(link) && branches.LengthenFarBranches());
    }

    /// <returns>Whether any code grew.</returns>
    private bool LengthenFarBranches()
    {
        int lengthened = 0;
        foreach (var island in link.Islands)
        {
            foreach (var stub in island.Stubs)
            {
                if (stub is { Kind: StubKind.Export or StubKind.Relocation, IsFar: false }
                    && !Reaches(StubCode.BranchAddress(stub), stub.Destination))
                {
                    stub.IsFar = true;
                    lengthened++;
                }
            }
        }

        lengthened += directCalls.RemoveAll(Lengthen);
        margin = Math.Min((4 * margin) + 256, 2 * reach);
        return lengthened > 0;
    }

    private bool Lengthen(Reference call)
    {
        var target = call.Target;
        if (Reaches(call.Address, target.Address + (uint)call.Constant))
        {
            return false;
        }

        var island = Islands.Serving(link, call.Piece, call.Offset);
        var route = new Route(island, target, call.Constant);
        if (!stubs.TryGetValue(route, out var stub))
        {
            var kind = target.Record.Type == SymbolType.Millicode ? StubKind.MillicodeLongBranch : StubKind.LongBranch;
            stubs[route] = stub = island.Add(new Stub(kind, island, target) { Addend = call.Constant });
        }

        call.Stub = stub;
        return true;
    }

    private bool Reaches(uint branch, uint destination) =>
        Math.Abs((long)destination - branch - Instructions.BranchBias) <= reach - margin;

    private sealed record Route(Island Island, LinkSymbol Target, int Addend);
}
