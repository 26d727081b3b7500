using Mpex.PaRisc;
using Mpex.PaRisc.Memory;

namespace Mpex.Kernel.Processes;

/// <summary>
/// Calls a guest's trap handler between any two instructions, as $$dyncall would, and lets it return to a gateway
/// that puts every register back.
/// </summary>
internal sealed class HandlerCalls(Process process)
{
    private const int FrameSize = 128;
    private const int CallxInXrtEntry = 16;

    private readonly Stack<(SavedRegisters Registers, ConditionCode Code)> interrupted = [];

    private Processor Cpu => process.Processor;

    /// <summary>A plabel with its low bit set points at an XRT entry, and so is valid in any module.</summary>
    public bool IsExternal(uint plabel) => (plabel & 1) != 0 && Cpu.Memory.CanRead(CallxOf(plabel), 4);

    public void Call(uint plabel)
    {
        uint sp = Cpu[Register.Sp];
        if (!Cpu.Memory.CanWrite(Cpu.Memory.Data(sp), FrameSize))
        {
            process.Abort("Stack overflow: there is no room to call the trap handler.");
            return;
        }

        interrupted.Push((Cpu.Save(), process.ConditionCode));
        uint level = (uint)Cpu.Privilege;
        var end = process.Memory.HandlerEnd;
        Cpu[Register.Sp] = sp + FrameSize;
        Cpu[Register.Rp] = end.Offset | level;
        Cpu[Register.CallerSpace] = end.Space;
        Cpu[Register.XrtEntry] = plabel & ~3u;
        process.SetMarkerWord(FrameMarker.ExternalRp, Cpu[Register.Rp]);
        Cpu.Jump(end with { Offset = (Cpu.Memory.ReadWord(CallxOf(plabel)) & ~3u) | level });
    }

    public void Return()
    {
        if (!interrupted.TryPop(out var state))
        {
            throw new AbortException("The program returned from a trap handler, but none was called.");
        }

        Cpu.Restore(state.Registers);
        process.ConditionCode = state.Code;
    }

    private LongPointer CallxOf(uint plabel) => Cpu.Memory.Data(plabel & ~3u) + CallxInXrtEntry;
}
