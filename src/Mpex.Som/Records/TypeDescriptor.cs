namespace Mpex.Som;

public enum PassingMode
{
    Any,
    Value,
    Reference,
    ValueResult,
    Name,
    GlobalVariable,
    FunctionResult,
    Procedure,
    LongReference,
}

public enum TypeStructure
{
    Any,
    Simple,
    Array,
    Record,
    ShortPointer,
    LongPointer,
    TerminatedString,
    CountedString,
    Procedure,
    Function,
    Label,
}

public enum BaseType
{
    Any,
    Void,
    Signed8,
    Unsigned8,
    Signed16,
    Unsigned16,
    Signed32,
    Unsigned32,
    Signed64,
    Unsigned64,
    Real32,
    Real64,
    Real128,
    Complex64,
    Complex128,
    Complex256,
    PackedDecimal,
    Aggregate,
}

/// <summary>The type of a variable, argument or result, for the link's type checking. Zero matches anything.</summary>
public readonly record struct TypeDescriptor(uint Bits)
{
    public TypeDescriptor(PassingMode mode, TypeStructure structure, BaseType type, int alignmentLog2 = 0)
        : this((uint)(alignmentLog2 << 24 | (int)mode << 20 | (int)structure << 16 | (int)type))
    {
    }

    /// <summary>Packed as on the classic HP 3000, not natively with IEEE reals.</summary>
    public bool HasClassicPacking => (Bits & 0x10000000) != 0;

    public int AlignmentLog2 => (int)(Bits >> 24 & 0xF);

    public PassingMode Mode => (PassingMode)(Bits >> 20 & 0xF);

    public TypeStructure Structure => (TypeStructure)(Bits >> 16 & 0xF);

    /// <summary>When set, <see cref="Type"/> is a hash of the type and not one of its named values.</summary>
    public bool IsHashed => (Bits & 0x8000) != 0;

    public BaseType Type => (BaseType)(Bits & 0x7FFF);
}
