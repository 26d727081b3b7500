using Mpex.Compilers.C.Types;
using Mpex.Compilers.Common;

namespace Mpex.Compilers.C.Tree;

/// <summary>
/// A checked expression. Every conversion is a node of its own, pointer arithmetic is in bytes, and whatever is
/// constant has been folded, so lowering needs to know none of C's typing rules.
/// </summary>
internal abstract record Expression(CType Type, SourcePosition Position);

/// <summary>An integer, or a pointer made from one. The value is already wrapped to the type.</summary>
internal sealed record IntegerConstant(long Value, CType Type, SourcePosition Position) : Expression(Type, Position);

internal sealed record FloatConstant(double Value, CType Type, SourcePosition Position) : Expression(Type, Position);

/// <summary>A string literal. The bytes include the terminator.</summary>
internal sealed record StringLiteral(byte[] Bytes, CType Type, SourcePosition Position) : Expression(Type, Position);

internal sealed record SymbolReference(CSymbol Symbol, CType Type, SourcePosition Position)
    : Expression(Type, Position);

/// <summary>An unnamed automatic object, initialized each time the expression is reached.</summary>
internal sealed record CompoundLiteral(CSymbol Symbol, SourcePosition Position) : Expression(Symbol.Type, Position);

internal sealed record Dereference(Expression Pointer, CType Type, SourcePosition Position)
    : Expression(Type, Position);

internal sealed record MemberAccess(Expression Record, Member Member, CType Type, SourcePosition Position)
    : Expression(Type, Position);

internal sealed record AddressOf(Expression Operand, CType Type) : Expression(Type, Operand.Position);

internal sealed record Conversion(Expression Operand, CType Type) : Expression(Type, Operand.Position);

internal sealed record Negation(Expression Operand, SourcePosition Position) : Expression(Operand.Type, Position);

/// <summary>
/// An operator on operands of one type, but for the count of a shift and the bytes added to a pointer.
/// </summary>
internal sealed record Binary(Operator Operator, Expression Left, Expression Right, CType Type, SourcePosition Position)
    : Expression(Type, Position);

/// <summary>&amp;&amp; or ||.</summary>
internal sealed record Logical(bool IsAnd, Expression Left, Expression Right) : Expression(CType.Int, Left.Position);

internal sealed record Choice(Expression Condition, Expression WhenTrue, Expression WhenFalse)
    : Expression(WhenTrue.Type, Condition.Position);

internal sealed record Sequence(Expression First, Expression Second) : Expression(Second.Type, First.Position);

internal sealed record Assignment(Expression Target, Expression Value) : Expression(Value.Type, Target.Position);

/// <summary>A compound assignment, ++ or --. The new value is written in terms of two placeholders.</summary>
internal sealed record Update(
    Expression Target,
    Expression Operand,
    Placeholder TargetValue,
    Placeholder OperandValue,
    Expression Value,
    bool YieldsOld) : Expression(Value.Type, Target.Position);

/// <summary>Within an <see cref="Update"/>, what the target held or what the operand gave.</summary>
internal sealed record Placeholder(CType Type, SourcePosition Position) : Expression(Type, Position);

internal sealed record Call(Expression Callee, FunctionType Function, IReadOnlyList<Expression> Arguments)
    : Expression(Function.Result, Callee.Position);

/// <summary>GNU's ({ ...; value; }).</summary>
internal sealed record StatementExpression(Statement Body, Expression Value, SourcePosition Position)
    : Expression(Value.Type, Position);

/// <summary>The address just above the first unnamed argument of a variadic function.</summary>
internal sealed record VariadicArguments(SourcePosition Position) : Expression(CType.VoidPointer, Position);

/// <summary>va_arg: steps the list at an address and yields the argument.</summary>
internal sealed record NextArgument(Expression List, CType Type) : Expression(Type, List.Position);

/// <summary>A call of a system intrinsic. An omitted argument is null.</summary>
internal sealed record IntrinsicCall(
    IntrinsicSignature Intrinsic,
    IReadOnlyList<Expression?> Arguments,
    CType Type,
    SourcePosition Position) : Expression(Type, Position);

/// <summary>Space on the stack that lasts until the function returns.</summary>
internal sealed record StackAllocation(Expression Size) : Expression(CType.VoidPointer, Size.Position);

internal enum Operator
{
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    And,
    Or,
    Xor,
    ShiftLeft,
    ShiftRight,

    // The comparisons come last.
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}
