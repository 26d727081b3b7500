namespace Mpex.Compilers.Ir;

/// <summary>A comparison. With a NaN operand only NotEqual holds.</summary>
internal enum Condition : byte
{
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    LessUnsigned,
    LessOrEqualUnsigned,
    GreaterUnsigned,
    GreaterOrEqualUnsigned,
}

internal static class Conditions
{
    /// <summary>The opposite, for integers.</summary>
    public static Condition Negated(this Condition condition) => condition switch
    {
        Condition.Equal => Condition.NotEqual,
        Condition.NotEqual => Condition.Equal,
        Condition.Less => Condition.GreaterOrEqual,
        Condition.LessOrEqual => Condition.Greater,
        Condition.Greater => Condition.LessOrEqual,
        Condition.GreaterOrEqual => Condition.Less,
        Condition.LessUnsigned => Condition.GreaterOrEqualUnsigned,
        Condition.LessOrEqualUnsigned => Condition.GreaterUnsigned,
        Condition.GreaterUnsigned => Condition.LessOrEqualUnsigned,
        _ => Condition.LessUnsigned,
    };

    /// <summary>The same test with its operands exchanged.</summary>
    public static Condition Swapped(this Condition condition) => condition switch
    {
        Condition.Less => Condition.Greater,
        Condition.LessOrEqual => Condition.GreaterOrEqual,
        Condition.Greater => Condition.Less,
        Condition.GreaterOrEqual => Condition.LessOrEqual,
        Condition.LessUnsigned => Condition.GreaterUnsigned,
        Condition.LessOrEqualUnsigned => Condition.GreaterOrEqualUnsigned,
        Condition.GreaterUnsigned => Condition.LessUnsigned,
        Condition.GreaterOrEqualUnsigned => Condition.LessOrEqualUnsigned,
        _ => condition,
    };

    public static bool IsUnsigned(this Condition condition) => condition >= Condition.LessUnsigned;

    public static Condition Unsigned(this Condition condition) =>
        condition is >= Condition.Less and <= Condition.GreaterOrEqual ? condition + 4 : condition;
}
