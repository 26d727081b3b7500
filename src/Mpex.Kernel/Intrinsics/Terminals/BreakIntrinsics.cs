using Mpex.Kernel.Intrinsics.Binding;
using Mpex.Kernel.Processes;
using Mpex.Kernel.Sessions;

namespace Mpex.Kernel.Intrinsics.Terminals;

/// <summary>Break and Control-Y. A job has neither key, and gets CCL.</summary>
internal sealed class BreakIntrinsics(Process process)
{
    private uint handler;

    [Intrinsic("XCONTRAP", "Names the procedure that Control-Y calls, or none with 0, and gives the one before.")]
    public void XConTrap(int plabel, Ref<int> oldPlabel)
    {
        oldPlabel.Set((int)handler);
        if (process.Session.IsJob || (plabel != 0 && !process.Handlers.IsExternal((uint)plabel)))
        {
            process.ConditionCode = ConditionCode.Less;
            return;
        }

        handler = (uint)plabel;
        process.Family.ControlY.Arm(process, handler);
        process.ConditionCode = plabel == 0 ? ConditionCode.Greater : ConditionCode.Equal;
    }

    [Intrinsic("RESETCONTROL", "Lets Control-Y call the procedure once more. CCL if it has not been called.")]
    public void ResetControl() =>
        process.ConditionCode = process.Family.ControlY.Reset(process) ? ConditionCode.Equal : ConditionCode.Less;

    [Intrinsic("CAUSEBREAK", "Suspends the program as the Break key does, until RESUME.")]
    public void CauseBreak()
    {
        process.ConditionCode = process.Session.IsJob ? ConditionCode.Less : ConditionCode.Equal;
        if (!process.Session.IsJob)
        {
            process.Session.Interrupts.Raise(Interrupt.Break);
        }
    }
}
