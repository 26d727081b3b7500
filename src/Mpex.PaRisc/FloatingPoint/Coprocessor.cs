using Mpex.PaRisc.Instructions;
using Mpex.PaRisc.Interpretation;

namespace Mpex.PaRisc.FloatingPoint;

// The floating-point operations (PA-RISC 1.1 Architecture, chapter 6).
//
// Our choice: an enabled exception traps at the instruction that causes it, which then changes nothing. The machine
// delays the trap and describes it in exception registers; here those stay empty.
internal static unsafe class Coprocessor
{
    public static Outcome Execute(State* state, Decoded* instruction)
    {
        switch (instruction->Operation)
        {
            case Operation.FloatQuad:
                return state->Raise(TrapKind.FloatUnimplemented);
            case Operation.FloatTest:
                return FloatStatus.Test(state->FloatStatus, instruction->Condition) ? Outcome.Nullify : Outcome.Next;
            case Operation.FloatIdentify:
                // Model 0 is reserved for emulation in software.
                state->FloatStatus = 0;
                return Outcome.Next;
        }

        return TryOnHost(state, instruction) ? Outcome.Next : ExecuteInSoftware(state, instruction);
    }

    private static Outcome ExecuteInSoftware(State* state, Decoded* instruction)
    {
        var unit = new SoftFloat(state->FloatStatus);
        var format = new FloatFormat(instruction->Has(Traits.WideSource));
        ulong a = Read(state, instruction->A, format.IsDouble);
        ulong b = Read(state, instruction->B, format.IsDouble);
        ulong result = Compute(ref unit, instruction, a, b);
        bool isPair = instruction->Operation is Operation.FloatMultiplyAdd or Operation.FloatMultiplySubtract;
        ulong sum = !isPair ? 0 : unit.Add(
            format,
            Read(state, instruction->Length, format.IsDouble),
            Read(state, instruction->Position, format.IsDouble),
            subtract: instruction->Operation == Operation.FloatMultiplySubtract);

        bool computes = instruction->Operation > Operation.FloatAbsolute;
        bool isExtreme = computes && (IsExtreme(instruction, result) || IsExtreme(instruction, sum));
        if (isExtreme || unit.Raised > FloatExceptions.Inexact)
        {
            instruction->Seen = Seen.Irregular;
        }

        FloatExceptions trapped = unit.Raised & FloatStatus.EnabledIn(state->FloatStatus);
        if (trapped != FloatExceptions.None)
        {
            // The gravest exception has the highest bit, and the kinds of trap are listed in the opposite order.
            return state->Raise(TrapKind.FloatInexact - int.Log2((int)trapped));
        }

        state->FloatStatus |= (uint)unit.Raised << FloatStatus.FlagShift;
        if (instruction->Operation == Operation.FloatCompare)
        {
            instruction->Seen |= format.IsNaN(a) || format.IsNaN(b) ? Seen.Irregular : Seen.Nothing;
            state->FloatStatus = FloatStatus.WithCompare(state->FloatStatus, result != 0);
            return Outcome.Next;
        }

        Write(state, instruction->T, instruction->Has(Traits.WideTarget), result);
        if (isPair)
        {
            Write(state, instruction->Length, format.IsDouble, sum);
        }

        return Outcome.Next;
    }

    /// <summary>Once the inexact flag is set, an ordinary double in the default mode has nothing to report.</summary>
    private static bool TryOnHost(State* state, Decoded* instruction)
    {
        if ((state->FloatStatus & (FloatStatus.Unusual | FloatStatus.InexactFlag)) != FloatStatus.InexactFlag
            || !instruction->Has(Traits.WideSource))
        {
            return false;
        }

        double a = ((double*)state->Floats)[instruction->A / 2];
        double b = ((double*)state->Floats)[instruction->B / 2];
        ulong result = BitConverter.DoubleToUInt64Bits(instruction->Operation switch
        {
            Operation.FloatAdd => a + b,
            Operation.FloatSubtract => a - b,
            Operation.FloatMultiply => a * b,
            Operation.FloatDivide => a / b,
            _ => 0,
        });
        if (result << 1 == 0 || IsExtreme(instruction, result))
        {
            return false;
        }

        state->Floats[instruction->T / 2] = result;
        return true;
    }

    private static ulong Compute(ref SoftFloat unit, Decoded* instruction, ulong a, ulong b)
    {
        var from = new FloatFormat(instruction->Has(Traits.WideSource));
        var to = new FloatFormat(instruction->Has(Traits.WideTarget));
        return instruction->Operation switch
        {
            Operation.FloatCompare => unit.Compare(from, a, b, instruction->Condition) ? 1UL : 0,
            Operation.FloatCopy => a,
            Operation.FloatAbsolute => from.Magnitude(a),
            Operation.FloatSquareRoot => unit.SquareRoot(from, a),
            Operation.FloatRound => unit.RoundToInteger(from, a),
            Operation.FloatToFloat => unit.Convert(from, to, a),
            Operation.FixedToFloat => unit.FromInteger(to, from.IsDouble ? (long)a : (int)a),
            Operation.FloatToFixed => unit.ToInteger(from, a, to.IsDouble, truncate: false),
            Operation.FloatTruncate => unit.ToInteger(from, a, to.IsDouble, truncate: true),
            Operation.FloatAdd => unit.Add(from, a, b, subtract: false),
            Operation.FloatSubtract => unit.Add(from, a, b, subtract: true),
            Operation.FloatDivide => unit.Divide(from, a, b),
            Operation.FixedMultiply => a * b,
            _ => unit.Multiply(from, a, b),
        };
    }

    /// <summary>Whether a result is one that translated code leaves to us: a NaN, an infinity or a denormal.</summary>
    private static bool IsExtreme(Decoded* instruction, ulong result)
    {
        var format = new FloatFormat(instruction->Has(Traits.WideTarget));
        ulong magnitude = format.Magnitude(result);
        bool isTiny = magnitude != 0 && (int)(magnitude >> format.FractionBits) < format.LeastOrdinaryExponent;
        return (isTiny || magnitude >= format.Infinity)
            && instruction->Operation is not (Operation.FloatToFixed or Operation.FloatTruncate
                or Operation.FixedMultiply);
    }

    private static ulong Read(State* state, int half, bool wide) =>
        wide ? state->Floats[half / 2] : ((uint*)state->Floats)[State.HalfIndex(half)];

    private static void Write(State* state, int half, bool wide, ulong value)
    {
        if (wide)
        {
            state->Floats[half / 2] = value;
        }
        else
        {
            ((uint*)state->Floats)[State.HalfIndex(half)] = (uint)value;
        }
    }
}
