using Mpex.Linker.Model;
using Mpex.Som;

namespace Mpex.Linker.Layout;

/// <summary>Lays the pieces end to end: code in the first quadrant, data from DP in the second.</summary>
internal static class Addresses
{
    private const uint QuadrantSize = 0x40000000;

    /// <returns>False, with a message, when the module is too large.</returns>
    public static bool Assign(Link link)
    {
        long belowDp = (4L * link.DxrtSlots.Count) - ExecutableHeader.FirstDxrtSlot;
        link.Dp = (uint)RoundUp(QuadrantSize + belowDp, ModuleLinker.PageSize);
        long next = 0;
        long initialized = 0;
        int space = -1;
        foreach (var output in link.Outputs)
        {
            if (output.First.Space != space)
            {
                space = output.First.Space;
                next = space == SpaceTable.Code ? link.CodeStart : space == SpaceTable.Data ? link.Dp : 0;
            }

            next = Place(output, next);
            initialized += output.InitializedLength;
            if (next >= (space == SpaceTable.Data ? 2L : 1L) * QuadrantSize || initialized > SomLimits.InitializedBytes)
            {
                link.Diagnostics.Report(Problem.OutOfMemory, [], [$"{output.First.Name} IS TOO LARGE"]);
                return false;
            }
        }

        return true;
    }

    private static long Place(OutputSubspace output, long start)
    {
        long next = start;
        long initializedEnd = start;
        foreach (var piece in output.Pieces)
        {
            // An empty piece asks for no padding: it would open a gap between two tables that must adjoin.
            next = RoundUp(next, piece.Length == 0 ? Math.Min(piece.Alignment, 4) : piece.Alignment);
            piece.Address = (uint)next;
            initializedEnd = piece.InitializedLength > 0 ? next + piece.InitializedLength : initializedEnd;
            next += piece.Length;
        }

        output.Start = (uint)start;
        output.Length = (int)(next - start);
        output.InitializedLength = (int)(initializedEnd - start);
        return next;
    }

    private static long RoundUp(long value, long boundary) => (value + boundary - 1) & -boundary;
}
