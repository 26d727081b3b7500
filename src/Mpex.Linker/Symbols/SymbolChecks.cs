using Mpex.Linker.Model;
using Mpex.Som;

namespace Mpex.Linker.Symbols;

/// <summary>What can be judged once every module is in: duplicates, types, common block lengths and hiding.</summary>
internal static class SymbolChecks
{
    public static void Run(Link link)
    {
        CheckBlockDataNames(link);
        if (link.Symbols.DuplicateCount > 0)
        {
            link.Diagnostics.Report(Problem.DuplicateSymbolCount, $"{link.Symbols.DuplicateCount}");
        }

        TypeChecking.Run(link);
        foreach (var symbol in link.Symbols.Globals)
        {
            if (symbol.IsHidden && symbol.IsVisibleSomewhere && !SymbolTable.IsCodeName(symbol.Record))
            {
                link.Diagnostics.Report(Problem.HiddenInSomeModules, symbol.Name);
            }

            if (symbol.RequestedSize > 0 && symbol.Piece is { } piece
                && (symbol.Record.IsCommon || piece.Subspace.IsCommon))
            {
                ExtendCommonBlock(link, symbol, piece);
            }
        }
    }

    /// <summary>Nothing refers to a BLOCK DATA subprogram, so its name is in no table of names.</summary>
    private static void CheckBlockDataNames(Link link)
    {
        HashSet<string> names = [];
        foreach (var symbol in link.Symbols.Locals)
        {
            if (symbol.Record is { Type: SymbolType.Module, Scope: SymbolScope.Universal } && !names.Add(symbol.Name))
            {
                link.Symbols.DuplicateCount++;
                link.Diagnostics.Report(Problem.DuplicateSymbol, symbol.Name, symbol.Module!.File);
            }
        }
    }

    /// <summary>
    /// An initialized common block has a subspace to itself, so that it can grow to the largest request.
    /// </summary>
    private static void ExtendCommonBlock(Link link, LinkSymbol symbol, Piece block)
    {
        long needed = (long)symbol.Offset + symbol.RequestedSize;
        if (needed > SomLimits.SubspaceLength)
        {
            link.Diagnostics.Report(Problem.OutOfMemory, [], [$"{symbol.Name} NEEDS {needed} BYTES"]);
        }
        else if (needed > block.Length)
        {
            block.Length = (int)needed;
            link.Diagnostics.Report(Problem.CommonLengthsDiffer, symbol.Name);
        }
    }
}
