using Mpex.PaRisc.FloatingPoint;
using Mpex.PaRisc.Instructions;
using Mpex.PaRisc.Interpretation;
using Mpex.PaRisc.Memory;
using Mpex.PaRisc.Translation;

namespace Mpex.PaRisc;

// Hands the program counter to translated code where there is some, and to the interpreter elsewhere.
//
// It also decides what is translated. An address that branches keep reaching is translated a first time. A region that
// keeps returning here is translated again, with what has been learnt since, once it has wasted about as much time as
// that will take. The bar rises each time, so code that cannot be improved stops trying.
internal sealed unsafe class Dispatcher(AddressSpace memory, Engine engine)
{
    // In trips through the dispatcher: what a translation costs, and what a detour through the interpreter does.
    private const int TranslationCost = 20_000;
    private const int NodeCost = 300;
    private const int DetourCost = 16;

    private readonly int hot = engine switch
    {
        Engine.Interpreter => 0,
        Engine.Jit => 1,
        _ => TranslationCache.Hot,
    };

    private HashSet<LongPointer>? breakpoints;
    private long stepsAtLastBreakpoint = -1;

    public HashSet<LongPointer> Breakpoints => breakpoints ??= [];

    /// <summary>How many instructions translated code has run.</summary>
    public long TranslatedSteps { get; private set; }

    /// <param name="state">The registers and the budget.</param>
    /// <param name="mayStopEarly">More budget will follow, so the last few steps need not be interpreted.</param>
    public StopReason Run(State* state, bool mayStopEarly)
    {
        ulong watched = breakpoints is null ? 0 : WatchMask();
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

            if (hot != 0 && state->IsInSequence && EntryAt(state, code) is { } entry)
            {
                Region region = entry.Region;
                if (state->Budget <= region.LongestPath && mayStopEarly)
                {
                    break;
                }

                bool mayRun = state->Budget > region.LongestPath
                    && (region.FloatMode is null || Suits(state, code, region))
                    && (watched == 0 || !HasBreakpoint(region, state->PcSpace));
                if (mayRun && RunTranslated(state, code, entry))
                {
                    continue;
                }
            }

            Outcome outcome = Interpreter.Run(state, code, watched, hot);
            if (outcome != Outcome.Next)
            {
                return outcome == Outcome.Break ? StopReason.Break : StopReason.Trap;
            }
        }

        return StopReason.StepLimit;
    }

    private static FloatMode ModeFor(uint status) =>
        (status & FloatStatus.Unusual) != 0 ? FloatMode.Interpreted
        : (status & FloatStatus.InexactFlag) != 0 ? FloatMode.Inexact
        : FloatMode.Tracking;

    private EntryPoint? EntryAt(State* state, CodeSpace code)
    {
        Decoded* instruction = code.At(state->Pc);
        EntryPoint? entry = code.Translations.Find(instruction, state->Pc);
        if (entry is not null || ++instruction->Arrivals < hot)
        {
            return entry;
        }

        instruction->Arrivals = 0;
        Translate(state, code, state->Pc, generation: 0);
        return code.Translations.Find(instruction, state->Pc);
    }

    private void Translate(State* state, CodeSpace code, uint root, int generation) =>
        code.Translations.Submit(new Request(root, ModeFor(state->FloatStatus), generation, engine == Engine.Jit));

    /// <summary>Whether a region's floating point is right for the status. It may be right but slower than need be.</summary>
    private bool Suits(State* state, CodeSpace code, Region region)
    {
        FloatMode best = ModeFor(state->FloatStatus);
        if (region.FloatMode == best)
        {
            return true;
        }

        // A slow mode may run a whole slice before it comes back here.
        bool suits = region.FloatMode < best;
        Blame(state, code, region, state->Pc, suits ? TranslationCost / 4 : DetourCost);
        return suits;
    }

    /// <returns>False if the interpreter must take the next step.</returns>
    private bool RunTranslated(State* state, CodeSpace code, EntryPoint entry)
    {
        Region region = entry.Region;
        uint root = state->Pc;
        long budget = state->Budget;
        entry.Uses++;
        Exit exit = region.Exits[region.Code((nint)state, entry.Index)];
        state->Budget -= exit.Steps;
        TranslatedSteps += budget - state->Budget;
        if (exit.Kind >= ExitKind.Indirect)
        {
            state->PcSpace = state->NextPcSpace;
            state->Pc = state->NextPc;
            state->NextPc += 4;
        }
        else
        {
            state->Pc = exit.Pc;
            state->NextPc = exit.Next ?? state->NextPc;
        }

        if (exit.Kind == ExitKind.Indirect && code.Contains(state->Pc))
        {
            code.Profile.Note(exit.Pc, state->Pc, code.At(state->Pc));
        }

        if (exit.Kind is not (ExitKind.Planned or ExitKind.PlannedIndirect))
        {
            Blame(state, code, region, root, exit.Kind == ExitKind.Check ? DetourCost : 1);
        }

        return exit.Kind != ExitKind.Check;
    }

    private void Blame(State* state, CodeSpace code, Region region, uint root, int cost)
    {
        region.Waste += cost;
        if (region.Waste >> (2 * region.Generation) > TranslationCost + (NodeCost * region.Size))
        {
            region.Waste = 0;
            Translate(state, code, root, region.Generation + 1);
        }
    }

    private ulong WatchMask()
    {
        ulong mask = 0;
        foreach (LongPointer breakpoint in Breakpoints)
        {
            mask |= Interpreter.WatchBit(breakpoint.Offset);
        }

        return mask;
    }

    private bool HasBreakpoint(Region region, uint space)
    {
        foreach (LongPointer breakpoint in Breakpoints)
        {
            if (breakpoint.Space == space && region.Covers(breakpoint.Offset))
            {
                return true;
            }
        }

        return false;
    }

    private bool IsAtNewBreakpoint(State* state)
    {
        long steps = state->Deadline - state->Budget;
        var here = new LongPointer(state->PcSpace, state->Pc & ~3u);
        if (state->Nullify || steps == stepsAtLastBreakpoint || !Breakpoints.Contains(here))
        {
            return false;
        }

        stepsAtLastBreakpoint = steps;
        return true;
    }
}
