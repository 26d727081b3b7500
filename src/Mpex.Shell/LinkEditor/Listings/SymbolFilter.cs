using Mpex.Linker.Libraries;
using Mpex.Shell.Syntax;
using Mpex.Som;

namespace Mpex.Shell.LinkEditor.Listings;

/// <summary>Which symbols a listing shows, and in what order. With no class named, it shows the usual ones.</summary>
internal sealed record SymbolFilter
{
    public static SymbolFilter Usual { get; } = new();

    public bool All { get; init; }

    public bool Code { get; init; }

    public bool Data { get; init; }

    public bool Entries { get; init; }

    public bool Millicode { get; init; }

    public bool Stubs { get; init; }

    public bool ByValue { get; init; }

    public static SymbolFilter From(Arguments arguments) => new()
    {
        All = arguments.Has("ALL"),
        Code = arguments.Has("CODE"),
        Data = arguments.Has("DATA"),
        Entries = arguments.Has("ENTRYSYM"),
        Millicode = arguments.Has("MILLICODE"),
        Stubs = arguments.Has("STUB"),
        ByValue = arguments.Has("VALUE"),
    };

    public bool Shows(SomModule module, Symbol symbol)
    {
        if (!(All || Code || Data || Entries || Millicode || Stubs))
        {
            return IsUsual(module, symbol);
        }

        return All
            || (Code && IsCode(symbol))
            || (Data && IsData(module, symbol))
            || (Entries && symbol.IsEntryPoint)
            || (Millicode && symbol.Type is SymbolType.Millicode or SymbolType.ExternalMillicode)
            || (Stubs && symbol.Type is SymbolType.Stub or SymbolType.Plabel);
    }

    private static bool IsUsual(SomModule module, Symbol symbol) =>
        symbol.IsEntryPoint
        || IsCode(symbol)
        || (IsData(module, symbol) && !symbol.IsGenerated())
        || symbol is { Type: SymbolType.Data, Scope: SymbolScope.Local, Name: ['M', '$', ..] }
        || symbol.Type == SymbolType.Module;

    // Linking turns an imported procedure into an external stub.
    private static bool IsCode(Symbol symbol) =>
        symbol is { Type: SymbolType.Code or SymbolType.Stub, Scope: not SymbolScope.Local };

    private static bool IsData(SomModule module, Symbol symbol) =>
        symbol.Type == SymbolType.Storage
        || (symbol.Type == SymbolType.Data && (symbol.Scope == SymbolScope.Universal || module.Imports(symbol)));
}
