using Mpex.Linker.Model;
using Mpex.Som;

namespace Mpex.Linker.Symbols;

/// <summary>Gives a meaning to names that no module defines, where the linker knows one.</summary>
internal static class StandardSymbols
{
    public static bool NamesDp(string name) => name is "$global$" or "$dp$";

    public static void Define(Link link)
    {
        var standard = link.Standard;
        DefineTableBound(link, "$UNWIND_START", standard.UnwindStart);
        DefineTableBound(link, "$UNWIND_END", standard.StubUnwind);
        DefineTableBound(link, "$RECOVER_START", standard.RecoverStart);
        DefineTableBound(link, "$RECOVER_END", standard.RecoverEnd);
        DefineIfWanted(link, "$global$", standard.Global);
        DefineIfWanted(link, "$dp$", standard.Global);
        DefineIfWanted(link, "etext", standard.EndOfCode);
        DefineIfWanted(link, "edata", standard.EndOfInitializedData);
        DefineIfWanted(link, "end", standard.EndOfData);
        foreach (var symbol in link.Symbols.Globals)
        {
            if (symbol.State == SymbolState.Undefined)
            {
                symbol.Substitute ??= Namesake(link, symbol);
            }
        }
    }

    private static void DefineTableBound(Link link, string name, Piece piece)
    {
        var record = new Symbol(name, SymbolType.Code, SymbolScope.Universal);
        var symbol = link.Symbols.Intern(record, null);
        if (symbol.State == SymbolState.Undefined)
        {
            (symbol.Record, symbol.Module) = (record, null);
            symbol.Place(piece, 0);
        }
    }

    /// <summary>Each executable module has these for itself, so they are hidden from the loader.</summary>
    private static void DefineIfWanted(Link link, string name, Piece piece)
    {
        if (link.Symbols.FindData(name) is { State: SymbolState.Undefined } symbol)
        {
            symbol.Record = new Symbol(name, SymbolType.Data, SymbolScope.Universal);
            (symbol.Module, symbol.IsHidden) = (null, true);
            symbol.Place(piece, 0);
        }
    }

    /// <summary>
    /// Assemblers do not always know whether a label in the code space is code or data, so an undefined name takes
    /// such a label of the other kind. A procedure does not stand in for data that the loader could still supply.
    /// </summary>
    private static LinkSymbol? Namesake(Link link, LinkSymbol symbol)
    {
        var other = SymbolTable.IsCodeName(symbol.Record)
            ? link.Symbols.FindData(symbol.Name)
            : link.Symbols.FindCode(symbol.Name);
        return other?.Region == Region.Code && !(other.IsProcedure && link.Request.SharesData) ? other : null;
    }
}
