using Mpex.Linker.Model;

namespace Mpex.Linker.Stubs;

// Where stubs go.
//
// A BL reaches 256 KB each way, and a stub must be in reach of the calls that use it. Branches within an input subspace
// are already resolved, so stubs can only go between subspaces. The code is cut into groups that stay in reach of
// their own start even if every call needs a stub, and each group gets an island of stubs there.
//
// Our choice: a subspace too large for that has an island at each end, which serves calls up to about 512 KB of code.
internal static class Islands
{
    private const int GroupSize = 240 * 1024;

    public static void Place(Link link)
    {
        CallRouting.EstimateStubRoom(link);
        foreach (var output in link.Outputs.Where(output => output.Region == Region.Code))
        {
            Piece[] pieces = [.. output.Pieces];
            output.Pieces.Clear();
            Island? island = null;
            long used = 0;
            foreach (var piece in pieces)
            {
                long size = piece.Length + piece.Alignment + piece.StubAllowance;
                if (island is null || (used + size > GroupSize && !piece.Subspace.IsContinuation))
                {
                    (island, used) = (AddIsland(link, output), 0);
                }

                output.Add(piece);
                piece.IslandBefore = island;
                used += size;
                island.IsOverstretched |= used > GroupSize;
                if (size > GroupSize && piece.StubAllowance > 0)
                {
                    piece.IslandAfter = AddIsland(link, output);
                }
            }
        }
    }

    /// <summary>A word of data, which can hold any address, takes the island of the default locality set.</summary>
    public static Island Serving(Link link, Piece piece, int offset = 0) =>
        (offset > piece.Length / 2 ? piece.IslandAfter : null)
        ?? piece.IslandBefore
        ?? link.Standard.Code.IslandBefore
        ?? throw new InvalidOperationException("The islands are not placed yet.");

    private static Island AddIsland(Link link, OutputSubspace output)
    {
        var island = new Island(output.First.Sibling(alignment: 4));
        output.Add(island.Piece);
        link.Islands.Add(island);
        return island;
    }
}
