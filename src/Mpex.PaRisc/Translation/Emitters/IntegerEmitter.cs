using Mpex.PaRisc.Instructions;
using Mpex.PaRisc.Interpretation;
using Mpex.PaRisc.Translation.Il;

namespace Mpex.PaRisc.Translation.Emitters;

/// <summary>The counterparts of <see cref="Arithmetic"/> and <see cref="Logic"/>. Each gives its condition.</summary>
internal sealed class IntegerEmitter(Emission emission)
{
    private readonly RegisterCache registers = emission.Registers;

    private Value Carry => (registers.Read(RegisterCache.Carries) >> 32).To(Kind.Word);

    public Value Sum(in Decoded instruction)
    {
        bool subtracts = instruction.Operation == Operation.Subtract;
        bool usesCarry = instruction.Has(Traits.UsesCarry);
        if (instruction is { Condition: Condition.Never, Traits: <= Traits.Times8 })
        {
            registers[instruction.T] = (First(instruction) << instruction.Scale) + registers[instruction.B];
            return 0;
        }

        int shift = instruction.Scale;
        Value unshifted = emission.Pin(First(instruction));
        Value second = emission.Pin(registers[instruction.B]);
        Value a = unshifted << shift;
        Value b = subtracts ? ~second : second;
        Value carry = emission.Pin(usesCarry ? Carry : subtracts ? 1 : 0);
        Value result = emission.Pin(subtracts && !usesCarry ? a - second : a + b + carry);
        Value wide = a.To(Kind.Long) + b.To(Kind.Long) + carry.To(Kind.Long);
        Value overflow = ((a ^ result) & (b ^ result)).LessThan(0);
        Value below = (wide >> 32).IsZeroValue();
        if (shift != 0)
        {
            overflow |= !a.ShiftRightSigned(shift).EqualTo(unshifted);
            below &= (unshifted >> (32 - shift)).IsZeroValue();
        }

        Value less = (a.SignExtend() + b.SignExtend() + carry.To(Kind.Long)).LessThan(Value.Long(0));
        Value holds = subtracts && !usesCarry
            ? Comparison(instruction.Condition, a, second)
            : Choose(instruction.Condition, result, less, below, overflow);
        if (instruction.Has(Traits.TrapsOnOverflow))
        {
            emission.CheckNot(overflow);
        }

        if (instruction.Has(Traits.TrapsOnCondition))
        {
            emission.CheckNot(holds);
        }

        registers[instruction.T] = result;
        if (instruction.Has(Traits.SetsCarry))
        {
            registers.Write(RegisterCache.Carries, wide ^ (a ^ b).To(Kind.Long));
        }

        return holds;
    }

    public Value Compare(in Decoded instruction)
    {
        if (instruction.T == Decoded.Discard)
        {
            return Comparison(instruction.Condition, First(instruction), registers[instruction.B]);
        }

        Value a = emission.Pin(First(instruction));
        Value b = emission.Pin(registers[instruction.B]);
        registers[instruction.T] = 0;
        return Comparison(instruction.Condition, a, b);
    }

    public void DivideStep(in Decoded instruction)
    {
        Value subtracts = emission.Pin(registers.Read(RegisterCache.DivideStepBit));
        Value a = emission.Pin((registers[instruction.A] << 1) | Carry);
        Value b = emission.Pin(registers[instruction.B] ^ -subtracts);
        Value sum = emission.Pin(a.To(Kind.Long) + b.To(Kind.Long) + subtracts.To(Kind.Long));
        registers.Write(RegisterCache.DivideStepBit, (sum >> 32).To(Kind.Word) ^ (registers[instruction.B] >> 31));
        registers.Write(RegisterCache.Carries, sum ^ (a ^ b).To(Kind.Long));
        registers[instruction.T] = sum.To(Kind.Word);
    }

    /// <summary>
    /// Does <paramref name="count"/> pairs of <c>ds r,d,r</c> and <c>addc q,q,q</c> with one host division. They feed
    /// the carry and then the top bits of q into a non-restoring division by |d|, and shift its quotient into q.
    /// r holds the remainder so far, less |d| if the last quotient bit was 0; V holds that bit, inverted if d
    /// is negative.
    /// </summary>
    public void Divide(in Decoded step, int quotientRegister, int count)
    {
        Value sign = emission.Pin(registers[step.B].ShiftRightSigned(31));
        Value divisor = emission.Pin((registers[step.B] ^ sign) - sign);
        Value lastBit = registers.Read(RegisterCache.DivideStepBit) ^ (sign & 1);
        Value remainder = emission.Pin(registers[step.A] + (divisor & (lastBit - 1)));
        Value bits = emission.Pin(registers[quotientRegister].To(Kind.Long));
        Value incoming = ((Carry.To(Kind.Long) << 32) | bits) >> (33 - count);
        Value dividend = emission.Pin((remainder.To(Kind.Long) << count) | incoming);
        emission.Check(remainder.Below(divisor));

        Value quotient = emission.Pin(dividend / divisor.To(Kind.Long));
        Value low = emission.Pin(quotient.To(Kind.Word));
        Value shifted = emission.Pin((bits << count) | quotient);
        registers[step.T] = dividend.To(Kind.Word) - ((low | 1) * divisor);
        registers[quotientRegister] = shifted.To(Kind.Word);
        registers.Write(RegisterCache.DivideStepBit, (low ^ sign) & 1);
        registers.Write(RegisterCache.Carries, shifted << 31 >> 31);
    }

