using Mpex.Linker.Fixups;
using Mpex.Linker.Model;
using Mpex.Som;

namespace Mpex.Linker.Stubs;

// The stubs that do not depend on addresses (Reference, chapter 7).
//
//   a local call          [relocation stub] -> procedure
//   an external call      [relocation stub] -> import stub -> CALLX -> export stub -> procedure
//
// Arguments cross between modules in general registers: a relocation stub moves them there, and the export stub moves
// them back. A promotion stub is an import stub whose XRT entry leads to an export stub of the same module, and a
// plabel stub is an export stub. Calls that go through the same island share their stubs.
internal sealed class CallRouting(Link link)
{
    /// <summary>How far back the LDIL of an absolute call is sought, in references.</summary>
    private const int PairDistance = 8;

    private readonly Dictionary<Route, Stub> routes = [];

    public static void CreateStubs(Link link)
    {
        var routing = new CallRouting(link);

        // Export stubs come first in their island, which leaves the room nearest the code to the stubs of its calls.
        routing.AddExportStubs(link.Symbols.Globals);
        routing.AddExportStubs(link.Symbols.Locals);
        for (int index = 0; index < link.References.Count; index++)
        {
            var reference = link.References[index];
            if (MayNeedStub(reference))
            {
                routing.RouteCall(reference);
            }

            if (reference is { Kind: ReferenceKind.AbsoluteCall, Selector: FieldSelector.Right })
            {
                routing.RouteLeftPart(index);
            }
        }
    }

    /// <summary>Notes on each piece the most room that its stubs can take.</summary>
    public static void EstimateStubRoom(Link link)
    {
        foreach (var reference in link.References)
        {
            if (MayNeedStub(reference))
            {
                bool mayMove = ParameterMoves.UsesFloating(reference.Arguments)
                    || ParameterMoves.UsesFloating(reference.Target.Arguments);
                reference.Piece.StubAllowance += (mayMove ? StubCode.LongestRelocationBytes : 0)
                    + (Xrt.IsExternalCall(link, reference) ? StubCode.ImportBytes : StubCode.LongBranchBytes);
            }
        }

        foreach (var symbol in link.Symbols.Globals.Concat(link.Symbols.Locals))
        {
            if (NeedsExportStub(symbol))
            {
                symbol.Piece?.StubAllowance += StubCode.ExportBytes
                    + (ParameterMoves.UsesFloating(symbol.Arguments) ? StubCode.LongestRelocationBytes : 0);
            }
        }
    }

    private static bool NeedsExportStub(LinkSymbol symbol) => symbol.IsExportedProcedure || symbol.XrtOffset != 0;

    private static bool MayNeedStub(Reference reference) => reference.Piece.Region != Region.Unloadable
        && (reference.IsCall || (reference.Kind != ReferenceKind.Plabel && reference.Target.IsImportedProcedure));

    private void AddExportStubs(List<LinkSymbol> symbols)
    {
        foreach (var symbol in symbols)
        {
            if (symbol.Piece is { } piece && NeedsExportStub(symbol))
            {
                var island = Islands.Serving(link, piece);
                var moves = ParameterMoves.Between(ParameterMoves.External, symbol.Arguments) ?? ParameterMoves.None;
                symbol.Stub = island.Add(new Stub(StubKind.Export, island, symbol) { Moves = moves });
            }
        }
    }

    private void RouteCall(Reference call)
    {
        bool isExternal = Xrt.IsExternalCall(link, call);
        var callee = isExternal ? ParameterMoves.External : call.Target.Arguments;
        if (ParameterMoves.Between(call.Arguments, callee) is not { } moves)
        {
            link.Diagnostics.ReportFixup(Problem.IllegalArguments, call, call.Target.Name, call.Piece.File);
            return;
        }

        // Both halves of an address must name the same stub, so only a branch may choose the nearer island.
        bool isBranch = Instructions.OpcodeOf(call.Word) == Instructions.Bl;
        var island = Islands.Serving(link, call.Piece, isBranch ? call.Offset : 0);
        call.Stub = isExternal ? ImportStub(island, call.Target) : null;
        if (!moves.IsEmpty)
        {
            var route = new Route(island, call.Target, call.Stub, call.Arguments.Bits, call.Constant);
            call.Stub = RelocationStub(route, moves);
        }
    }

    private Stub ImportStub(Island island, LinkSymbol procedure)
    {
        var route = new Route(island, procedure);
        if (!routes.TryGetValue(route, out var stub))
        {
            routes[route] = stub = island.Add(new Stub(StubKind.Import, island, procedure));
            procedure.Stub ??= stub;
        }

        return stub;
    }

    private Stub RelocationStub(Route route, ParameterMoves moves)
    {
        if (!routes.TryGetValue(route, out var stub))
        {
            routes[route] = stub = route.Island.Add(new Stub(StubKind.Relocation, route.Island, route.Target)
            {
                Moves = moves,
                Next = route.Next,
                Addend = route.Addend,
            });
        }

        return stub;
    }

    /// <summary>
    /// In LDIL L'p,r1 and BLE R'p(sr4,r1) only the branch says how the arguments travel, so it decides for both.
    /// </summary>
    private void RouteLeftPart(int branchIndex)
    {
        var branch = link.References[branchIndex];
        for (int index = branchIndex - 1; index >= Math.Max(0, branchIndex - PairDistance); index--)
        {
            var left = link.References[index];
            if (left is { Kind: ReferenceKind.Address or ReferenceKind.AbsoluteCall, Selector: FieldSelector.Left }
                && left.Piece == branch.Piece
                && left.Target == branch.Target)
            {
                left.Stub = branch.Stub;
                return;
            }
        }
    }

    /// <summary>An import stub has no arguments of its own, and a relocation stub always has some.</summary>
    private sealed record Route(Island Island, LinkSymbol Target, Stub? Next = null, int Arguments = 0, int Addend = 0);
}
