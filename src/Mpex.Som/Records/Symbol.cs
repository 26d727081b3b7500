namespace Mpex.Som;

public enum SymbolType : byte
{
    Null = 0,
    Absolute = 1,
    Data = 2,
    Code = 3,
    PrimaryProgram = 4,
    SecondaryProgram = 5,
    Entry = 6,
    Storage = 7,
    Stub = 8,
    Module = 9,
    Millicode = 12,
    Plabel = 13,
    TranslatorTable = 14,
    ExternalMillicode = 15,
    ThreadStorage = 16,
    Comdat = 17,
}

public enum SymbolScope : byte
{
    Unsatisfied = 0,
    External = 1,
    Local = 2,
    Universal = 3,
}

public sealed record Symbol(string Name, SymbolType Type, SymbolScope Scope)
{
    public string? Qualifier { get; init; }

    /// <summary>
    /// An address, a constant, or a storage request's size. A code address has the privilege level in its low two
    /// bits. In a module that shares data, an offset from DP: of the datum, or of a data import's DXRT slot.
    /// </summary>
    public uint Value { get; init; }

    /// <summary>A subspace index; the XRT offset of an import stub or plabel; a storage universal's size.</summary>
    public int Info { get; init; }

    /// <summary>In a shared data symbol, its subspace's access bits instead.</summary>
    public ArgumentLocations Arguments { get; init; }

    /// <summary>The least privileged level that may call the procedure.</summary>
    public byte XLeast { get; init; } = 3;

    /// <summary>From 0 to 3. Above 0 the symbol has a <see cref="Signature"/>.</summary>
    public byte CheckLevel { get; init; }

    public Signature? Signature { get; init; }

    public bool IsHidden { get; init; }

    public bool IsSecondaryDefinition { get; init; }

    public bool MustQualify { get; init; }

    public bool IsInitiallyFrozen { get; init; }

    public bool IsMemoryResident { get; init; }

    public bool IsCommon { get; init; }

    public bool IsDuplicateCommon { get; init; }

    public bool IsComdat { get; init; }

    public bool HasLongReturn { get; init; }

    public bool NeedsNoRelocation { get; init; }

    /// <summary>Whether <see cref="Value"/> is a code address with a privilege level.</summary>
    public bool IsCode => Type is SymbolType.Code or SymbolType.PrimaryProgram or SymbolType.SecondaryProgram
        or SymbolType.Entry or SymbolType.Stub or SymbolType.Millicode or SymbolType.Plabel;

    public bool IsProgramEntry => Type is SymbolType.PrimaryProgram or SymbolType.SecondaryProgram;

    /// <summary>Whether it is a procedure or a program's entry, and not a mere label in the code.</summary>
    public bool IsEntryPoint => Type == SymbolType.Entry || IsProgramEntry;

    public uint Address => IsCode ? Value & ~3u : Value;

    public int PrivilegeLevel => (int)(Value & 3);

    /// <summary>Whether the symbol labels a place in the subspace that <see cref="Info"/> names.</summary>
    public bool IsInSubspace => Scope is SymbolScope.Local or SymbolScope.Universal
        && (Type == SymbolType.Data || (IsCode && Type != SymbolType.Plabel));

    /// <summary>Qualifiers are compared when both symbols have one, or when either insists.</summary>
    public bool QualifierMatches(Symbol other) =>
        Qualifier == other.Qualifier
        || (!MustQualify && !other.MustQualify && (Qualifier is null || other.Qualifier is null));
}
