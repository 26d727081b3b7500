using System.Runtime.CompilerServices;
using Mpex.PaRisc.Instructions;

namespace Mpex.PaRisc.Interpretation;

/// <summary>Branches. Each takes the next address in sequence in <c>target</c>, and replaces it when taken.</summary>
internal static unsafe class Branches
{
    public static Outcome Link(State* state, Decoded* instruction, uint destination, ref uint target)
    {
        state->General[instruction->T] = target;
        target = destination;
        return Taken(instruction);
    }

    /// <summary>
    /// No page is a gateway, so GATE keeps the privilege level. It must not stand in a taken delay slot.
    /// </summary>
    public static Outcome Gate(State* state, Decoded* instruction, uint pc, ref uint target)
    {
        if (target != pc + 8)
        {
            return state->Raise(TrapKind.IllegalInstruction);
        }

        state->General[instruction->T] = (state->General[instruction->T] & ~3u) | (pc & 3);
        target = pc + 8 + (uint)instruction->Immediate;
        return Taken(instruction);
    }

    public static Outcome Vectored(State* state, Decoded* instruction, uint pc, ref uint target)
    {
        target = NoMorePrivileged(state->General[instruction->B] + (state->General[instruction->A] << 3), pc);
        return Taken(instruction) | Outcome.Indirect;
    }

    public static Outcome External(State* state, Decoded* instruction, uint pc, ref uint target)
    {
        uint destination = NoMorePrivileged(state->General[instruction->B] + (uint)instruction->Immediate, pc);
        state->ExternalBranch = pc;
        state->TargetSpace = state->Spaces[instruction->Space];
        if (instruction->Has(Traits.ImpliedTarget))
        {
            state->Spaces[0] = state->NextPcSpace;
        }

        return Link(state, instruction, destination, ref target) | Outcome.Indirect | Outcome.External;
    }

    public static Outcome If(bool holds, Decoded* instruction, uint pc, ref uint target)
    {
        target = holds ? pc + 8 + (uint)instruction->Displacement : target;
        Outcome outcome = holds ? Outcome.Taken : Outcome.Next;
        return NullifiesWhen(holds, instruction) ? outcome | Outcome.Nullify : outcome;
    }

    /// <summary>
    /// With ,N a forward conditional branch skips its delay slot when taken, and a backward one when not.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool NullifiesWhen(bool taken, Decoded* instruction) =>
        instruction->Has(Traits.Nullifies) & (taken ? instruction->Displacement >= 0 : instruction->Displacement < 0);

    private static uint NoMorePrivileged(uint destination, uint pc) =>
        (destination & ~3u) | Math.Max(destination & 3, pc & 3);

    private static Outcome Taken(Decoded* instruction) =>
        instruction->Has(Traits.Nullifies) ? Outcome.Taken | Outcome.Nullify : Outcome.Taken;
}
