using Mpex.Compilers.Common;
using Mpex.Compilers.Pascal.Source;

namespace Mpex.Compilers.Pascal.Tree;

internal abstract record Expression(SourcePosition Position)
{
    public SourceErrorException Error(string message) => new(Position, message);
}

/// <summary>A number, a string or NIL.</summary>
internal sealed record Literal(Token Token) : Expression(Token.Position);

internal sealed record Name(SourcePosition Position, string Text) : Expression(Position);

/// <summary>Kept because a variable in parentheses is no longer a variable.</summary>
internal sealed record Parenthesized(SourcePosition Position, Expression Value) : Expression(Position);

internal sealed record Unary(SourcePosition Position, string Operator, Expression Operand) : Expression(Position);

internal sealed record Binary(SourcePosition Position, string Operator, Expression Left, Expression Right)
    : Expression(Position);

internal sealed record Selection(Expression Record, Name Field) : Expression(Field.Position);

internal sealed record Dereference(SourcePosition Position, Expression Pointer) : Expression(Position);

/// <summary>A set; after a variable, its indexes; after a type's name, a constant of that type.</summary>
internal sealed record Brackets(SourcePosition Position, Expression? Prefix, List<Element> Elements)
    : Expression(Position);

/// <summary>The values of an array or a record, in parentheses, in a typed constant.</summary>
internal sealed record Components(SourcePosition Position, List<Element> Elements) : Expression(Position);

/// <summary>A value or a range. In a constant it may have a field's name or a repeat count before it.</summary>
internal sealed record Element(Expression Value, Expression? High = null, Name? Field = null, Expression? Count = null);

internal sealed record Call(Name Routine, List<ActualParameter> Arguments) : Expression(Routine.Position);

/// <summary>The value is null where a call omits it. Only WRITE takes a width and digits.</summary>
internal sealed record ActualParameter(Expression? Value, Expression? Width = null, Expression? Digits = null);
