using System.Runtime.CompilerServices;
using Mpex.PaRisc.Instructions;

namespace Mpex.PaRisc.Interpretation;

/// <summary>Sums and what follows from them. A subtraction is the sum a + ~b + 1, as in the manual.</summary>
internal static unsafe class Arithmetic
{
    private const Traits Unusual = Traits.UsesCarry | Traits.TrapsOnOverflow | Traits.TrapsOnCondition;

    public static Outcome Sum(State* state, Decoded* instruction)
    {
        uint carry = instruction->Operation == Operation.Subtract ? 1u : 0;
        uint unshifted = First(state, instruction);
        uint b = state->General[instruction->B] ^ (0 - carry);
        int shift = instruction->Scale;
        uint a = unshifted << shift;
        ulong sum = (ulong)a + b + (instruction->Has(Traits.UsesCarry) ? state->Carries >> 32 : carry);
        uint result = (uint)sum;
        uint overflow = Overflow(a, b, result);

        // What SHnADD shifts out counts as an overflow too.
        uint below = sum >> 32 == 0 && a >> shift == unshifted ? 1u : 0;
        uint anyOverflow = (int)a >> shift == (int)unshifted ? overflow : 1;
        if (anyOverflow != 0 && instruction->Has(Traits.TrapsOnOverflow))
        {
            return state->Raise(TrapKind.Overflow);
        }

        bool holds = Condition.Holds(instruction->Condition, result, (result >> 31) ^ overflow, below, anyOverflow);
        if (holds && instruction->Has(Traits.TrapsOnCondition))
        {
            return state->Raise(TrapKind.Conditional);
        }

        state->General[instruction->T] = result;
        if (instruction->Has(Traits.SetsCarry))
        {
            state->Carries = sum ^ a ^ b;
        }

        return holds ? Outcome.Nullify : Outcome.Next;
    }

    /// <summary>Whether a sum has no condition, no trap and no carry in.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsPlain(Decoded* instruction) =>
        (instruction->Condition | (int)(instruction->Traits & Unusual)) == 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddPlain(State* state, Decoded* instruction)
    {
        uint a = First(state, instruction) << instruction->Scale;
        uint b = state->General[instruction->B];
        state->General[instruction->T] = a + b;
        if (instruction->Has(Traits.SetsCarry))
        {
            state->Carries = ((ulong)a + b) ^ a ^ b;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void SubtractPlain(State* state, Decoded* instruction)
    {
        uint a = First(state, instruction);
        uint b = ~state->General[instruction->B];
        state->General[instruction->T] = a + b + 1;
        state->Carries = ((ulong)a + b + 1) ^ a ^ b;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Compare(State* state, Decoded* instruction)
    {
        uint a = First(state, instruction);
        uint b = state->General[instruction->B];
        uint less = (int)a < (int)b ? 1u : 0;
        return Condition.Holds(instruction->Condition, a - b, less, a < b ? 1u : 0, less ^ ((a - b) >> 31));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool CompareClear(State* state, Decoded* instruction)
    {
        bool holds = Compare(state, instruction);
        state->General[instruction->T] = 0;
        return holds;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AddAndTest(State* state, Decoded* instruction)
    {
        uint a = First(state, instruction);
        uint b = state->General[instruction->B];
        uint sum = a + b;
        uint overflow = Overflow(a, b, sum);
        state->General[instruction->T] = sum;
        return Condition.Holds(instruction->Condition, sum, (sum >> 31) ^ overflow, sum >= a ? 1u : 0, overflow);
    }

    /// <summary>One step of a non-restoring division: V says whether to subtract the divisor or add it back.</summary>
    public static Outcome DivideStep(State* state, Decoded* instruction)
    {
        uint dividend = state->General[instruction->A];
        uint divisor = state->General[instruction->B];
        uint subtracts = state->DivideStepBit;
        uint a = (dividend << 1) | (uint)(state->Carries >> 32);
        uint b = divisor ^ (0 - subtracts);
        ulong sum = (ulong)a + b + subtracts;
        uint result = (uint)sum;
        uint carry = (uint)(sum >> 32);
        state->General[instruction->T] = result;
        state->Carries = sum ^ a ^ b;
        state->DivideStepBit = carry ^ (divisor >> 31);
        if (instruction->Condition == 0)
        {
            return Outcome.Next;
        }

        uint overflow = Overflow(a, b, result);
        uint unsignedOverflow = (carry ^ subtracts) | (dividend >> 31);
        uint below = unsignedOverflow ^ subtracts ^ 1;
        uint anyOverflow = overflow | ((dividend ^ a) >> 31);
        bool holds = Condition.Holds(instruction->Condition, result, (result >> 31) ^ overflow, below, anyOverflow);
        return holds ? Outcome.Nullify : Outcome.Next;
    }

    /// <summary>The operations on the digits, bytes and halfwords of a word.</summary>
    public static Outcome Unit(State* state, Decoded* instruction)
    {
        uint first = state->General[instruction->A];
        uint second = state->General[instruction->B];
        uint carried = (uint)(state->Carries >> 4) & 0x11111111;
        (uint a, uint b, uint carry) = instruction->Operation switch
        {
            Operation.UnitXor => (first ^ second, 0u, 0u),
            Operation.UnitAddComplement => (first, ~second, 0u),
            Operation.DecimalCorrect => (second, ~((carried ^ 0x11111111) * 6), 1u),
            _ => (second, carried * 6, 0u),
        };
        ulong sum = (ulong)a + b + carry;
        bool holds = Condition.HoldsForUnits(instruction->Condition, (uint)sum, sum ^ a ^ b);
        if (holds && instruction->Has(Traits.TrapsOnCondition))
        {
            return state->Raise(TrapKind.Conditional);
        }

        state->General[instruction->T] = (uint)sum;
        return holds ? Outcome.Nullify : Outcome.Next;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint First(State* state, Decoded* instruction) =>
        state->General[instruction->A] + (uint)instruction->Immediate;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Overflow(uint a, uint b, uint sum) => ((a ^ sum) & (b ^ sum)) >> 31;
}
