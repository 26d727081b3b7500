using System.Numerics;
using System.Text;
using Mpex.Compilers.Common;

namespace Mpex.Compilers.Cobol.Model;

/// <summary>An operand of a statement, or an arithmetic expression.</summary>
internal abstract record Expression(SourcePosition Position)
{
    public abstract Category Category { get; }

    /// <summary>Whether it can take part in arithmetic.</summary>
    public bool IsNumeric => Category == Category.Numeric || this is TextLiteral { IsZero: true };

    public virtual string Description => Category == Category.Numeric ? "this number" : "this literal";

    public SourceErrorException Error(string message) => new(Position, message);
}

/// <summary>The number <paramref name="Unscaled"/> divided by ten to the power <paramref name="Scale"/>.</summary>
internal sealed record NumberLiteral(SourcePosition Position, long Unscaled, int Scale = 0) : Expression(Position)
{
    public string Spelling { get; init; } = $"{Unscaled}";

    /// <summary>Written as %33. Where characters are wanted, it stands for its bytes and not for its digits.</summary>
    public bool IsOctal { get; init; }

    public byte[] Characters => IsOctal
        ? new BigInteger(Unscaled).ToByteArray(isUnsigned: true, isBigEndian: true)
        : Encoding.ASCII.GetBytes(Spelling.TrimStart('+', '-'));

    public override Category Category => Category.Numeric;
}

/// <summary>A nonnumeric literal, or a figurative constant, which repeats to fill what it meets.</summary>
internal sealed record TextLiteral(SourcePosition Position, byte[] Bytes, bool IsRepeated = false)
    : Expression(Position)
{
    public bool IsZero { get; init; }

    public override Category Category => Category.Alphanumeric;

    public static TextLiteral Spaces(SourcePosition position) => new(position, [(byte)' '], IsRepeated: true);

    public static TextLiteral Zeros(SourcePosition position) =>
        new(position, [(byte)'0'], IsRepeated: true) { IsZero = true };
}

/// <summary>An identifier: a data item, its subscripts, and perhaps a reference modifier.</summary>
internal sealed record Reference(SourcePosition Position, DataItem Item) : Expression(Position)
{
    public IReadOnlyList<Expression> Subscripts { get; init; } = [];

    public Expression? Start { get; init; }

    public Expression? Length { get; init; }

    public override Category Category => Start is null ? Item.Category : Category.Alphanumeric;

    public override string Description => Item.Name;
}

internal enum Operator
{
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
}

internal sealed record Operation(Operator Operator, Expression Left, Expression Right) : Expression(Left.Position)
{
    public override Category Category => Category.Numeric;
}

/// <summary>The numbers are those of COB_CLOCK in sysfiles/cobol/terminal.c.</summary>
internal enum ClockFormat
{
    Date,
    Day,
    DayOfWeek,
    Time,
    CurrentDate,
    TimeOfDay,
    EditedTimeOfDay,
    Timestamp,
}

/// <summary>The date or the time, as characters.</summary>
internal sealed record ClockReading(SourcePosition Position, ClockFormat Format) : Expression(Position)
{
    public override Category Category => Category.Alphanumeric;
}

/// <summary>FUNCTION name (arguments), perhaps with a reference modifier.</summary>
internal sealed record FunctionCall(
    SourcePosition Position,
    string Name,
    IReadOnlyList<Expression> Arguments,
    Category Result)
    : Expression(Position)
{
    public Expression? Start { get; init; }

    public Expression? Length { get; init; }

    public override Category Category => Result;

    public override string Description => $"FUNCTION {Name}";
}
