using System.Numerics;
using Mpex.Linker.Model;
using Mpex.Som;

namespace Mpex.Linker.Symbols;

/// <summary>Makes room in $BSS$ for each storage request that no module initializes.</summary>
internal static class Storage
{
    private const byte SortKey = 80;

    /// <summary>A request does not give its alignment. This is the most that any instruction needs (LDCW).</summary>
    private const uint StrictestAlignment = 16;

    public static void Allocate(Link link)
    {
        var bss = StandardPieces.DataSubspace(StandardPieces.BssName, SortKey);
        foreach (var symbol in link.Symbols.Globals)
        {
            if (symbol.State != SymbolState.Requested)
            {
                continue;
            }

            uint size = symbol.RequestedSize;
            if (size > SomLimits.SubspaceLength)
            {
                link.Diagnostics.Report(Problem.OutOfMemory, [], [$"{symbol.Name} NEEDS {size} BYTES"]);
                size = 0;
            }

            var piece = new Piece(bss, SpaceTable.Data)
            {
                Length = (int)size,
                Alignment = (int)BitOperations.RoundUpToPowerOf2(Math.Clamp(size, 4, StrictestAlignment)),
            };
            link.Pieces.Add(piece);
            symbol.Place(piece, 0);
        }
    }
}
