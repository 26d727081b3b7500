using System.Numerics;
using Mpex.Compilers.Common;
using Mpex.Compilers.Ir;
using Mpex.Som;

namespace Mpex.Compilers.Pascal.Model;

/// <summary>A type. Two types are the same only if they are one object.</summary>
internal abstract class PascalType(int size, int alignment, string description)
{
    public const int MaxSize = 0x3000_0000;

    public int Size { get; } = size;

    public int Alignment { get; } = alignment;

    /// <summary>The name that first declared it.</summary>
    public string? Name { get; set; }

    /// <summary>How it is loaded and stored; Void for a structure, whose value is its address.</summary>
    public virtual IrType Storage => IrType.Void;

    public bool ContainsFile { get; init; }

    public bool IsScalar => Storage != IrType.Void;

    public PassedType Passed => IsScalar ? Storage : PassedType.Structure(Size, Alignment);

    public static int CheckSize(long size, SourcePosition position) => size <= MaxSize
        ? (int)size
        : throw new SourceErrorException(position, $"this type needs more than {MaxSize} bytes");

    public override string ToString() => Name ?? description;
}

/// <summary>An integer, character, Boolean or enumerated type, or a subrange of one.</summary>
internal sealed class OrdinalType(OrdinalType? host, long low, long high, IrType storage)
    : PascalType(storage.Size(), storage.Size(), host is null ? "an enumeration" : $"a subrange of {host}")
{
    public OrdinalType Host => host ?? this;

    public long Low { get; } = low;

    public long High { get; } = high;

    public override IrType Storage => storage;

    /// <summary>In a packed structure, with a sign bit if there are negative values.</summary>
    public int BitsNeeded => Math.Max(64 - (int)long.LeadingZeroCount(Math.Max(High, ~Low)) + (Low < 0 ? 1 : 0), 1);

    /// <summary>The values of an enumerated host type.</summary>
    public IReadOnlyList<string>? ValueNames { get; init; }

    /// <summary>As in HP Pascal/iX, a range without negative values takes one or two bytes if they suffice.</summary>
    public static IrType StorageFor(long low, long high) =>
        low < 0 || high > ushort.MaxValue ? IrType.I32 : high > byte.MaxValue ? IrType.U16 : IrType.U8;

    public string Excludes(long value) => $"{Show(value)} is not in the range {Show(Low)}..{Show(High)}";

    public string Show(long value) => Host switch
    {
        { ValueNames: { } names } when value >= 0 && value < names.Count => names[(int)value],
        _ when Host == StandardTypes.Char && value is >= ' ' and <= '~' => $"'{(char)value}'",
        _ => $"{value}",
    };
}

/// <summary>LONGINT. It is no ordinal type: where one is needed, its value becomes an INTEGER, with a check.</summary>
internal sealed class LongIntType() : PascalType(8, 8, "longint")
{
    public override IrType Storage => IrType.I64;
}

internal sealed class RealType(IrType storage) : PascalType(storage.Size(), storage.Size(), "a real")
{
    public override IrType Storage => storage;
}

internal sealed class PointerType(string targetName) : PascalType(4, 4, $"^{targetName}")
{
    /// <summary>Null for NIL and for LOCALANYPTR, which suit every pointer.</summary>
    public PascalType? Target { get; set; }

    public override IrType Storage => IrType.I32;
}

/// <summary>An ordinal of some bits, which is reached by loading the 1, 2 or 4 bytes around it.</summary>
internal readonly record struct BitField(int UnitSize, int Width)
{
    public IrType Unit => UnitSize == 1 ? IrType.U8 : UnitSize == 2 ? IrType.U16 : IrType.I32;

    /// <summary>The element of a packed array takes 1, 2, 4, 8 or 16 bits; null if that saves nothing.</summary>
    public static BitField? OfElement(PascalType element, bool isPacked)
    {
        int width = element is OrdinalType ordinal
            ? (int)BitOperations.RoundUpToPowerOf2((uint)ordinal.BitsNeeded)
            : 32;
        return isPacked && width < Math.Min(8L * element.Size, 32) ? new(Math.Max(width / 8, 1), width) : null;
    }
}

internal sealed class ArrayType(OrdinalType index, PascalType element, bool isPacked, int size) : PascalType(
    size,
    BitField.OfElement(element, isPacked)?.UnitSize ?? element.Alignment,
    $"{(isPacked ? "a packed" : "an")} array of {element}")
{
    public BitField? Bits => BitField.OfElement(Element, IsPacked);

    public OrdinalType Index { get; } = index;

    public PascalType Element { get; } = element;

    public bool IsPacked { get; } = isPacked;

    /// <summary>The hidden parameters that hold the bounds of a conformant array.</summary>
    public (Variable Low, Variable High)? Bounds { get; init; }

    /// <summary>A packed array of characters from index 1, which can hold text.</summary>
    public bool IsText => IsPacked && Element == StandardTypes.Char && Index.Host == StandardTypes.Integer
        && (Index.Low == 1 || Bounds is not null);
}

internal sealed record Field(PascalType Type, int Offset, BitField? Bits = null, int FirstBit = 0);

internal sealed class RecordType(Dictionary<string, Field> fields, int size, int alignment)
    : PascalType(size, alignment, "a record")
{
    public IReadOnlyDictionary<string, Field> Fields { get; } = fields;

    /// <summary>What the link editor compares. The names of the fields play no part in it.</summary>
    public BaseType LayoutCode { get; } = Descriptor.Hashed(
        fields.Values.SelectMany(each => new[] { each.Offset, each.Type.Size, (int)each.Type.Storage }).Prepend(size));
}

/// <summary>Words with a bit for each value from 0, the leftmost bit first.</summary>
/// <param name="element">Null for the empty set, which suits every set.</param>
internal sealed class SetType(OrdinalType? element)
    : PascalType(
        4 * (int)(((element?.High ?? 0) / 32) + 1),
        4,
        element is null ? "the empty set" : $"a set of {element}")
{
    public const int MaxElement = 65535;

    public OrdinalType? Element { get; } = element;

    public int Words => Size / 4;
}

/// <summary>A word that points to the run-time's record of the open file.</summary>
internal sealed class FileType(PascalType component, bool isText) : PascalType(4, 4, $"a file of {component}")
{
    public PascalType Component { get; } = component;

    public bool IsText { get; } = isText;
}

/// <summary>The length in a word, then the characters, then at least one spare byte.</summary>
internal sealed class StringType(int maxLength)
    : PascalType((TextOffset + maxLength + 1).RoundUp(4), 4, $"string[{maxLength}]")
{
    public const int TextOffset = 4;
    public const int Longest = 1 << 20;

    public int MaxLength { get; } = maxLength;

    /// <summary>The hidden parameter that holds the limit of a VAR parameter of type STRING.</summary>
    public Variable? Limit { get; init; }
}

/// <summary>A routine as a parameter: its plabel, then its static link.</summary>
internal sealed class RoutineType(Signature signature)
    : PascalType(8, 4, signature.Result is null ? "a procedure" : "a function")
{
    public Signature Signature { get; } = signature;
}

internal sealed record Signature(IReadOnlyList<Variable> Parameters, PascalType? Result)
{
    public PassedType PassedResult => Result?.Passed ?? IrType.Void;
}
