namespace Mpex.Compilers.Ir;

/// <summary>A symbol's type for the linker. Level 1 checks the result, 2 the count too, 3 each argument too.</summary>
internal sealed record TypeCheck(int Level, Descriptor Result, IReadOnlyList<Descriptor> Arguments);

/// <summary>A SOM argument descriptor. Any matches everything.</summary>
internal readonly record struct Descriptor(
    DescriptorMode Mode,
    DescriptorShape Shape,
    DescriptorType Type,
    int Alignment = 1)
{
    /// <summary>The result of a procedure or subroutine.</summary>
    public static Descriptor NoResult => new(DescriptorMode.FunctionResult, DescriptorShape.Any, DescriptorType.Void);

    /// <summary>A type that matches only one that is made from the same numbers, as far as 15 bits can tell.</summary>
    public static DescriptorType Hashed(IEnumerable<int> numbers)
    {
        const int HashedBit = 0x8000;
        const int Prime = 32749;
        return (DescriptorType)(HashedBit | numbers.Aggregate(1, (hash, n) => (int)(((hash * 257L) + n) % Prime)));
    }

    public uint Encode() =>
        (uint)((int.Log2(Math.Max(Alignment, 1)) << 24) | ((int)Mode << 20) | ((int)Shape << 16) | (int)Type);
}

internal enum DescriptorMode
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

internal enum DescriptorShape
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

internal enum DescriptorType
{
    Any,
    Void,
    Int8,
    UInt8,
    Int16,
    UInt16,
    Int32,
    UInt32,
    Int64,
    UInt64,
    Real32,
    Real64,
    Real128,
    Complex64,
    Complex128,
    Complex256,
    PackedDecimal,
    Aggregate,
}
