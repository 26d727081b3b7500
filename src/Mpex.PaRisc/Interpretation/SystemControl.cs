using Mpex.PaRisc.Instructions;

namespace Mpex.PaRisc.Interpretation;

/// <summary>
/// Space and control registers. No guest is the operating system, so what needs level 0 traps at any level.
/// </summary>
internal static unsafe class SystemControl
{
    public const int LastWritableSpaceRegister = 4;

    private const int IntervalTimer = 16;

    public static Outcome Execute(State* state, Decoded* instruction)
    {
        uint source = state->General[instruction->A];
        uint address = state->General[instruction->B];
        ref uint target = ref state->General[instruction->T];
        switch (instruction->Operation)
        {
            case Operation.Nothing:
                break;
            case Operation.LoadSpaceId:
                target = MemoryReference.SpaceOf(state, instruction, address);
                break;
            case Operation.MoveToSpace when instruction->Space <= LastWritableSpaceRegister:
                state->Spaces[instruction->Space] = source;
                break;
            case Operation.MoveFromSpace:
                target = state->Spaces[instruction->Space];
                break;
            case Operation.MoveToControl when instruction->Immediate == State.ShiftAmountRegister:
                state->ShiftAmount = source & 31;
                break;
            case Operation.MoveFromControl when instruction->Immediate == State.ShiftAmountRegister:
                target = state->ShiftAmount;
                break;
            case Operation.MoveFromControl when instruction->Immediate == IntervalTimer:
                // It ticks once for each instruction, which keeps runs repeatable.
                target = (uint)(state->Deadline - state->Budget);
                break;
            case Operation.MoveFromControl when instruction->Immediate is 26 or 27:
                // Any level may read these two scratch registers, and none here may write them.
                target = 0;
                break;
            case Operation.ProbeRead or Operation.ProbeWrite:
                uint space = MemoryReference.SpaceOf(state, instruction, address);
                bool writing = instruction->Operation == Operation.ProbeWrite;
                target = MemoryReference.WindowOf(state, space).Admits(address, 1, writing) ? 1u : 0;
                break;
            case Operation.MoveToSpace or Operation.MoveToControl or Operation.MoveFromControl:
                return state->Raise(TrapKind.PrivilegedRegister);
            case Operation.Privileged:
                return state->Raise(TrapKind.PrivilegedOperation);
            case Operation.Break:
                return Outcome.Break;
            default:
                return state->Raise(TrapKind.IllegalInstruction);
        }

        return Outcome.Next;
    }
}