    public Value Logical(in Decoded instruction)
    {
        Value a = First(instruction);
        Value b = instruction.Operation == Operation.MoveBranch ? 0 : registers[instruction.B];
        Value result = instruction.Operation switch
        {
            Operation.And => a & b,
            Operation.AndComplement => a & ~b,
            Operation.Xor or Operation.UnitXor => a ^ b,
            Operation.UnitAddComplement => a + ~b,
            Operation.ShiftDouble when instruction.A == instruction.B && !instruction.Has(Traits.Variable) =>
                Host.RotateRight(a, instruction.Position),
            Operation.ShiftDouble =>
                (((a.To(Kind.Long) << 32) | b.To(Kind.Long)) >> Position(instruction)).To(Kind.Word),
            Operation.Extract => Extract(instruction, a),
            Operation.Deposit => Deposit(instruction, a, b),
            _ => a | b,
        };
        if (instruction.Condition != Condition.Never)
        {
            result = emission.Pin(result);
        }

        registers[instruction.T] = result;
        return Comparison(instruction.Condition, result, 0);
    }

    public Value TestBit(in Decoded instruction)
    {
        Value isSet = instruction.Has(Traits.Variable)
            ? (registers[instruction.A] << Position(instruction)).LessThan(0)
            : !(registers[instruction.A] & (0x80000000 >> instruction.Position)).IsZeroValue();
        return instruction.Condition == Condition.Less ? isSet : !isSet;
    }

    private static Value Comparison(int condition, Value a, Value b) => Negate(condition, (condition & 7) switch
    {
        Condition.Never => 0,
        Condition.Equal => a.EqualTo(b),
        Condition.Less => a.LessThan(b),
        Condition.LessOrEqual => !b.LessThan(a),
        Condition.Below => a.Below(b),
        Condition.BelowOrEqual => !b.Below(a),
        Condition.Overflow => ((a ^ b) & (a ^ (a - b))).LessThan(0),
        _ => (a ^ b) & 1,
    });

    private static Value Choose(int condition, Value result, Value less, Value below, Value overflow) =>
        Negate(condition, (condition & 7) switch
        {
            Condition.Never => 0,
            Condition.Equal => result.IsZeroValue(),
            Condition.Less => less,
            Condition.LessOrEqual => less | result.IsZeroValue(),
            Condition.Below => below,
            Condition.BelowOrEqual => below | result.IsZeroValue(),
            Condition.Overflow => overflow,
            _ => result & 1,
        });

    private static Value Negate(int condition, Value truth) => condition >= Condition.Negated ? !truth : truth;

    /// <summary>Whether a field is sure to include the word's leftmost bit, so that it needs no mask.</summary>
    private static bool ReachesTop(in Decoded instruction) =>
        instruction.Length == 32 || (!instruction.Has(Traits.Variable) && instruction.Length > instruction.Position);

    private Value First(in Decoded instruction) => registers[instruction.A] + instruction.Immediate;

    private Value Position(in Decoded instruction) =>
        instruction.Has(Traits.Variable) ? registers.Read(RegisterCache.ShiftAmount) : (int)instruction.Position;

    /// <summary>How far a field lies from the right end of the word.</summary>
    private Value Distance(in Decoded instruction) =>
        instruction.Has(Traits.Variable) ? Position(instruction) ^ 31 : 31 - instruction.Position;

    private Value Extract(in Decoded instruction, Value source)
    {
        int rest = ReachesTop(instruction) ? 0 : 32 - instruction.Length;
        if (instruction.Has(Traits.Signed))
        {
            return (source.ShiftRightSigned(Distance(instruction)) << rest).ShiftRightSigned(rest);
        }

        return rest == 0 ? source >> Distance(instruction) : (source >> Distance(instruction)) & (~0u >> rest);
    }

    private Value Deposit(in Decoded instruction, Value source, Value background)
    {
        uint ones = uint.MaxValue >> (32 - instruction.Length);
        Value bits = ReachesTop(instruction) ? source : source & ones;
        Value distance = Distance(instruction);
        return (bits << distance) | (background & ~((Value)ones << distance));
    }
}
