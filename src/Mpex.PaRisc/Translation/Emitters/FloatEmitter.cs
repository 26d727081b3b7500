using Mpex.PaRisc.FloatingPoint;
using Mpex.PaRisc.Instructions;
using Mpex.PaRisc.Translation.Il;

namespace Mpex.PaRisc.Translation.Emitters;

// Floating point on the host's unit.
//
// With rounding to nearest, an ordinary result is the same on the host as on the guest, and the only exception that it
// can raise is inexact. So each result is checked to be ordinary; a NaN, an infinity or an underflow goes to the
// interpreter, which marks the instruction so that the next translation calls it at once.
internal sealed class FloatEmitter(Emission emission, FloatMode mode)
{
    private readonly RegisterCache registers = emission.Registers;

    private Value Status => registers.Read(RegisterCache.FloatStatus);

    public static bool DependsOnMode(in Decoded instruction) =>
        instruction.Operation is >= Operation.FloatSquareRoot and < Operation.FixedMultiply;

    public bool CanEmit(in Decoded instruction) => instruction.Operation switch
    {
        Operation.FloatCopy or Operation.FloatAbsolute or Operation.FixedMultiply => true,
        Operation.FloatTest => instruction.Condition == 0,
        Operation.FloatCompare => instruction.Seen != Seen.Irregular,
        _ when instruction.Seen == Seen.Irregular || mode == FloatMode.Interpreted => false,
        Operation.FloatQuad or Operation.FloatRound => false,

        // These are so rarely exact that the mode soon changes.
        Operation.FloatDivide or Operation.FloatSquareRoot => mode == FloatMode.Inexact,
        Operation.FixedToFloat => mode == FloatMode.Inexact || !instruction.Has(Traits.WideSource),
        _ => true,
    };

    /// <returns>The condition of FTEST.</returns>
    public Value? Emit(in Decoded instruction)
    {
        bool wide = instruction.Has(Traits.WideSource);
        switch (instruction.Operation)
        {
            case Operation.FloatTest:
                return (Status >> FloatStatus.CompareShift) & 1;
            case Operation.FloatCompare:
                Compare(instruction.Condition, Read(instruction.A, wide), Read(instruction.B, wide));
                break;
            case Operation.FloatCopy:
                Write(instruction.T, wide ? Read(instruction.A, wide) : registers.ReadHalf(instruction.A));
                break;
            case Operation.FloatAbsolute:
                Write(instruction.T, Host.Absolute(Read(instruction.A, wide)));
                break;
            case Operation.FixedMultiply:
                Value factor = registers.ReadHalf(instruction.A).To(Kind.Long);
                Write(instruction.T, factor * registers.ReadHalf(instruction.B).To(Kind.Long));
                break;
            case Operation.FloatMultiplyAdd or Operation.FloatMultiplySubtract:
                MultiplyAndAdd(instruction, wide);
                break;
            default:
                Result result = Compute(instruction, wide);
                NoteInexact(result.IsExact);
                Write(instruction.T, result.Value);
                break;
        }

        return null;
    }

    private static Value Exponent(Value real) => real.Kind == Kind.Double
        ? (Host.BitsOf(real) >> 52).To(Kind.Word) & 0x7FF
        : (Host.BitsOf(real) >> 23) & 0xFF;

    private Value Read(int half, bool wide) =>
        wide ? registers.ReadDouble(half) : emission.Pin(Host.FromBits(registers.ReadHalf(half)));

    private void Write(int half, Value value)
    {
        if (value.Kind is Kind.Double or Kind.Long)
        {
            registers.WriteDouble(half, value);
        }
        else
        {
            registers.WriteHalf(half, value.IsFloat ? Host.BitsOf(value) : value);
        }
    }

    private void NoteInexact(Value? isExact)
    {
        if (mode == FloatMode.Tracking && isExact is not null)
        {
            registers.Write(RegisterCache.FloatStatus, Status | ((isExact ^ 1) << FloatStatus.FlagShift));
        }
    }

    private void Compare(int condition, Value a, Value b)
    {
        Value holds = (condition >> 2) switch
        {
            0 => 0,
            1 => a.EqualTo(b),
            2 => a.LessThan(b),
            3 => !b.LessThan(a),
            4 => b.LessThan(a),
            5 => !a.LessThan(b),
            6 => !a.EqualTo(b),
            _ => 1,
        };
        emission.Check(a.EqualTo(a));
        emission.Check(b.EqualTo(b));
        Value older = (Status >> 1) & (FloatStatus.Queue & (FloatStatus.Queue >> 1));
        Value last = (Status & FloatStatus.Compare) >> FloatStatus.CompareToQueue;
        Value others = Status & ~(FloatStatus.Compare | FloatStatus.Queue);
        registers.Write(RegisterCache.FloatStatus, others | older | last | (holds << FloatStatus.CompareShift));
    }

