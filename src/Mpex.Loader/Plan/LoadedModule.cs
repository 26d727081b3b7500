using Mpex.Som;

namespace Mpex.Loader;

/// <summary>A module that a process needs, with its place in the data space and its two tables.</summary>
public sealed class LoadedModule(LoadNode file, int member)
{
    public LoadNode File { get; } = file;

    /// <summary>The module's place in its file.</summary>
    public int Member { get; } = member;

    public SomModule Module { get; } = file.Members[member].Module;

    public ExecutableHeader Header => Module.Executable!;

    public string Name => File.Members[Member].Name;

    /// <summary>The start of the module's data. Its DXRT lies below.</summary>
    public uint Dp { get; internal init; }

    /// <summary>The address of the module's XRT sub-table.</summary>
    public uint Lp { get; internal init; }

    public IReadOnlyList<XrtEntry> Xrt { get; internal set; } = [];

    public IReadOnlyList<DxrtSlot> Dxrt { get; internal set; } = [];

    /// <summary>The run-time address of what the linker put at a data address.</summary>
    public uint Relocate(uint linkAddress) => linkAddress - Header.PresumedDp + Dp;

    /// <summary>The run-time address of a data symbol, whose value is an offset from DP if data is shared.</summary>
    public uint AddressOf(Symbol data) => data.Value < DataImage.Origin ? Dp + data.Value : Relocate(data.Value);
}

/// <param name="Symbol">The import stub or the plabel that the entry serves.</param>
public sealed record XrtEntry(Symbol Symbol, Binding Binding)
{
    /// <summary>From the module's LP.</summary>
    public int Offset => Symbol.Info;
}

/// <summary>The slot of an imported datum. Its binding is the Process Data Dictionary's.</summary>
public sealed record DxrtSlot(Symbol Symbol)
{
    /// <summary>From the module's DP; negative.</summary>
    public int Offset => (int)Symbol.Value;
}
