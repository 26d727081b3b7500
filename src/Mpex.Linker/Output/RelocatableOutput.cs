using Mpex.Linker.Fixups;
using Mpex.Linker.Model;
using Mpex.Som;

namespace Mpex.Linker.Output;

/// <summary>
/// Turns resolved modules into one that can be linked again. Subspaces stay apart, so the final link can still put
/// stubs between them; each global name becomes one symbol, and the fixups are renumbered to match.
/// </summary>
internal sealed class RelocatableOutput
{
    private readonly Dictionary<Piece, int> subspaceIndexes = [];
    private readonly Dictionary<LinkSymbol, int> symbolIndexes = [];

    public static SomModule Build(Link link)
    {
        var heading = ModuleHeading.Build(link);
        var output = new RelocatableOutput();
        Piece[] pieces = [.. link.Pieces.OrderBy(piece => piece.Space)];
        LinkSymbol[] symbols = [.. link.Symbols.Globals, .. link.Symbols.Locals];
        Array.ForEach(pieces, piece => output.subspaceIndexes.Add(piece, output.subspaceIndexes.Count));
        Array.ForEach(symbols, symbol => output.symbolIndexes.Add(symbol, output.symbolIndexes.Count));
        return heading with
        {
            Subspaces = Array.ConvertAll(pieces, output.ToSubspace),
            Symbols = Array.ConvertAll(symbols, output.ToSymbol),
        };
    }

    private Symbol ToSymbol(LinkSymbol symbol) => symbol.Record with
    {
        Info = symbol.Piece is { } piece ? subspaceIndexes[piece] : 0,
        Value = symbol.State == SymbolState.Requested ? symbol.RequestedSize : symbol.Record.Value,
        IsHidden = symbol.IsHidden,
    };

    private Subspace ToSubspace(Piece piece) => piece.Subspace with
    {
        SpaceIndex = piece.Space,
        Length = piece.Length,
        Fixups = piece.Module is { } module ? Renumber(piece.Subspace.Fixups, module) : [],
    };

    private List<Fixup> Renumber(IReadOnlyList<Fixup> fixups, LinkModule module)
    {
        var renumbered = new List<Fixup>(fixups.Count);
        if (module.FirstUnit > 0 && fixups.Any(fixup => fixup.Kind == FixupKind.Statement))
        {
            // Tells the final link which compilation unit the statements belong to.
            renumbered.Add(new Fixup(0, FixupKind.LineTableEscape) { Operand = module.FirstUnit });
        }

        foreach (var fixup in fixups)
        {
            if (fixup.Kind == FixupKind.MillicodeRelative && module.Symbols.Length > Expression.MillicodeBase)
            {
                // Its base is known by its index, which does not survive.
                renumbered.AddRange(Expression.FromMillicodeBase(fixup).Select(each => Renumber(each, module)));
                renumbered.Add(fixup with { Kind = FixupKind.CodeExpression, Symbol = Fixup.NoSymbol });
            }
            else
            {
                renumbered.Add(Renumber(fixup, module));
            }
        }

        return renumbered;
    }

    private Fixup Renumber(Fixup fixup, LinkModule module) => fixup switch
    {
        { Kind: FixupKind.LineTableEscape } => fixup with { Operand = fixup.Operand + module.FirstUnit },
        { Symbol: Fixup.NoSymbol } => fixup,
        _ => fixup with { Symbol = symbolIndexes[module.Symbols[fixup.Symbol]] },
    };
}
