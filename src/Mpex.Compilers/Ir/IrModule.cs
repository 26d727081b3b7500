using System.Text;
using Mpex.Compilers.Common;

namespace Mpex.Compilers.Ir;

/// <summary>What becomes one relocatable object module. A compilation into a library may make several.</summary>
internal sealed class IrModule(string name)
{
    private readonly Dictionary<(string, SymbolKind), Symbol> symbols = [];
    private readonly Dictionary<string, DataObject> literals = [];
    private readonly Dictionary<string, DataObject> commonBlocks = [];
    private int privateCount;

    public string Name { get; } = name;

    /// <summary>Reach imported data with three instructions (+k, MORE_GLOBALS).</summary>
    public bool MoreGlobals { get; set; }

    /// <summary>What follows the word Copyright in a notice that goes with the module.</summary>
    public string? Copyright { get; set; }

    /// <summary>A version string that goes with the module.</summary>
    public string? Version { get; set; }

    /// <summary>The names by which the link editor knows the FORTRAN BLOCK DATA units.</summary>
    public List<string> BlockDataNames { get; } = [];

    public List<Procedure> Procedures { get; } = [];

    public List<DataObject> DataObjects { get; } = [];

    /// <summary>Whether a name could be that of a label in the assembly text, or of a private symbol.</summary>
    public static bool IsReserved(string symbolName) =>
        symbolName.StartsWith("L$", StringComparison.Ordinal)
        || (symbolName.Split('$') is [_, .., var last] && int.TryParse(last, out _));

    /// <summary>The procedure of this name, the same object each time.</summary>
    public Symbol Code(string symbolName) => Intern(symbolName, SymbolKind.Code);

    /// <summary>The variable of this name, the same object each time.</summary>
    public Symbol Data(string symbolName) => Intern(symbolName, SymbolKind.Data);

    /// <summary>A new symbol that clashes with no other, for a local static or a nested procedure.</summary>
    public Symbol Private(string stem, SymbolKind kind) => Intern($"{stem}${++privateCount}", kind);

    public DataObject DefineData(
        Symbol symbol,
        Linkage linkage,
        int size,
        int alignment,
        DataKind kind = DataKind.Defined)
    {
        symbol.IsDefined = true;
        symbol.Linkage = linkage;
        var data = new DataObject(symbol, size, alignment) { Kind = kind };
        DataObjects.Add(data);
        return data;
    }

    /// <summary>Storage that modules share by name. It is as large as the largest declaration of it.</summary>
    public DataObject CommonBlock(string symbolName, int size)
    {
        if (!commonBlocks.TryGetValue(symbolName, out var block))
        {
            block = DefineData(Data(symbolName), Linkage.Exported, size, 8, DataKind.Common);
            commonBlocks[symbolName] = block;
        }

        block.Size = Math.Max(block.Size, size);
        return block;
    }

    /// <summary>A nameless constant with exactly these bytes. Equal ones are shared.</summary>
    public Symbol Literal(ReadOnlySpan<byte> bytes, int alignment = 4)
    {
        string key = Encoding.Latin1.GetString(bytes);
        if (!literals.TryGetValue(key, out var data))
        {
            data = DefineData(Private("L", SymbolKind.Data), Linkage.Local, bytes.Length, alignment, DataKind.Constant);
            data.Write(0, bytes);
            literals[key] = data;
        }

        data.Alignment = Math.Max(data.Alignment, alignment);
        return data.Symbol;
    }

    /// <summary>Starts a procedure. Several may be under construction at once.</summary>
    public ProcedureBuilder DefineProcedure(Symbol symbol, Linkage linkage, PassedType result, SourcePosition position)
    {
        var procedure = new Procedure();
        Procedures.Add(procedure);
        var builder = new ProcedureBuilder(this, procedure) { Position = position };
        builder.BeginEntry(symbol, linkage, result);
        return builder;
    }

    private Symbol Intern(string symbolName, SymbolKind kind)
    {
        if (!symbols.TryGetValue((symbolName, kind), out var symbol))
        {
            symbols[(symbolName, kind)] = symbol = new Symbol(symbolName, kind);
        }

        return symbol;
    }
}
