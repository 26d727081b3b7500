using Mpex.Linker.Stubs;
using Mpex.Som;

namespace Mpex.Linker.Model;

internal enum SymbolState : byte
{
    Undefined,

    /// <summary>Only storage requests name it so far.</summary>
    Requested,
    Placed,
    Absolute,

    /// <summary>It has no value: a module's name, or a void record.</summary>
    Valueless,
}

/// <summary>A local symbol, or what all the modules' records of one global name resolve to.</summary>
internal sealed class LinkSymbol(Symbol record, LinkModule? module)
{
    /// <summary>The definition that won, else the first request or reference.</summary>
    public Symbol Record
    {
        get;
        set => (field, Type, Scope, Arguments) = (value, value.Type, value.Scope, value.Arguments);
    } = record;

    /// <summary>
    /// This and the next two repeat the record, so that a pass over all calls need not fetch it from memory.
    /// </summary>
    public SymbolType Type { get; private set; } = record.Type;

    public SymbolScope Scope { get; private set; } = record.Scope;

    public ArgumentLocations Arguments { get; private set; } = record.Arguments;

    /// <summary>Where <see cref="Record"/> came from. Null for a symbol that the linker defines.</summary>
    public LinkModule? Module { get; set; } = module;

    public string Name => Record.Name;

    public SymbolState State { get; set; }

    public Piece? Piece { get; private set; }

    /// <summary>From the start of its piece, or the value itself when it has none.</summary>
    public uint Offset { get; private set; }

    public uint Address => (Piece?.Address ?? 0) + Offset;

    public Region Region => Piece?.Region ?? Region.None;

    /// <summary>The largest storage request for it.</summary>
    public uint RequestedSize { get; set; }

    /// <summary>Whether some definition or request of it is hidden from the loader.</summary>
    public bool IsHidden { get; set; }

    /// <summary>Whether some definition or request of it is not hidden.</summary>
    public bool IsVisibleSomewhere { get; set; }

    /// <summary>What stands in for it while it is undefined.</summary>
    public LinkSymbol? Substitute { get; set; }

    public LinkSymbol Resolved => State == SymbolState.Undefined ? Substitute ?? this : this;

    /// <summary>Whether loaded code or data refers to it.</summary>
    public bool IsReferenced { get; set; }

    /// <summary>Whether the loader chooses its address, which is then reached through the DXRT.</summary>
    public bool IsShared { get; set; }

    public bool IsProcedure =>
        Region == Region.Code && Type is SymbolType.Entry or SymbolType.PrimaryProgram or SymbolType.SecondaryProgram;

    public bool IsExportedProcedure => IsProcedure && !IsHidden && Scope == SymbolScope.Universal;

    public bool IsImportedProcedure => State == SymbolState.Undefined && Type == SymbolType.Code;

    /// <summary>The level that it runs at, if it is code.</summary>
    public byte PrivilegeLevel { get; set; } = 3;

    /// <summary>0 while it has no XRT entry.</summary>
    public int XrtOffset { get; set; }

    /// <summary>The export stub of a procedure here, or the first import stub of one elsewhere.</summary>
    public Stub? Stub { get; set; }

    /// <summary>
    /// Calls are routed in order of address, so the latest stub is the one that the next call may share.
    /// </summary>
    public Stub? LatestLongBranch { get; set; }

    public AddressSlot? DxrtSlot { get; set; }

    public void Place(Piece piece, uint offset) => (State, Piece, Offset) = (SymbolState.Placed, piece, offset);

    public void SetValue(uint value) => (State, Piece, Offset) = (SymbolState.Absolute, null, value);
}
