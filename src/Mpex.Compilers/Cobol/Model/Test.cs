using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Cobol.Model;

/// <summary>A condition.</summary>
internal abstract record Test
{
    public static Test True => new AllOf([]);

    public static Test False => new AnyOf([]);

    /// <summary>The subject equals a value, or lies in a range.</summary>
    public static Test Within(Expression subject, Expression low, Expression? high) => high is null
        ? new Relation(subject, Condition.Equal, low)
        : new AllOf(
            [new Relation(subject, Condition.GreaterOrEqual, low), new Relation(subject, Condition.LessOrEqual, high)]);

    public Test NegatedIf(bool isNegated) => isNegated ? new Negation(this) : this;
}

internal sealed record Relation(Expression Left, Condition Condition, Expression Right) : Test;

internal sealed record Negation(Test Operand) : Test;

internal sealed record AllOf(IReadOnlyList<Test> Operands) : Test;

internal sealed record AnyOf(IReadOnlyList<Test> Operands) : Test;

/// <summary>Every character is one of the members. With none given, the test is NUMERIC.</summary>
internal sealed record ClassTest(Expression Operand, byte[]? Members) : Test;

internal sealed record SwitchTest(int Number, bool IsOn) : Test;

/// <summary>What stood where a condition might have, as a subject of EVALUATE may.</summary>
internal sealed record BareValue(Expression Value) : Test;
