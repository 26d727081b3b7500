using Mpex.Linker.Model;

namespace Mpex.Linker.Layout;

// The order of code and data.
//
// Pieces with the same name, sort key and protection merge into one subspace, in order of input. Within a space,
// subspaces go by sort key, then by first appearance. A locality set is nothing more than a code subspace with a name
// of its own, so its procedures come together here. $GLOBAL$ opens the data space whatever its key, because DP
// points to it.
//
// Our choice: a subspace ends at a long run of zeros, and another of the same name goes on after it. Zeros at the end
// of a subspace take no room in memory or in the file.
internal static class SubspaceOrder
{
    private const int LongRunOfZeros = 1 << 16;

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
            var leaders = group.Where(IsFirst).OrderBy(piece => piece.IsGenerated ? 0 : 1);
            AddSubspaces(link, group.First(), leaders.Concat(group.Where(piece => !IsFirst(piece))));
        }

        link.Outputs.Last(output => output.Region == Region.Code).Add(standard.EndOfCode);
        link.Outputs.Last(HoldsInitializedData).Add(standard.EndOfInitializedData);
        link.Outputs.Last(output => output.Region == Region.Data).Add(standard.EndOfData);
    }

    /// <param name="model">The piece whose attributes they take.</param>
    private static void AddSubspaces(Link link, Piece model, IEnumerable<Piece> pieces)
    {
        OutputSubspace? output = null;
        long zeros = 0;
        foreach (var piece in pieces)
        {
            // Stubs may come before any piece of code.
            bool hasContents = piece.IsGenerated || piece.InitializedLength > 0 || piece.Region == Region.Code;
            if (output is null || (hasContents && zeros > LongRunOfZeros))
            {
                output = new OutputSubspace(model) { Index = link.Outputs.Count };
                link.Outputs.Add(output);
                zeros = 0;
            }

            output.Add(piece);
            zeros = (piece.InitializedLength > 0 ? 0 : zeros) + piece.Length - piece.InitializedLength;
        }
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
