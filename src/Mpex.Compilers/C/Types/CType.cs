namespace Mpex.Compilers.C.Types;

/// <summary>A C type with its qualifiers. Sizes and alignments are those of GCC for 32-bit PA-RISC.</summary>
internal abstract record CType
{
    public static readonly VoidType Void = new();
    public static readonly IntegerType Bool = new("_Bool", Rank: 0, 1, IsSigned: false);
    public static readonly IntegerType Char = new("char", Rank: 1, 1, IsSigned: true);
    public static readonly IntegerType SignedChar = new("signed char", Rank: 1, 1, IsSigned: true);
    public static readonly IntegerType UnsignedChar = new("unsigned char", Rank: 1, 1, IsSigned: false);
    public static readonly IntegerType Short = new("short", Rank: 2, 2, IsSigned: true);
    public static readonly IntegerType UnsignedShort = new("unsigned short", Rank: 2, 2, IsSigned: false);
    public static readonly IntegerType Int = new("int", Rank: 3, 4, IsSigned: true);
    public static readonly IntegerType UnsignedInt = new("unsigned int", Rank: 3, 4, IsSigned: false);
    public static readonly IntegerType Long = new("long", Rank: 4, 4, IsSigned: true);
    public static readonly IntegerType UnsignedLong = new("unsigned long", Rank: 4, 4, IsSigned: false);
    public static readonly IntegerType LongLong = new("long long", Rank: 5, 8, IsSigned: true);
    public static readonly IntegerType UnsignedLongLong = new("unsigned long long", Rank: 5, 8, IsSigned: false);
    public static readonly FloatType Float = new("float", Rank: 0, 4);
    public static readonly FloatType Double = new("double", Rank: 1, 8);
    public static readonly FloatType LongDouble = new("long double", Rank: 2, 8);
    public static readonly PointerType VoidPointer = new(Void);

    public Qualifiers Qualifiers { get; init; }

    public abstract int Size { get; }

    public virtual int Alignment => Size;

    /// <summary>Whether the size is known, so that an object of the type can be made.</summary>
    public virtual bool IsComplete => true;

    /// <summary>How many pointers, arrays and functions the type is built of, one upon another.</summary>
    public virtual int Depth => 0;

    public bool IsConst => Qualifiers.HasFlag(Qualifiers.Const);

    public bool IsVolatile => Qualifiers.HasFlag(Qualifiers.Volatile);

    public bool IsArithmetic => this is IntegerType or FloatType;

    public bool IsScalar => IsArithmetic || this is PointerType;

    public CType Unqualified => Qualifiers == Qualifiers.None ? this : this with { Qualifiers = Qualifiers.None };

    /// <summary>Adds qualifiers. Those of an array belong to its elements.</summary>
    public CType Qualified(Qualifiers more) => this switch
    {
        _ when more == Qualifiers.None => this,
        ArrayType array => array with { Element = array.Element.Qualified(more) },
        FunctionType => this,
        _ => this with { Qualifiers = Qualifiers | more },
    };

    public sealed override string ToString() => TypeNames.Spell(this);
}

[Flags]
internal enum Qualifiers
{
    None = 0,
    Const = 1,
    Volatile = 2,
}

internal sealed record VoidType : CType
{
    // GNU C steps void pointers by bytes.
    public override int Size => 1;

    public override bool IsComplete => false;
}

/// <summary>An integer type. An enumeration is int, or unsigned int if it has no negative value.</summary>
internal sealed record IntegerType(string Name, int Rank, int Bytes, bool IsSigned) : CType
{
    public override int Size => Bytes;

    public bool IsBool => Rank == 0;

    public static IntegerType OfSize(int bytes, bool isSigned) => bytes switch
    {
        1 => isSigned ? SignedChar : UnsignedChar,
        2 => isSigned ? Short : UnsignedShort,
        4 => isSigned ? Int : UnsignedInt,
        _ => isSigned ? LongLong : UnsignedLongLong,
    };

    /// <summary>The value that an object of this type holds once the given one is stored in it.</summary>
    public long Wrap(long value)
    {
        int unused = 64 - (8 * Bytes);
        return IsSigned ? (value << unused) >> unused : (value << unused) >>> unused;
    }
}

internal sealed record FloatType(string Name, int Rank, int Bytes) : CType
{
    public override int Size => Bytes;
}

/// <summary>A pointer. A long one, declared with ^, is a space id followed by an offset.</summary>
internal sealed record PointerType(CType Target, bool IsLong = false) : CType
{
    public override int Size => IsLong ? 8 : 4;

    public override int Depth { get; } = Target.Depth + 1;
}

/// <summary>An array. It has no length if it is incomplete or if its length is found at run time.</summary>
internal sealed record ArrayType(CType Element, int? Length) : CType
{
    /// <summary>For a variable-length array, the hidden variable that holds its size in bytes.</summary>
    public Tree.CSymbol? RuntimeSize { get; init; }

    public override int Size { get; } = Element.Size * (Length ?? 0);

    public override int Alignment => Element.Alignment;

    public override bool IsComplete => Length is not null || RuntimeSize is not null;

    public override int Depth { get; } = Element.Depth + 1;
}

internal sealed record FunctionType(CType Result, IReadOnlyList<CType> Parameters, bool HasPrototype) : CType
{
    public bool IsVariadic { get; init; }

    public override int Size => 1;

    public override bool IsComplete => false;

    public override int Depth { get; } = Parameters.Append(Result).Max(type => type.Depth) + 1;
}

/// <summary>A structure or union.</summary>
internal sealed record RecordType(RecordDefinition Definition) : CType
{
    public override int Size => Definition.Size;

    public override int Alignment => Definition.Alignment;

    public override bool IsComplete => Definition.IsComplete;
}
