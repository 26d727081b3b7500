using Mpex.PaRisc.Memory;

namespace Mpex.PaRisc;

/// <summary>
/// A user-level PA-RISC 1.1 processor. Only <see cref="RequestInterrupt"/> may be called from another thread.
/// Between two runs the host may change any register, and may run other guest code to serve a BREAK.
/// </summary>
public sealed unsafe class Processor
{
    // Code runs in slices of this many steps, so that neither engine has to poll for an interrupt.
    private const long Slice = 1 << 20;

    private readonly Dispatcher dispatcher;
    private State state;
    private volatile bool interruptRequested;

    /// <summary>All registers start at zero, except that sr5 names the data space. It must stay so.</summary>
    public Processor(AddressSpace memory, Engine engine = Engine.Tiered)
    {
        Memory = memory;
        dispatcher = new Dispatcher(memory, engine);
        state.Windows = memory.Windows;
        state.Spaces[5] = memory.DataSpaceId;
        for (int scale = 0; scale < 4; scale++)
        {
            state.DataLimits[scale] = (uint)Math.Max(memory.DataLength - (2L * State.DataMargin), 0) >> scale;
        }
    }

    public AddressSpace Memory { get; }

    /// <summary>The instruction that runs next. The offset's low two bits are the privilege level.</summary>
    public LongPointer Pc => new(state.PcSpace, state.Pc);

    /// <summary>0 is the most privileged level and 3 is a user's.</summary>
    public int Privilege => (int)(state.Pc & 3);

    /// <summary>Whether the instruction at <see cref="Pc"/> will be skipped.</summary>
    public bool IsNullified => state.Nullify;

    /// <summary>How many instructions have completed, nullified ones included.</summary>
    public long Steps => state.Deadline - state.Budget;

    /// <summary>Code addresses, without privilege bits, before which a run stops.</summary>
    public ISet<LongPointer> Breakpoints => dispatcher.Breakpoints.Addresses;

    /// <summary>The instruction after <see cref="Pc"/>: the branch target while a delay slot is at the front.</summary>
    internal LongPointer NextPc => new(state.NextPcSpace, state.NextPc);

    /// <summary>Control register 11.</summary>
    internal uint ShiftAmount
    {
        get => state.ShiftAmount;
        set => state.ShiftAmount = value & 31;
    }

    /// <summary>The floating-point status register: the left half of fr0.</summary>
    internal uint FloatStatus
    {
        get => state.FloatStatus;
        set => state.FloatStatus = value;
    }

    /// <summary>The bits of the PSW that a program can change: N, V and C/B, in their places.</summary>
    internal uint StatusWord
    {
        get
        {
            uint word = (state.Nullify ? 1u << 21 : 0) | (state.DivideStepBit << 17);
            for (int digit = 0; digit < 8; digit++)
            {
                word |= (uint)((state.Carries >> ((4 * digit) + 4)) & 1) << (8 + digit);
            }

            return word;
        }
    }

    internal long TranslatedSteps => dispatcher.TranslatedSteps;

    /// <summary>A general register. Writing r0 does nothing.</summary>
    public uint this[int register]
    {
        get => state.General[Checked(register, 32)];
        set => state.General[Checked(register, 32)] = register == 0 ? 0 : value;
    }

    public uint GetSpace(int register) => state.Spaces[Checked(register, 8)];

    public void SetSpace(int register, uint spaceId)
    {
        if (register == 5 && spaceId != Memory.DataSpaceId)
        {
            throw new ArgumentException("sr5 always names the data space.", nameof(spaceId));
        }

        state.Spaces[Checked(register, 8)] = spaceId;
    }

    /// <summary>The bits of a floating-point register. Its left half, where a single lives, is the high word.</summary>
    public ulong GetFloat(int register) =>
        register == 0 ? (ulong)FloatStatus << 32 : state.Floats[Checked(register, 32)];

    internal void SetFloat(int register, ulong bits)
    {
        if (register == 0)
        {
            FloatStatus = (uint)(bits >> 32);
        }
        else
        {
            state.Floats[Checked(register, 32)] = bits;
        }
    }

    /// <summary>The long form of a short pointer, through sr4 to sr7.</summary>
    public LongPointer Widen(uint shortPointer) => new(state.Spaces[4 + (shortPointer >> 30)], shortPointer);

    /// <summary>Continues at an address, at the privilege level in its low two bits. It leaves sr4 alone.</summary>
    public void Jump(LongPointer target)
    {
        state.PcSpace = state.NextPcSpace = target.Space;
        state.Pc = target.Offset;
        state.NextPc = target.Offset + 4;
        state.Nullify = false;
    }

    /// <summary>Counts the instruction at <see cref="Pc"/> as done, after a BREAK or a handled trap.</summary>
    public void SkipInstruction() => state.Skip();

    /// <summary>Every register, to <see cref="Restore"/> after the host has called guest code.</summary>
    public SavedRegisters Save() => new(this, state);

    public void Restore(SavedRegisters saved)
    {
        if (saved.Owner != this)
        {
            throw new ArgumentException("These are another processor's registers.", nameof(saved));
        }

        state = saved.State with { Budget = state.Budget, Deadline = state.Deadline };
    }

    /// <summary>Makes the current or the next run stop within a few milliseconds.</summary>
    public void RequestInterrupt() => interruptRequested = true;

    /// <summary>Runs until something stops it. The breakpoint that ended the last run does not stop this one.</summary>
    public Stop Run(long maximumSteps = long.MaxValue)
    {
        ObjectDisposedException.ThrowIf(Memory.IsDisposed, Memory);
        long end = Steps + Math.Clamp(maximumSteps, 0, long.MaxValue - Steps);
        StopReason reason = StopReason.StepLimit;
        while (reason == StopReason.StepLimit && Steps < end)
        {
            if (interruptRequested)
            {
                interruptRequested = false;
                return Describe(StopReason.Interrupt);
            }

            long steps = Steps;
            state.Budget = Math.Min(end - steps, Slice);
            state.Deadline = steps + state.Budget;
            State* running = Memory.RunningState;
            *running = state;
            reason = dispatcher.Run(running, mayStopEarly: end - steps > Slice);
            state = *running;
        }

        return Describe(reason);
    }

    private static int Checked(int register, int count) =>
        (uint)register < count ? register : throw new ArgumentOutOfRangeException(nameof(register));

    private Stop Describe(StopReason reason)
    {
        TrapKind trap = reason == StopReason.Trap ? state.Trap : TrapKind.None;
        bool hasDataAddress = trap is TrapKind.DataAddress or TrapKind.WriteToCode or TrapKind.UnalignedData;
        uint word = Memory.Code(state.PcSpace) is { } code && code.Contains(state.Pc) ? code.WordAt(state.Pc) : 0;
        return new Stop(reason, trap, hasDataAddress ? state.TrapAddress : Pc, word);
    }
}
