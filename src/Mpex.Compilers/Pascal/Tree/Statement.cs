using Mpex.Compilers.Common;
using Mpex.Compilers.Pascal.Source;

namespace Mpex.Compilers.Pascal.Tree;

internal abstract record Statement
{
    public SourcePosition Position { get; init; }

    public Settings? Settings { get; init; }
}

internal sealed record Compound(List<Statement> Statements, SourcePosition End = default) : Statement;

internal sealed record Labeled(Name Label, Statement Body) : Statement;

internal sealed record Assignment(Expression Target, Expression Value) : Statement;

internal sealed record ProcedureCall(Call Call) : Statement;

internal sealed record Goto(Name Label) : Statement;

internal sealed record If(Expression Condition, Statement Then, Statement? Else) : Statement;

internal sealed record Case(Expression Selector, List<CaseArm> Arms, Compound? Otherwise) : Statement;

internal sealed record CaseArm(List<Element> Labels, Statement Body);

internal sealed record While(Expression Condition, Statement Body) : Statement;

internal sealed record Repeat(Compound Body, Expression Condition) : Statement;

internal sealed record For(
    Name Control,
    Expression First,
    bool IsDownward,
    Expression Last,
    Statement Body) : Statement;

internal sealed record With(List<Expression> Records, Statement Body) : Statement;
