using System.Runtime.InteropServices;
using Mpex.Som;

namespace Mpex.Loader;

/// <summary>The exports of all files by name, so that no search depends on the length of the list.</summary>
internal sealed class ExportIndex
{
    private Dictionary<string, List<Definition>> Procedures { get; init; } = [];

    private Dictionary<string, List<Definition>> Data { get; init; } = [];

    /// <summary>In the order in which their files were added.</summary>
    public IReadOnlyList<Definition> Find(string name, bool isData) =>
        (isData ? Data : Procedures).GetValueOrDefault(name) ?? [];

    /// <exception cref="SomFormatException">The file's symbol table is damaged.</exception>
    public void Add(LoadNode file)
    {
        foreach (var (symbol, member) in file.File.Library.Exports)
        {
            if (symbol.Type is SymbolType.Entry or SymbolType.Data or SymbolType.Storage && !symbol.IsHidden)
            {
                var index = symbol.IsCode ? Procedures : Data;
                ref var definitions = ref CollectionsMarshal.GetValueRefOrAddDefault(index, symbol.Name, out _);
                (definitions ??= new(capacity: 1)).Add(new Definition(file, member, symbol));
            }
        }
    }

    public ExportIndex Copy() => new() { Procedures = CopyOf(Procedures), Data = CopyOf(Data) };

    private static Dictionary<string, List<Definition>> CopyOf(Dictionary<string, List<Definition>> index) =>
        index.ToDictionary(entry => entry.Key, entry => entry.Value.ToList());
}
