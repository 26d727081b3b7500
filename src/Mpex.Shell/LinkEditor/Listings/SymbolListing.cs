// The symbol part of LISTOBJ, LISTRL, LISTPROG and LISTXL. See "Understanding the Symbol Listing" under each of them in
// the Reference, and the Addendum's sample listings. Only a linked module has the Sym Value column.
using Mpex.Linker.Libraries;
using Mpex.Som;

namespace Mpex.Shell.LinkEditor.Listings;

internal sealed class SymbolListing(SomModule module)
{
    private const int LongestName = 25;

    /// <summary>The classes of symbols, in the order of the manuals' listings.</summary>
    private enum SymbolClass
    {
        Entry,
        Code,
        Data,
        Other,
        Stub,
        ImportedCode,
        ImportedData,
        Millicode,
    }

    public IEnumerable<string> Lines(SymbolFilter filter)
    {
        yield return Row("Sym", "C H X P", "Sym", "Sym", "Sym", "Lset");
        yield return Row("Name", "", "Type", "Scope", "Value", "Name");
        yield return Row("----", "- - - -", "----", "-----", "-----", "----");
        var symbols = module.Symbols
            .Where(symbol => filter.Shows(module, symbol) && !symbol.IsLinkersNote())
            .OrderBy(ClassOf)
            .ThenBy(symbol => filter.ByValue ? SortValue(symbol) : 0)
            .ThenBy(symbol => symbol.Name, StringComparer.Ordinal);
        foreach (var symbol in symbols)
        {
            string whole = ListedText.Of(symbol.Name);
            string name = whole.Length > LongestName ? $"{whole[..LongestName]}*" : whole;
            string levels = symbol.IsEntryPoint ? $"{symbol.XLeast} {symbol.PrivilegeLevel}" : "";
            string flags = $"{symbol.CheckLevel} {(symbol.WasHiddenByUser() ? 'H' : ' ')} {levels}";
            string? localitySet = module.LocalitySetOf(symbol);
            yield return Row(name, flags, TypeOf(symbol), ScopeOf(symbol), ValueOf(symbol), localitySet);
        }
    }

    private string Row(string name, string flags, string type, string scope, string value, string? localitySet)
    {
        string valueColumn = module.Executable is null ? "" : value.PadRight(12);
        return $"{name,-27}{flags,-8}{type,-7}{scope,-7}{valueColumn}{localitySet}".TrimEnd();
    }

    private string ValueOf(Symbol symbol)
    {
        if (IsInXrt(symbol))
        {
            return $"lp+{symbol.Info:X8}";
        }

        return OffsetFromDp(symbol) switch
        {
            null => $"{symbol.Address:X8}",
            < 0 and var slot => $"dp-{-slot:X8}",
            var offset => $"dp+{offset:X8}",
        };
    }

    private long SortValue(Symbol symbol) =>
        IsInXrt(symbol) ? symbol.Info : (module.Executable?.PresumedDp + OffsetFromDp(symbol)) ?? symbol.Address;

    // A literal lies in the code space. A shared datum's value is its offset already; any other's is its address.
    private long? OffsetFromDp(Symbol symbol)
    {
        if (module.Executable is not { } header || symbol.Type is not (SymbolType.Data or SymbolType.Storage)
            || (symbol.IsInSubspace && !module.IsData(module.Subspaces[symbol.Info])))
        {
            return null;
        }

        return (int)symbol.Value >= header.PresumedDp ? symbol.Value - header.PresumedDp : (int)symbol.Value;
    }

    private static bool IsInXrt(Symbol symbol) =>
        symbol is { Type: SymbolType.Plabel } or { Type: SymbolType.Stub, Scope: SymbolScope.External };

    private static SymbolClass ClassOf(Symbol symbol) => symbol switch
    {
        _ when symbol.IsEntryPoint => SymbolClass.Entry,
        { Type: SymbolType.Code, Scope: SymbolScope.Unsatisfied } => SymbolClass.ImportedCode,
        { Type: SymbolType.Code } => SymbolClass.Code,
        { Type: SymbolType.Data, Scope: SymbolScope.Unsatisfied } => SymbolClass.ImportedData,
        { Type: SymbolType.Data or SymbolType.Storage } => SymbolClass.Data,
        { Type: SymbolType.Stub or SymbolType.Plabel } => SymbolClass.Stub,
        { Type: SymbolType.Millicode or SymbolType.ExternalMillicode } => SymbolClass.Millicode,
        _ => SymbolClass.Other,
    };

    private static string TypeOf(Symbol symbol) => symbol.Type switch
    {
        SymbolType.Absolute => "abs",
        SymbolType.Code => "code",
        SymbolType.Data => "data",
        SymbolType.Entry => "entry",
        SymbolType.Millicode or SymbolType.ExternalMillicode => "milli",
        SymbolType.Module => "mod",
        SymbolType.Plabel => "plab",
        SymbolType.PrimaryProgram => "pri_p",
        SymbolType.SecondaryProgram => "sec_p",
        SymbolType.Storage => "s_req",
        SymbolType.Stub => "stub",
        _ => "null",
    };

    private static string ScopeOf(Symbol symbol) => symbol.Scope switch
    {
        SymbolScope.Unsatisfied => "unsat",
        SymbolScope.External => "ext",
        SymbolScope.Local => "local",
        _ => "univ",
    };
}
