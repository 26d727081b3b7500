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
        if (state->Nullify)
        {
            state->Skip();
            return Outcome.Next;
        }

        Decoded* instructions = code.Instructions;
        uint start = code.Start;
        uint length = code.Length;
        uint pc = state->Pc;
        uint next = state->NextPc;
        long budget = state->Budget;
        long floor = state->PcSpace == state->NextPcSpace ? 0 : budget - 1;
        while (true)
        {
            Decoded* instruction = instructions + ((pc - start) >> 2);
            instruction->Count++;
            uint target = next + 4;
            Outcome outcome = Execute(state, instruction, pc, budget, ref target);
            if (outcome != Outcome.Next)
            {
                if (outcome >= Outcome.External)
                {
                    if (outcome == Outcome.Undecoded)
                    {
                        code.Decode(pc);
                        continue;
                    }

                    if (outcome is Outcome.Trap or Outcome.Break)
                    {
                        Leave(state, pc, next, budget);
                        return outcome;
                    }

                    uint space = state->TargetSpace;
                    if (space != state->NextPcSpace)
                    {
                        Leave(state, next, target, budget - 1);
                        state->NextPcSpace = space;
                        state->Nullify = (outcome & Outcome.Nullify) != 0;
                        return Outcome.Next;
                    }
                }

                instruction->Diversions += outcome == Outcome.Nullify && instruction->Has(Traits.Nullifies) ? 0u : 1;
                if (hot != 0 && outcome >= Outcome.Taken && Note(code, pc, target, outcome, hot))
                {
                    floor = Math.Max(floor, budget - 2);
                }

                if ((outcome & Outcome.Nullify) != 0)
                {
                    if (--budget <= floor)
                    {
                        Leave(state, next, target, budget);
                        state->Nullify = true;
                        return Outcome.Next;
                    }

                    next = target;
                    target += 4;
                }
            }

            pc = next;
            next = target;
            if (--budget <= floor || pc - start >= length || (watched & WatchBit(pc)) != 0)
            {
                Leave(state, pc, next, budget);
                return Outcome.Next;
            }
        }
    }

    /// <summary>Runs an instruction that is no branch, for translated code that has no faster way.</summary>
    public static Outcome ExecuteAlone(State* state, Decoded* instruction)
    {
        uint unused = 0;
        return Execute(state, instruction, 0, 0, ref unused);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Leave(State* state, uint pc, uint next, long budget)
    {
        if (budget != state->Budget)
        {
            state->PcSpace = state->NextPcSpace;
        }

        state->Pc = pc;
        state->NextPc = next;
        state->Budget = budget;
    }

    /// <summary>Counts a taken branch, and tells whether the dispatcher should look at its target.</summary>
    private static bool Note(CodeSpace code, uint pc, uint target, Outcome outcome, int hot)
    {
        if (!code.Contains(target))
        {
            return false;
        }

        Decoded* arrival = code.At(target);
        if ((outcome & Outcome.Indirect) != 0)
        {
            code.Profile.Note(pc, target, arrival);
        }

        return ++arrival->Arrivals >= hot || arrival->Entry != 0;
    }

    /// <summary><paramref name="target"/> comes in as the next address in sequence, which is also the return link.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Outcome Execute(State* state, Decoded* instruction, uint pc, long budget, ref uint target)
    {
        switch (instruction->Operation)
        {
            case Operation.Undecoded:
                return Outcome.Undecoded;
            case Operation.LoadOffset:
                state->General[instruction->T] = state->General[instruction->B] + (uint)instruction->Immediate;
                return Outcome.Next;
            case Operation.Add:
                return Arithmetic.Add(state, instruction);
            case Operation.Subtract:
                return Arithmetic.Subtract(state, instruction);
            case Operation.CompareClear:
                return Arithmetic.CompareClear(state, instruction);
            case Operation.DivideStep:
                return Arithmetic.DivideStep(state, instruction);
            case Operation.And:
                return Logic.Finish(state, instruction, state->General[instruction->A] & state->General[instruction->B]);
            case Operation.AndComplement:
                return Logic.Finish(state, instruction, state->General[instruction->A] & ~state->General[instruction->B]);
            case Operation.Or:
                return Logic.Finish(state, instruction, state->General[instruction->A] | state->General[instruction->B]);
            case Operation.Xor:
                return Logic.Finish(state, instruction, state->General[instruction->A] ^ state->General[instruction->B]);
            case Operation.UnitXor or Operation.UnitAddComplement:
            case Operation.DecimalCorrect or Operation.IntermediateCorrect:
                return Arithmetic.Unit(state, instruction);
            case Operation.ShiftDouble:
                return Logic.ShiftDouble(state, instruction);
            case Operation.Extract:
                return Logic.Extract(state, instruction);
            case Operation.Deposit:
                return Logic.Deposit(state, instruction);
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
                return SystemControl.Execute(state, instruction, budget);
        }
    }
}
