using System.Runtime.CompilerServices;
using Mpex.PaRisc.Instructions;

namespace Mpex.PaRisc.Interpretation;

/// <summary>Logic, shifts and bit fields. Each gives its condition. A position names a field's rightmost bit.</summary>
internal static unsafe class Logic
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Finish(State* state, Decoded* instruction, uint result)
    {
        state->General[instruction->T] = result;
        return instruction->Condition != 0 && Condition.HoldsForLogical(instruction->Condition, result);
    }

    public static bool Bitwise(State* state, Decoded* instruction)
    {
        uint a = state->General[instruction->A];
        uint b = state->General[instruction->B];
        return Finish(state, instruction, instruction->Operation switch
        {
            Operation.And => a & b,
            Operation.AndComplement => a & ~b,
            Operation.Or => a | b,
            _ => a ^ b,
        });
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool ShiftDouble(State* state, Decoded* instruction)
    {
        ulong pair = ((ulong)state->General[instruction->A] << 32) | state->General[instruction->B];
        return Finish(state, instruction, (uint)(pair >> Position(state, instruction)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Extract(State* state, Decoded* instruction)
    {
        uint source = state->General[instruction->A];
        int shift = 31 - Position(state, instruction);
        int rest = 32 - instruction->Length;
        uint result = instruction->Has(Traits.Signed)
            ? (uint)((int)source >> shift << rest >> rest)
            : source >> shift << rest >> rest;
        return Finish(state, instruction, result);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Deposit(State* state, Decoded* instruction)
    {
        int shift = 31 - Position(state, instruction);
        uint mask = uint.MaxValue >> (32 - instruction->Length) << shift;
        uint value = Arithmetic.First(state, instruction) << shift;
        return Finish(state, instruction, (value & mask) | (state->General[instruction->B] & ~mask));
    }

    public static bool MoveAndTest(State* state, Decoded* instruction) =>
        Finish(state, instruction, Arithmetic.First(state, instruction));

    public static bool TestBit(State* state, Decoded* instruction) =>
        ((int)(state->General[instruction->A] << Position(state, instruction)) < 0)
        == (instruction->Condition == Condition.Less);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Position(State* state, Decoded* instruction) =>
        instruction->Has(Traits.Variable) ? (int)state->ShiftAmount : instruction->Position;
}
