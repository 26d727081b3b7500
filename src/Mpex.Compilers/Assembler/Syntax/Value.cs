using Mpex.Compilers.Assembler.Model;

namespace Mpex.Compilers.Assembler.Syntax;

/// <summary>What is known of an expression: <c>Selector' Plus - Minus + Constant</c>.</summary>
internal readonly record struct Value(long Constant, Label? Plus = null, Label? Minus = null)
{
    public Selector Selector { get; init; }

    /// <summary>
    /// Set when the expression does not have that form yet, and must be read again at the module's end.
    /// </summary>
    public DeferredExpression? Deferred { get; init; }

    public bool IsConstant => Plus is null && Minus is null && Deferred is null;

    /// <summary>Replaces named constants, and the distance between two labels of one subspace, by numbers.</summary>
    public Value Folded()
    {
        Value value = this;
        if (Plus is { IsAbsolute: true })
        {
            value = value with { Constant = value.Constant + Plus.Offset, Plus = null };
        }

        if (Minus is { IsAbsolute: true })
        {
            value = value with { Constant = value.Constant - Minus.Offset, Minus = null };
        }

        return Plus?.Section is { } section && section == Minus?.Section
            ? value with { Constant = Constant + Plus.Offset - Minus.Offset, Plus = null, Minus = null }
            : value;
    }
}

/// <summary>The text of an expression, and the place that its <c>.</c> stands for.</summary>
internal sealed record DeferredExpression(string Text, Label Here);
