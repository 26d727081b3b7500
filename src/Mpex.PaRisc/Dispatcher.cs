using Mpex.PaRisc.Interpretation;
using Mpex.PaRisc.Memory;

namespace Mpex.PaRisc;

/// <summary>Hands the program counter to the interpreter or to translated code, until the budget is spent.</summary>
internal sealed unsafe class Dispatcher(AddressSpace memory, Engine engine)
{
    private HashSet<LongPointer>? breakpoints;
    private long stepsAtLastBreakpoint = -1;

    public HashSet<LongPointer> Breakpoints => breakpoints ??= [];

    public StopReason Run(State* state)
    {
        ulong watched = breakpoints is null ? 0 : WatchMask(breakpoints);
        while (state->Budget > 0)
        {
            CodeSpace? code = memory.Code(state->PcSpace);
            if (code is null || !code.Contains(state->Pc))
            {
                if (!state->Nullify)
                {
                    state->Raise(TrapKind.InstructionAddress);
                    return StopReason.Trap;
                }

                state->Skip();
                continue;
            }

            if (watched != 0 && IsAtNewBreakpoint(state))
            {
                return StopReason.Breakpoint;
            }

            Outcome outcome = Interpreter.Run(state, code, watched, engine == Engine.Interpreter ? 0 : int.MaxValue);
            if (outcome != Outcome.Next)
            {
                return outcome == Outcome.Break ? StopReason.Break : StopReason.Trap;
            }
        }

        return StopReason.StepLimit;
    }

    private static ulong WatchMask(HashSet<LongPointer> breakpoints)
    {
        ulong mask = 0;
        foreach (LongPointer breakpoint in breakpoints)
        {
            mask |= Interpreter.WatchBit(breakpoint.Offset);
        }

        return mask;
    }

    private bool IsAtNewBreakpoint(State* state)
    {
        long steps = state->Deadline - state->Budget;
        if (state->Nullify || steps == stepsAtLastBreakpoint || !Breakpoints.Contains(new(state->PcSpace, state->Pc & ~3u)))
        {
            return false;
        }

        stepsAtLastBreakpoint = steps;
        return true;
    }
}
