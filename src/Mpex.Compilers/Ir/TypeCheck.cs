using Mpex.Som;

namespace Mpex.Compilers.Ir;

/// <summary>A symbol's type for the linker. Level 1 checks the result, 2 the count too, 3 each argument too.</summary>
internal sealed record TypeCheck(int Level, Descriptor Result, IReadOnlyList<Descriptor> Arguments);

/// <summary>A SOM argument descriptor. Any matches everything.</summary>
internal readonly record struct Descriptor(
    PassingMode Mode,
    TypeStructure Shape,
    BaseType Type,
    int Alignment = 1)
{
    /// <summary>The result of a procedure or subroutine.</summary>
    public static Descriptor NoResult => new(PassingMode.FunctionResult, TypeStructure.Any, BaseType.Void);

    /// <summary>A type that matches only one that is made from the same numbers, as far as 15 bits can tell.</summary>
    public static BaseType Hashed(IEnumerable<int> numbers)
    {
        const int HashedBit = 0x8000;
        const int Prime = 32749;
        return (BaseType)(HashedBit | numbers.Aggregate(1, (hash, n) => (int)(((hash * 257L) + n) % Prime)));
    }

    public uint Encode() => new TypeDescriptor(Mode, Shape, Type, int.Log2(Math.Max(Alignment, 1))).Bits;
}
