using System.Runtime.CompilerServices;
using Mpex.PaRisc.Instructions;
using Mpex.PaRisc.Memory;

namespace Mpex.PaRisc.Interpretation;

/// <summary>
/// The interpreter's inner loop: the common forms of the common instructions, at user level and within one code space.
/// It makes no calls, so that its variables stay in host registers, and stops at anything else.
/// </summary>
internal static unsafe class FastLoop
{
    /// <summary>Runs until the budget is down to <paramref name="floor"/>, which a hot branch target raises.</summary>
    public static void Run(State* state, CodeSpace code, int hot, ref long floor)
    {
        Decoded* first = code.Instructions;
        Decoded* end = first + (code.Length / 4);
        uint start = code.Start | 3;
        Decoded* current = code.At(state->Pc);
        Decoded* next = code.At(state->NextPc);

        // One step is held back, so that a nullified instruction never overdraws the budget.
        long left = state->Budget - floor - 1;
        long unspent = floor + 1;
        while (left > 0)
        {
            Decoded* target = next + 1;
            bool holds;
            switch (current->Operation)
            {
                case Operation.LoadOffset:
                    state->General[current->T] = state->General[current->B] + (uint)current->Immediate;
                    goto Done;
                case Operation.Add when Arithmetic.IsPlain(current):
                    Arithmetic.AddPlain(state, current);
                    goto Done;
                case Operation.Subtract when Arithmetic.IsPlain(current):
                    Arithmetic.SubtractPlain(state, current);
                    goto Done;
                case Operation.Load when MemoryReference.TryLoad(state, current):
                    goto Done;
                case Operation.Store when MemoryReference.TryStore(state, current):
                    goto Done;
                case Operation.Or:
                    holds = Logic.Finish(state, current, state->General[current->A] | state->General[current->B]);
                    goto Computed;
                case Operation.And:
                    holds = Logic.Finish(state, current, state->General[current->A] & state->General[current->B]);
                    goto Computed;
                case Operation.Xor:
                    holds = Logic.Finish(state, current, state->General[current->A] ^ state->General[current->B]);
                    goto Computed;
                case Operation.Extract:
                    holds = Logic.Extract(state, current);
                    goto Computed;
                case Operation.Deposit:
                    holds = Logic.Deposit(state, current);
                    goto Computed;
                case Operation.ShiftDouble:
                    holds = Logic.ShiftDouble(state, current);
                    goto Computed;
                case Operation.CompareClear:
                    holds = Arithmetic.CompareClear(state, current);
                    goto Computed;
                case Operation.CompareBranch when Reaches(current, current->Displacement, first, end):
                    holds = Arithmetic.Compare(state, current);
                    break;
                case Operation.AddBranch when Reaches(current, current->Displacement, first, end):
                    holds = Arithmetic.AddAndTest(state, current);
                    break;
                case Operation.Branch when Reaches(current, current->Immediate, first, end):
                    state->General[current->T] = start + (4 * (uint)(target - first));
                    target = current + 2 + (current->Immediate >> 2);
                    holds = current->Has(Traits.Nullifies);
                    goto Taken;
                case Operation.BranchVectored:
                    target =
                        first + ((state->General[current->B] + (state->General[current->A] << 3) - (start - 3)) >> 2);
                    if (target >= end || (hot != 0 && target->LastSource != start + (4 * (uint)(current - first))))
                    {
                        goto Stop;
                    }

                    holds = current->Has(Traits.Nullifies);
                    goto Taken;
                default:
                    goto Stop;
            }

            // A conditional branch. From Taken on, holds says whether the next instruction is nullified.
            if (!holds)
            {
                holds = Branches.NullifiesWhen(taken: false, current);
                goto Nullify;
            }

            target = current + 2 + (current->Displacement >> 2);
            holds = Branches.NullifiesWhen(taken: true, current);

        Taken:
            current->Diversions++;
            if (hot != 0 && Interpreter.IsWorthALook(target, hot) && left >= 2)
            {
                // Stop after the delay slot.
                unspent += left - 2;
                left = 2;
                floor = unspent;
            }

            goto Nullify;

        Computed:
            current->Diversions += holds ? 1u : 0;

        Nullify:
            if (holds)
            {
                next = target++;
                left--;
            }

        Done:
            current->Count++;
            current = next;
            next = target;
            left--;
        }

    Stop:
        state->Pc = start + (4 * (uint)(current - first));
        state->NextPc = start + (4 * (uint)(next - first));
        state->Budget = unspent + left;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Reaches(Decoded* branch, int displacement, Decoded* first, Decoded* end)
    {
        Decoded* target = branch + 2 + (displacement >> 2);
        return target >= first && target < end;
    }
}
