using Mpex.Compilers.Common;

namespace Mpex.Compilers.C.Tree;

/// <summary>A checked statement. break, continue and case have become labels and jumps.</summary>
internal abstract record Statement(SourcePosition Position);

internal sealed record Compound(IReadOnlyList<Statement> Statements, SourcePosition Position) : Statement(Position);

internal sealed record ExpressionStatement(Expression Expression) : Statement(Expression.Position);

/// <summary>Gives an automatic variable its initial value.</summary>
internal sealed record Initialization(CSymbol Variable) : Statement(Variable.Position);

/// <summary>Makes room for a variable-length array, in place of any that this declaration made before.</summary>
internal sealed record ArrayAllocation(CSymbol Variable) : Statement(Variable.Position);

internal sealed record IfStatement(
    IReadOnlyList<(Expression Condition, Statement Body)> Arms,
    Statement? Else,
    SourcePosition Position) : Statement(Position);

/// <summary>A while, for or do statement.</summary>
internal sealed record Loop(Statement Body, Label Continue, Label Break, SourcePosition Position) : Statement(Position)
{
    public Expression? Condition { get; init; }

    public Expression? Step { get; init; }

    public bool TestsFirst { get; init; } = true;
}

/// <summary>Jumps to the label of the case that holds the value.</summary>
internal sealed record Dispatch(Expression Value, IReadOnlyList<CaseLabel> Cases, Label Default)
    : Statement(Value.Position);

internal sealed record CaseLabel(long Low, long High, Label Label);

internal sealed record LabelDefinition(Label Label, SourcePosition Position) : Statement(Position);

internal sealed record Jump(Label Target, SourcePosition Position) : Statement(Position);

internal sealed record ReturnStatement(Expression? Value, SourcePosition Position) : Statement(Position);

/// <summary>A place in a function that can be jumped to.</summary>
internal sealed class Label
{
    public bool IsDefined { get; set; }
}
