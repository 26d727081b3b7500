using Mpex.Linker.Model;

namespace Mpex.Linker.Layout;

// The order of code and data.
//
// Pieces with the same name, sort key and protection merge into one subspace, in order of input. Within a space,
// subspaces go by sort key, then by first appearance. A locality set is nothing more than a code subspace with a name
// of its own, so its procedures come together here. $GLOBAL$ opens the data space whatever its key, because DP
// points to it.
internal static class SubspaceOrder
{
    public static void Merge(Link link)
    {
        var standard = link.Standard;
        var groups = link.Pieces
            .Concat(standard.Sorted)
            .Where(piece => piece.Region != Region.Unloadable || !link.Request.StripsDebugInformation)
            .GroupBy(KeyOf)
            .OrderBy(group => group.Key.Space)
            .ThenBy(group => group.Key.Rank);
        foreach (var group in groups)
        {
            var output = new OutputSubspace(group.First()) { Index = link.Outputs.Count };
            link.Outputs.Add(output);
            foreach (var piece in group.Where(IsFirst).OrderBy(piece => piece.IsGenerated ? 0 : 1))
            {
                output.Add(piece);
            }

            foreach (var piece in group.Where(piece => !IsFirst(piece)))
            {
                output.Add(piece);
            }
        }

        link.Outputs.Last(output => output.Region == Region.Code).Add(standard.EndOfCode);
        link.Outputs.Last(HoldsInitializedData).Add(standard.EndOfInitializedData);
        link.Outputs.Last(output => output.Region == Region.Data).Add(standard.EndOfData);
    }

    private static bool IsFirst(Piece piece) => piece.Subspace.IsFirst;

    private static bool HoldsInitializedData(OutputSubspace output) =>
        output.Region == Region.Data && output.Pieces.Exists(piece => piece.IsGenerated || piece.InitializedLength > 0);

    private static Key KeyOf(Piece piece) => piece.Space == SpaceTable.Data && piece.Name == StandardPieces.GlobalName
        ? new Key(piece.Space, Rank: -1, piece.Name)
        : new Key(
            piece.Space, piece.Subspace.SortKey, piece.Name, piece.Subspace.Access, piece.Subspace.IsMemoryResident);

    private sealed record Key(int Space, int Rank, string Name, byte Access = 0, bool IsResident = false);
}
