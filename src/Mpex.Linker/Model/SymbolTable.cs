using System.Runtime.InteropServices;
using Mpex.Som;

namespace Mpex.Linker.Model;

/// <summary>
/// The symbols of a link. Code and data have a name space each, so a procedure and a variable may be namesakes.
/// </summary>
internal sealed class SymbolTable
{
    private readonly Dictionary<string, LinkSymbol> code = [];
    private readonly Dictionary<string, LinkSymbol> data = [];

    /// <summary>In order of first mention.</summary>
    public List<LinkSymbol> Globals { get; } = [];

    public List<LinkSymbol> Locals { get; } = [];

    public int DuplicateCount { get; set; }

    public static bool IsCodeName(Symbol record) => record.IsCode || record.Type == SymbolType.ExternalMillicode;

    public void Reserve(int codeNames)
    {
        code.EnsureCapacity(codeNames);
        Globals.EnsureCapacity(codeNames);
    }

    public LinkSymbol? FindCode(string name) => code.GetValueOrDefault(name);

    public LinkSymbol? FindData(string name) => data.GetValueOrDefault(name);

    /// <summary>Finds the global that the record names, or adds it as undefined.</summary>
    public LinkSymbol Intern(Symbol record, LinkModule? module)
    {
        var names = IsCodeName(record) ? code : data;
        if (record.Qualifier is not null)
        {
            return InternQualified(names, record, module);
        }

        ref var entry = ref CollectionsMarshal.GetValueRefOrAddDefault(names, record.Name, out _);
        return entry ??= Add(record, module);
    }

    private LinkSymbol InternQualified(Dictionary<string, LinkSymbol> names, Symbol record, LinkModule? module)
    {
        string key = $"{record.Name}\0{record.Qualifier}";
        if (names.TryGetValue(key, out var exact))
        {
            return exact;
        }

        var symbol = names.TryGetValue(record.Name, out var plain) && plain.Record.QualifierMatches(record)
            ? plain
            : Add(record, module);
        if (!record.MustQualify)
        {
            names.TryAdd(record.Name, symbol);
        }

        return names[key] = symbol;
    }

    private LinkSymbol Add(Symbol record, LinkModule? module)
    {
        var symbol = new LinkSymbol(record, module);
        Globals.Add(symbol);
        return symbol;
    }
}
