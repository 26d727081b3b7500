using Mpex.Som;

namespace Mpex.Loader;

/// <summary>A symbol that a module of a file offers.</summary>
public sealed class Definition(LoadNode file, int member, Symbol symbol)
{
    public LoadNode File { get; } = file;

    /// <summary>The module's place in its file.</summary>
    public int Member { get; } = member;

    public Symbol Symbol { get; } = symbol;

    public string Name => Symbol.Name;

    public string ModuleName => Holder.ModuleIfSound is null ? "a damaged module" : Holder.Name;

    /// <summary>The file and the module, as messages name them.</summary>
    public string Place => $"{File.Name}({ModuleName})";

    internal bool IsStorage => Symbol.Type == SymbolType.Storage;

    /// <summary>
    /// The bytes of a storage request. A file gives no size for initialized data, so it runs to the next symbol.
    /// </summary>
    public int Size => IsStorage ? Symbol.Info : File.DataExtentsOf(Member).SizeAt(Symbol.Value);

    internal LibraryMember Holder => File.Members[Member];
}
