using Mpex.PaRisc.Interpretation;
using Mpex.PaRisc.Memory;
using Mpex.PaRisc.Translation;

namespace Mpex.PaRisc;

/// <summary>The breakpoints of one process. They are never written into the code, which processes share.</summary>
internal sealed unsafe class BreakpointWatch
{
    private HashSet<LongPointer>? addresses;
    private long stepsAtLastStop = -1;

    public HashSet<LongPointer> Addresses => addresses ??= [];

    /// <summary>The interpreter's filter for addresses that may have a breakpoint; 0 if there are none.</summary>
    public ulong Mask() => addresses is null ? 0 : MaskOf(addresses);

    public bool AnyIn(Region region)
    {
        foreach (LongPointer address in Addresses)
        {
            if (region.Covers(address.Offset))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether the next instruction has a breakpoint that has not just stopped the process.</summary>
    public bool Stops(State* state)
    {
        long steps = state->Deadline - state->Budget;
        var here = new LongPointer(state->PcSpace, state->Pc & ~3u);
        if (state->Nullify || steps == stepsAtLastStop || !Addresses.Contains(here))
        {
            return false;
        }

        stepsAtLastStop = steps;
        return true;
    }

    private static ulong MaskOf(HashSet<LongPointer> addresses)
    {
        ulong mask = 0;
        foreach (LongPointer address in addresses)
        {
            mask |= Interpreter.WatchBit(address.Offset);
        }

        return mask;
    }
}
