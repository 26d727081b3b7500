using Mpex.Som;

namespace Mpex.Kernel.Symbols;

/// <summary>A source file and a line in it.</summary>
internal sealed record SourceLine(string File, int Line)
{
    public override string ToString() => $"{File}, line {Line}";
}

/// <summary>The names and source lines of a linked module's code, by address.</summary>
internal sealed class ModuleSymbols
{
    private readonly SomModule module;
    private readonly Lazy<Symbol[]> symbols;
    private readonly Lazy<uint[]> addresses;
    private readonly Lazy<IReadOnlyList<LineEntry>> lines;

    public ModuleSymbols(SomModule module)
    {
        this.module = module;
        (Start, End) = (module.CodeStart, module.CodeEnd);
        symbols = new(() =>
        [
            .. module.Symbols
                .Where(symbol => symbol.IsCode && symbol.Scope != SymbolScope.Unsatisfied)
                .OrderBy(symbol => symbol.Address)
                .ThenBy(Preference)
                .DistinctBy(symbol => symbol.Address),
        ]);
        addresses = new(() => Array.ConvertAll(symbols.Value, symbol => symbol.Address));
        lines = new(() => LineTable.Read(module));
    }

    public uint Start { get; }

    public uint End { get; }

    public IReadOnlyList<LineEntry> Lines => lines.Value;

    public bool Contains(uint address) => address >= Start && address < End;

    /// <summary>The symbol at the address, or the nearest one below it.</summary>
    public Symbol? At(uint address)
    {
        int found = Array.BinarySearch(addresses.Value, address & ~3u);
        int index = found >= 0 ? found : ~found - 1;
        return index >= 0 && Contains(address) ? symbols.Value[index] : null;
    }

    public SourceLine? LineAt(uint address)
    {
        int low = 0;
        for (int high = Lines.Count; low < high;)
        {
            int middle = (low + high) / 2;
            (low, high) = Lines[middle].Offset <= (address & ~3u) - Start ? (middle + 1, high) : (low, middle);
        }

        var entry = low == 0 ? default : Lines[low - 1];
        return entry.Line > 0 ? new SourceLine(module.CompilationUnits[entry.Unit].Name, entry.Line) : null;
    }

    /// <summary>Of several names for one address, a procedure's own beats a table's, such as $UNWIND_START.</summary>
    private static int Preference(Symbol symbol) =>
        (symbol.Name.StartsWith('$') ? 2 : 0) + (symbol.Scope == SymbolScope.Local ? 1 : 0);
}
