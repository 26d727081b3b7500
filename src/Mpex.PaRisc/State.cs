using Mpex.PaRisc.Interpretation;
using Mpex.PaRisc.Memory;

namespace Mpex.PaRisc;

/// <summary>The registers, which both engines work on. During a run they lie just before the data.</summary>
internal unsafe struct State
{
    public const int ShiftAmountRegister = 11;

    /// <summary>
    /// The quick bounds check stays this far from both ends of the data, so that it covers nearby accesses too.
    /// </summary>
    public const int DataMargin = 0x400;

    public const uint InnerDataStart = AddressSpace.DataStart + DataMargin;

    /// <summary>r0 to r31, then the slot that takes writes to r0.</summary>
    public fixed uint General[33];

    /// <summary>The front of the instruction address queue, with the privilege level in its low bits.</summary>
    public uint Pc;

    public uint NextPc;

    public uint PcSpace;

    public uint NextPcSpace;

    /// <summary>The space that the last BE or BLE named.</summary>
    public uint TargetSpace;

    /// <summary>The address of the last BE or BLE that the interpreter ran.</summary>
    public uint ExternalBranch;

    public uint ShiftAmount;

    /// <summary>
    /// Bit n is the carry into bit n of the last sum, counted from the right. Bits 4, 8, ... 32 are PSW[C/B].
    /// </summary>
    public ulong Carries;

    /// <summary>PSW[V], as 0 or 1.</summary>
    public uint DivideStepBit;

    /// <summary>PSW[N]: the instruction at the front of the queue will be skipped.</summary>
    public bool Nullify;

    /// <summary>How many more instructions may run.</summary>
    public long Budget;

    public Window* Windows;

    /// <summary>How many bytes, halfwords, words and double words of data lie between the margins.</summary>
    public fixed uint DataLimits[4];

    public fixed uint Spaces[8];

    public uint FloatStatus;

    /// <summary>
    /// fr0 stays zero, which is what operations read from it; loads and stores use the status instead.
    /// </summary>
    public fixed ulong Floats[32];

    /// <summary>The count of executed instructions at which the budget runs out.</summary>
    public long Deadline;

    public TrapKind Trap;

    public LongPointer TrapAddress;

    /// <summary>Whether the queue holds nothing of a branch or a nullification.</summary>
    public readonly bool IsInSequence => NextPc == Pc + 4 && NextPcSpace == PcSpace && !Nullify;

    /// <summary>Passes the instruction at the front of the queue.</summary>
    public void Skip()
    {
        PcSpace = NextPcSpace;
        Pc = NextPc;
        NextPc += 4;
        Nullify = false;
        Budget--;
    }

    public Outcome Raise(TrapKind trap)
    {
        Trap = trap;
        return Outcome.Trap;
    }

    /// <summary>Where half <paramref name="half"/> lies among the words of <see cref="Floats"/>.</summary>
    public static int HalfIndex(int half) => BitConverter.IsLittleEndian ? half ^ 1 : half;
}
