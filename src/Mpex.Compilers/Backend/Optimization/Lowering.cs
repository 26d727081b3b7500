using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Backend.Optimization;

/// <summary>
/// Rewrites multiplication and division. PA-RISC has shift-and-add, an unsigned multiply in the floating unit, and
/// for division only a millicode routine of some eighty instructions.
/// </summary>
internal sealed class Lowering(Simplifier s)
{
    private const int MaxShiftAndAddSteps = 6;

    private readonly WideLowering wide = new(s);

    /// <summary>The 64-bit product of two unsigned words.</summary>
    public static Value WideProduct(Simplifier s, Value x, Value y)
    {
        var (left, right) = (s.Unary(Op.Reinterpret, IrType.F32, x), s.Unary(Op.Reinterpret, IrType.F32, y));
        return s.Unary(Op.Reinterpret, IrType.I64, s.Emit(new Value(Op.MultiplyWide, IrType.F64, left, right)));
    }

    public Value? Rewrite(Value value)
    {
        if (value.Op is < Op.Add or > Op.Compare)
        {
            return null;
        }

        var x = value[0];
        if (x.Type != IrType.I32)
        {
            // PA-RISC 1.1 cannot negate a real, and subtracting from zero would lose the sign of zero.
            return x.Type == IrType.I64 ? wide.Rewrite(value)
                : value.Op == Op.Negate ? s.Make(Op.Multiply, x, s.Graph.Real(x.Type, -1))
                : null;
        }

        long c = value.Operands is [_, { IsConstant: true } constant] ? constant.Constant : 0;
        return value.Op switch
        {
            Op.Multiply => Multiply(x, value[1]),
            Op.Divide when c is not (0 or int.MinValue) => c > 0 ? Divide(x, c) : Negate(s.Make(Op.Divide, x, -c)),
            Op.DivideUnsigned when c != 0 => DivideUnsigned(x, (uint)c),
            Op.Remainder when c is not (0 or int.MinValue) => Remainder(Op.Divide, x, Math.Abs(c)),
            Op.RemainderUnsigned when c != 0 => Remainder(Op.DivideUnsigned, x, c),
            _ => null,
        };
    }

    // The cheapest way that was found to reach n from 1 within a number of instructions.
    private static Recipe? FindRecipe(long n, int budget)
    {
        if (n == 1 || budget <= 0)
        {
            return n == 1 ? new Recipe(null, Step.Start, 0, 0) : null;
        }

        Recipe? best = null;
        void Consider(long from, Step step, int shift, int cost)
        {
            int limit = (best?.Cost - 1 ?? budget) - cost;
            if (limit >= 0 && FindRecipe(from, limit) is { } before)
            {
                best = new Recipe(before, step, shift, before.Cost + cost);
            }
        }

        if (n % 2 == 0)
        {
            int zeros = (int)long.TrailingZeroCount(n);
            Consider(n >> zeros, Step.Shift, zeros, 1);
            return best;
        }

        for (int shift = 1; shift <= 3; shift++)
        {
            if (n % ((1 << shift) + 1) == 0)
            {
                Consider(n / ((1 << shift) + 1), Step.AddItself, shift, 1);
            }
        }

        int below = (int)long.TrailingZeroCount(n - 1);
        Consider((n - 1) >> below, Step.AddOperand, below, below <= 3 ? 1 : 2);
        int above = (int)long.TrailingZeroCount(n + 1);
        Consider((n + 1) >> above, Step.SubtractOperand, above, 2);
        return best;
    }

    private Value Multiply(Value x, Value y)
    {
        if (y.IsConstant && FindRecipe(Math.Abs(y.Constant), MaxShiftAndAddSteps) is { } recipe)
        {
            return y.Constant > 0 ? Follow(recipe, x) : Negate(Follow(recipe, x));
        }

        return s.Unary(Op.Low, IrType.I32, WideProduct(s, x, y));
    }

    private Value Follow(Recipe recipe, Value x)
    {
        if (recipe.Before is null)
        {
            return x;
        }

        var before = Follow(recipe.Before, x);
        var shifted = s.Make(Op.ShiftLeft, before, recipe.Shift);
        return recipe.Step switch
        {
            Step.AddItself => s.Make(Op.Add, shifted, before),
            Step.AddOperand => s.Make(Op.Add, shifted, x),
            Step.SubtractOperand => s.Make(Op.Subtract, shifted, x),
            _ => shifted,
        };
    }

    // Multiplies by a rounded-up reciprocal: Granlund and Montgomery, "Division by Invariant Integers" (1994).
    private Value Divide(Value x, long divisor)
    {
        int bits = (int)long.Log2(divisor - 1) + 1;
        var sign = s.Make(Op.ShiftRight, x, 31);
        if (long.IsPow2(divisor))
        {
            return s.Make(Op.ShiftRight, s.Make(Op.Add, x, s.Make(Op.And, sign, divisor - 1)), bits);
        }

        long reciprocal = ((1L << (31 + bits)) / divisor) + 1;
        var high = s.Make(Op.Subtract, HighProduct(x, reciprocal), s.Make(Op.And, sign, reciprocal));
        return s.Make(Op.Subtract, s.Make(Op.ShiftRight, high, bits - 1), sign);
    }

    private Value DivideUnsigned(Value x, uint divisor)
    {
        if (divisor > int.MaxValue)
        {
            return s.Compare(Condition.GreaterOrEqualUnsigned, x, s.Int(divisor));
        }

        int bits = (int)uint.Log2(divisor - 1) + 1;
        var high = HighProduct(x, ((((1L << bits) - divisor) << 32) / divisor) + 1);
        var half = s.Make(Op.ShiftRightUnsigned, s.Make(Op.Subtract, x, high), 1);
        return s.Make(Op.ShiftRightUnsigned, s.Make(Op.Add, half, high), bits - 1);
    }

    private Value Remainder(Op division, Value x, long divisor) =>
        s.Make(Op.Subtract, x, s.Make(Op.Multiply, s.Make(division, x, divisor), divisor));

    private Value HighProduct(Value x, long factor) => s.Unary(Op.High, IrType.I32, WideProduct(s, x, s.Int(factor)));

    private Value Negate(Value x) => s.Make(Op.Subtract, s.Int(0), x);

    /// <summary>What is done after shifting the product so far.</summary>
    private enum Step
    {
        Start,
        Shift,
        AddItself,
        AddOperand,
        SubtractOperand,
    }

    private sealed record Recipe(Recipe? Before, Step Step, int Shift, int Cost);
}
