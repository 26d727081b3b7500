using System.Numerics;
using Mpex.Compilers.Common;
using Mpex.Compilers.Fortran.Source;

namespace Mpex.Compilers.Fortran.Model;

/// <summary>A checked expression. Conversions are explicit and constants are folded.</summary>
internal abstract record Expression(FortranType Type, SourcePosition Position);

/// <summary>A number of any type, or a truth value as 0 or 1.</summary>
internal sealed record Constant(Complex Number, FortranType Type, SourcePosition Position) : Expression(Type, Position)
{
    /// <summary>Whole numbers are exact below this. An INTEGER*8 beyond it is computed at run time.</summary>
    public const double ExactLimit = 1L << 53;

    public int Integer => (int)Whole;

    public long Whole => (long)Number.Real;
}

internal sealed record Text(byte[] Bytes, SourcePosition Position)
    : Expression(FortranType.Character(Bytes.Length), Position);

/// <summary>A variable, a whole array, or with subscripts an element.</summary>
internal sealed record Reference(
    Entity Entity,
    IReadOnlyList<Expression> Subscripts,
    FortranType Type,
    SourcePosition Position)
    : Expression(Type, Position)
{
    public bool IsWholeArray => Entity.IsArray && Subscripts.Count == 0;
}

internal sealed record Substring(Expression Whole, Expression First, Expression? Last, FortranType Type)
    : Expression(Type, Whole.Position);

/// <summary>A change of type. With no change, it stands for parentheses, which make a value of a variable.</summary>
internal sealed record Conversion(Expression Operand, FortranType Type) : Expression(Type, Operand.Position);

/// <summary>A minus sign, or .NOT.</summary>
internal sealed record Negation(Expression Operand, bool IsNot) : Expression(Operand.Type, Operand.Position);

internal sealed record Binary(Operator Operator, Expression Left, Expression Right, FortranType Type)
    : Expression(Type, Left.Position);

internal sealed record ProcedureCall(
    Entity Procedure,
    IReadOnlyList<Actual> Arguments,
    FortranType Type,
    SourcePosition Position)
    : Expression(Type, Position);

internal sealed record Actual(Expression Value, Passing Passing);

/// <summary>A procedure that is passed as an argument.</summary>
internal sealed record ProcedureName(Entity Procedure, SourcePosition Position)
    : Expression(FortranType.None, Position);

/// <summary>An alternate return, *label.</summary>
internal sealed record LabelArgument(int Label, SourcePosition Position) : Expression(FortranType.None, Position);

internal sealed record StatementFunctionCall(
    Entity Function,
    IReadOnlyList<Expression> Arguments,
    FortranType Type,
    SourcePosition Position)
    : Expression(Type, Position);

/// <summary>An intrinsic function under its generic name. The result is converted to the node's type.</summary>
internal sealed record IntrinsicCall(
    string Generic,
    IReadOnlyList<Expression> Arguments,
    FortranType Type,
    SourcePosition Position)
    : Expression(Type, Position);

/// <summary>A call of an intrinsic of the operating system. An omitted argument is null.</summary>
internal sealed record SystemCall(
    IntrinsicSignature Intrinsic,
    IReadOnlyList<Expression?> Arguments,
    FortranType Type,
    SourcePosition Position)
    : Expression(Type, Position);

internal enum Operator
{
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Concatenate,
    And,
    Or,
    Equivalent,
    NotEquivalent,

    // The comparisons come last.
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}