    private void MultiplyAndAdd(in Decoded instruction, bool wide)
    {
        Value addend = Read(instruction.Position, wide);
        Result product = Multiply(Read(instruction.A, wide), Read(instruction.B, wide));
        Result sum =
            Add(Read(instruction.Length, wide), addend, instruction.Operation == Operation.FloatMultiplySubtract);
        NoteInexact(product.IsExact! & sum.IsExact!);
        Write(instruction.T, product.Value);
        Write(instruction.Length, sum.Value);
    }

    private Result Compute(in Decoded instruction, bool wide)
    {
        bool toWide = instruction.Has(Traits.WideTarget);
        Kind target = toWide ? Kind.Double : Kind.Single;
        if (instruction.Operation == Operation.FixedToFloat)
        {
            Value integer =
                emission.Pin(wide ? registers.ReadDoubleBits(instruction.A) : registers.ReadHalf(instruction.A));
            Value real = emission.Pin(integer.To(target));
            return new(real, toWide ? null : real.To(Kind.Double).EqualTo(integer.To(Kind.Double)));
        }

        Value a = Read(instruction.A, wide);
        switch (instruction.Operation)
        {
            case Operation.FloatAdd or Operation.FloatSubtract:
                return Add(a, Read(instruction.B, wide), instruction.Operation == Operation.FloatSubtract);
            case Operation.FloatMultiply:
                return Multiply(a, Read(instruction.B, wide));
            case Operation.FloatDivide:
                return new(Ordinary(a / Read(instruction.B, wide), a.IsZeroValue()), null);
            case Operation.FloatSquareRoot:
                return new(Finite(Host.SquareRoot(a)), null);
            case Operation.FloatToFloat:
                Value converted = Ordinary(a.To(target), a.IsZeroValue());
                return new(converted, converted.To(a.Kind).EqualTo(a));
            default:
                Value exact = a.To(Kind.Double);
                Value rounded =
                    emission.Pin(instruction.Operation == Operation.FloatTruncate ? exact : Host.Round(exact));
                emission.Check(
                    Host.Absolute(rounded).LessThan(Value.Real(Kind.Double, toWide ? 1UL << 63 : 1UL << 31)));
                Value whole = emission.Pin(rounded.To(toWide ? Kind.Long : Kind.Word));
                return new(whole, whole.To(Kind.Double).EqualTo(exact));
        }
    }

    /// <summary>A sum cannot underflow. It is exact if taking away either term leaves the other.</summary>
    private Result Add(Value a, Value b, bool subtract)
    {
        Value sum = Finite(subtract ? a - b : a + b);
        Value term = subtract ? -b : b;
        return new(sum, (sum - a).EqualTo(term) & (sum - term).EqualTo(a));
    }

    private Result Multiply(Value a, Value b)
    {
        Value product = Ordinary(a * b, a.IsZeroValue() | b.IsZeroValue());
        Value isExact = a.Kind == Kind.Double
            ? Host.FusedMultiplyAdd(a, b, -product).IsZeroValue()
            : (a.To(Kind.Double) * b.To(Kind.Double)).EqualTo(product.To(Kind.Double));
        return new(product, isExact);
    }

    private Value Finite(Value real)
    {
        real = emission.Pin(real);
        emission.Check(Host.Absolute(real).LessThan(Value.Real(real.Kind, double.PositiveInfinity)));
        return real;
    }

    /// <summary>
    /// Checks that a result is neither huge nor tiny, or else is a zero that an operand accounts for.
    /// </summary>
    private Value Ordinary(Value real, Value mayBeZero)
    {
        var format = new FloatFormat(real.Kind == Kind.Double);
        real = emission.Pin(real);
        Target failure = emission.Failure();
        Target done = emission.Writer.NewTarget();
        int span = (2 * format.Bias) + 1 - format.LeastOrdinaryExponent;
        emission.Writer.JumpIf((Exponent(real) - format.LeastOrdinaryExponent).Below(span), done);
        emission.Writer.JumpUnless(real.IsZeroValue() & mayBeZero, failure);
        emission.Writer.Place(done);
        return real;
    }

    /// <param name="Value">A result that has passed its checks.</param>
    /// <param name="IsExact">Whether it is exact; null if it always is, or the mode does not ask.</param>
    private sealed record Result(Value Value, Value? IsExact);
}
