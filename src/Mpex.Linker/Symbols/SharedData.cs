using Mpex.Linker.Model;
using Mpex.Som;

namespace Mpex.Linker.Symbols;

// Which data the loader binds, under SHARE (Addendum, "Symbol Transformation Example").
//
//                      exported    imported
//   data unsat         no          yes
//   storage request    yes         yes
//   data universal     yes         in an XL only: a program's own definition always wins
//
// Hidden data is neither. Nor is a constant in the code space, whose short address means nothing to another module.
internal static class SharedData
{
    public static void ChooseSymbols(Link link)
    {
        if (!link.Request.SharesData)
        {
            return;
        }

        foreach (var symbol in link.Symbols.Globals)
        {
            symbol.IsHidden |= StandardSymbols.NamesDp(symbol.Name);
            symbol.IsShared = symbol.Type switch
            {
                SymbolType.Data when symbol.State == SymbolState.Undefined => symbol.Substitute is null,
                SymbolType.Data => link.IsMovable && symbol.Region == Region.Data && !symbol.IsHidden,
                SymbolType.Storage => !symbol.IsHidden,
                _ => false,
            };
        }
    }
}
