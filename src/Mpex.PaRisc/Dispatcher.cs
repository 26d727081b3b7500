using System.Runtime.CompilerServices;
using Mpex.PaRisc.Instructions;
using Mpex.PaRisc.Interpretation;
using Mpex.PaRisc.Memory;
using Mpex.PaRisc.Translation;
using Mpex.PaRisc.Translation.Analysis;

namespace Mpex.PaRisc;

// Hands the program counter to translated code where there is some, and to the interpreter elsewhere.
//
// It also decides what is translated. An address that branches keep reaching is translated a first time. A region that
// keeps returning here is translated again, with what has been learnt since, once it has wasted about as much time as
// that will take. The bar rises each time, so code that cannot be improved stops trying.
internal sealed unsafe class Dispatcher(AddressSpace memory, Engine engine)
{
    // In trips through the dispatcher: the cost of a detour through the interpreter, and of a slice in a slow mode.
    private const int DetourCost = 16;
    private const int SlowSliceCost = 5000;

    private readonly int hot = engine switch
    {
        Engine.Interpreter => 0,
        Engine.Jit => 1,
        _ => Translator.Hot,
    };

    private readonly Crossings crossings = new();
    private readonly Translator translator = new();

    public BreakpointWatch Breakpoints { get; } = new();

    /// <summary>How many instructions translated code has run.</summary>
    public long TranslatedSteps { get; private set; }

    /// <param name="state">The registers and the budget.</param>
    /// <param name="mayStopEarly">More budget will follow, so the last few steps need not be interpreted.</param>
    public StopReason Run(State* state, bool mayStopEarly)
    {
        ulong watched = Breakpoints.Mask();
        bool mustInterpret = false;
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

            if (watched != 0 && Breakpoints.Stops(state))
            {
                return StopReason.Breakpoint;
            }

            if (hot != 0 && !mustInterpret && state->IsInSequence && EntryAt(state, code) is { } entry)
            {
                Region region = entry.Region;
                if (state->Budget <= region.LongestPath && mayStopEarly)
                {
                    break;
                }

                bool mayRun = state->Budget > region.LongestPath
                    && (region.IsMadeFor(state->FloatStatus) || Suits(state, code, region))
                    && (watched == 0 || !Breakpoints.AnyIn(region));
                if (mayRun)
                {
                    mustInterpret = RunTranslated(state, code, entry, onlyOne: watched != 0) == ExitKind.Check;
                    continue;
                }
            }

            mustInterpret = false;
            uint space = state->PcSpace;
            Outcome outcome = Interpreter.Run(state, code, watched, hot);
            if (state->PcSpace != space && hot != 0 && memory.Code(state->PcSpace) is { } other)
            {
                crossings.Note(code, state->ExternalBranch, other, state->Pc);
            }

            if (outcome != Outcome.Next)
            {
                return outcome == Outcome.Break ? StopReason.Break : StopReason.Trap;
            }
        }

        return StopReason.StepLimit;
    }

    private EntryPoint? EntryAt(State* state, CodeSpace code)
    {
        Decoded* instruction = code.At(state->Pc);
        EntryPoint? entry = code.Translations.Find(instruction, state->Pc);
        if (entry is not null || ++instruction->Arrivals < hot)
        {
            return entry;
        }

        instruction->Arrivals = 0;
        if (code.InstructionAt(state->Pc).NeedsInterpreter)
        {
            return null;
        }

        Translate(state, code, state->Pc, generation: 0);
        return code.Translations.Find(instruction, state->Pc);
    }

    private void Translate(State* state, CodeSpace code, uint root, int generation)
    {
        FloatMode mode = Region.ModeFor(state->FloatStatus);
        translator.Submit(new Request(code, root, mode, generation, engine == Engine.Jit, crossings.Snapshot()));
    }

    /// <summary>
    /// Whether a region made for another floating-point status is right for this one, if slower than need be.
    /// </summary>
    private bool Suits(State* state, CodeSpace code, Region region)
    {
        // A slow mode may run a whole slice before it comes back here.
        bool suits = region.Mode < Region.ModeFor(state->FloatStatus);
        Blame(state, code, region, state->Pc, suits ? SlowSliceCost : DetourCost);
        return suits;
    }

    /// <summary>Runs one region after another, for as long as each ends at the entry of the next.</summary>
    private ExitKind RunTranslated(State* state, CodeSpace code, EntryPoint entry, bool onlyOne)
    {
        long budget = state->Budget;
        Exit exit;
        while (true)
        {
            Region region = entry.Region;
            uint root = state->Pc;
            uint space = state->PcSpace;
            entry.Uses++;
            exit = region.Exits[region.Code((nint)state, entry.Index)];
            state->Budget -= exit.Steps;
            if (exit.Kind != ExitKind.Planned)
            {
                Blame(state, code, region, root, exit.Kind == ExitKind.Check ? DetourCost : 1);
            }

            code = state->PcSpace == space ? code : memory.Code(state->PcSpace)!;
            if (exit.Kind != ExitKind.Indirect)
            {
                state->Pc = exit.Pc;
                state->NextPc = exit.Next ?? state->NextPc;
            }
            else if (!CompleteBranch(state, ref code, exit.Pc))
            {
                break;
            }

            uint pc = state->Pc;
            if (exit.Kind is ExitKind.Planned or ExitKind.Check || state->NextPc != pc + 4 || !code.Contains(pc))
            {
                break;
            }

            if (onlyOne || code.Translations.Find(code.At(pc), pc) is not { } next
                || state->Budget <= next.Region.LongestPath || !next.Region.IsMadeFor(state->FloatStatus))
            {
                break;
            }

            entry = next;
        }

        TranslatedSteps += budget - state->Budget;
        return exit.Kind;
    }

    /// <summary>Goes to the target of an indirect branch, and notes it for the next translation.</summary>
    /// <returns>False if the target is in no code space.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool CompleteBranch(State* state, ref CodeSpace code, uint branch)
    {
        uint target = state->Pc = state->NextPc;
        state->NextPc += 4;
        if (state->NextPcSpace == state->PcSpace)
        {
            code.Profile.Note(branch, target);
            return true;
        }

        state->PcSpace = state->NextPcSpace;
        if (memory.Code(state->PcSpace) is not { } other)
        {
            return false;
        }

        crossings.Note(code, branch, other, target);
        code = other;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Blame(State* state, CodeSpace code, Region region, uint root, int cost)
    {
        region.Patience -= cost;
        if (region.Patience < 0)
        {
            region.Patience = code.Translations.PatienceWith(region);
            Translate(state, code, root, region.Generation + 1);
        }
    }
}
