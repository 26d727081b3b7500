using System.Runtime.CompilerServices;
using Mpex.PaRisc.FloatingPoint;
using Mpex.PaRisc.Instructions;
using Mpex.PaRisc.Memory;

namespace Mpex.PaRisc.Interpretation;

// The interpreter, which also defines what translated code must do.
//
// PA-RISC runs from a queue of two addresses. A taken branch changes only the one that enters the queue next, which is
// all there is to a delay slot, even one that holds another branch (PA-RISC 1.1 Architecture, chapter 3).
// A word is decoded when it first runs. An instruction that traps changes nothing.
internal static unsafe class Interpreter
{
    /// <summary>The bit that stands for an address in a mask of addresses to stop at.</summary>
    public static ulong WatchBit(uint offset) => 1UL << (int)(offset >> 2);

    /// <summary>
    /// Runs at least one instruction, and goes on until the budget is spent, control leaves the code space, or it comes
    /// to a watched address, to translated code, or to a place that branches have reached <paramref name="hot"/> times.
    /// With a <paramref name="hot"/> of 0, no profile is kept.
    /// </summary>
    /// <returns>Next, Trap or Break.</returns>
    public static Outcome Run(State* state, CodeSpace code, ulong watched, int hot)
    {
        long floor = 0;
        uint space = state->PcSpace;
        do
        {
            if (watched == 0 && !state->Nullify && (state->Pc & state->NextPc & 3) == 3 && code.Contains(state->NextPc)
                && state->NextPcSpace == space)
            {
                FastLoop.Run(state, code, hot, ref floor);
                if (state->Budget <= floor || !code.Contains(state->Pc))
                {
                    break;
                }
            }

            Outcome outcome = Step(state, code, hot, ref floor);
            if (outcome != Outcome.Next)
            {
                return outcome;
            }
        }
        while (state->Budget > floor && state->PcSpace == space && code.Contains(state->Pc)
            && (watched & WatchBit(state->Pc)) == 0);

        return Outcome.Next;
    }

    /// <summary>Runs an instruction that is no branch, for translated code that has no faster way.</summary>
    public static Outcome ExecuteAlone(State* state, Decoded* instruction)
    {
        uint unused = 0;
        return Execute(state, instruction, 0, ref unused);
    }

    /// <summary>Counts an arrival by a branch, and tells whether the dispatcher should take over there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsWorthALook(Decoded* target, int hot) => ++target->Arrivals >= hot || target->Entry != 0;

    private static Outcome Step(State* state, CodeSpace code, int hot, ref long floor)
    {
        if (state->Nullify)
        {
            state->Skip();
            return Outcome.Next;
        }

        uint pc = state->Pc;
        Decoded* instruction = code.DecodedAt(pc);
        uint target = state->NextPc + 4;
        instruction->Count++;
        Outcome outcome = Execute(state, instruction, pc, ref target);
        if (outcome >= Outcome.Trap)
        {
            return outcome;
        }

        state->Skip();
        state->NextPc = target;
        state->NextPcSpace = (outcome & Outcome.External) != 0 ? state->TargetSpace : state->NextPcSpace;
        state->Nullify = (outcome & Outcome.Nullify) != 0;
        bool taken = (outcome & Outcome.Taken) != 0;
        instruction->Diversions += taken || (state->Nullify && !instruction->Has(Traits.Nullifies)) ? 1u : 0;
        if (taken && hot != 0 && state->NextPcSpace == state->PcSpace && code.Contains(target))
        {
            if ((outcome & Outcome.Indirect) != 0)
            {
                code.Profile.Note(pc, target);
            }

            floor = IsWorthALook(code.At(target), hot) ? Math.Max(floor, state->Budget - 1) : floor;
        }

        return Outcome.Next;
    }

    /// <summary>
    /// <paramref name="target"/> comes in as the next address in sequence, which is also the return link.
    /// </summary>
    private static Outcome Execute(State* state, Decoded* instruction, uint pc, ref uint target)
    {
        switch (instruction->Operation)
        {
            case Operation.LoadOffset:
                state->General[instruction->T] = state->General[instruction->B] + (uint)instruction->Immediate;
                return Outcome.Next;
            case Operation.Add or Operation.Subtract:
                return Arithmetic.Sum(state, instruction);
            case Operation.CompareClear:
                return NullifyIf(Arithmetic.CompareClear(state, instruction));
            case Operation.DivideStep:
                return Arithmetic.DivideStep(state, instruction);
            case >= Operation.And and <= Operation.Xor:
                return NullifyIf(Logic.Bitwise(state, instruction));
            case Operation.UnitXor or Operation.UnitAddComplement:
            case Operation.DecimalCorrect or Operation.IntermediateCorrect:
                return Arithmetic.Unit(state, instruction);
            case Operation.ShiftDouble:
                return NullifyIf(Logic.ShiftDouble(state, instruction));
            case Operation.Extract:
                return NullifyIf(Logic.Extract(state, instruction));
            case Operation.Deposit:
                return NullifyIf(Logic.Deposit(state, instruction));
            case Operation.Load:
                return MemoryReference.Load(state, instruction);
            case Operation.Store:
                return MemoryReference.Store(state, instruction);
            case Operation.LoadFloat or Operation.StoreFloat:
                return MemoryReference.MoveFloat(state, instruction);
            case Operation.LoadAndClear:
                return MemoryReference.LoadAndClear(state, instruction);
            case Operation.StoreBytes:
                return MemoryReference.StoreBytes(state, instruction);
            case Operation.Flush:
                return MemoryReference.Flush(state, instruction);
            case Operation.Branch:
                return Branches.Link(state, instruction, pc + 8 + (uint)instruction->Immediate, ref target);
            case Operation.Gate:
                return Branches.Gate(state, instruction, pc, ref target);
            case Operation.BranchRegister:
                uint entry = pc + 8 + (state->General[instruction->A] << 3);
                return Branches.Link(state, instruction, entry, ref target) | Outcome.Indirect;
            case Operation.BranchVectored:
                return Branches.Vectored(state, instruction, pc, ref target);
            case Operation.BranchExternal:
                return Branches.External(state, instruction, pc, ref target);
            case Operation.CompareBranch:
                return Branches.If(Arithmetic.Compare(state, instruction), instruction, pc, ref target);
            case Operation.AddBranch:
                return Branches.If(Arithmetic.AddAndTest(state, instruction), instruction, pc, ref target);
            case Operation.MoveBranch:
                return Branches.If(Logic.MoveAndTest(state, instruction), instruction, pc, ref target);
            case Operation.BitBranch:
                return Branches.If(Logic.TestBit(state, instruction), instruction, pc, ref target);
            case >= Operation.FloatIdentify:
                return Coprocessor.Execute(state, instruction);
            default:
                return SystemControl.Execute(state, instruction);
        }
    }

    private static Outcome NullifyIf(bool holds) => holds ? Outcome.Nullify : Outcome.Next;
}
