using Mpex.Files;
using Mpex.Kernel.Intrinsics.Binding;
using Mpex.Kernel.Processes;
using Mpex.Kernel.Sessions.Variables;
using Mpex.PaRisc.Memory;
using Mpex.Som;

namespace Mpex.Kernel.Intrinsics;

/// <summary>What a process can learn of itself, and do to itself.</summary>
internal sealed class ProgramIntrinsics(Process process)
{
    [Intrinsic("TERMINATE", "Ends the process normally.")]
    public void Terminate() => process.End();

    [Intrinsic("QUIT", "Aborts the process, and sets JCW to FATAL plus the number.")]
    public void Quit(short number) => Abort("#18 :PROCESS QUIT", number);

    [Intrinsic("QUITPROG", "As QUIT, and ends every other process of the program too.")]
    public void QuitProg(short number)
    {
        process.StdList = process.Family.First.StdList;
        Abort("#19 :PROGRAM QUIT", number);
        process.Family.First.End();
    }

    [Intrinsic("CCODE", "Returns the condition code of the last intrinsic: 0 for CCG, 1 for CCL, 2 for CCE.")]
    public int CCode() => (int)process.ConditionCode;

    [Intrinsic("GETINFO", "Gives RUN's INFO and PARM. The length is the buffer's on entry and the text's on return.")]
    public short GetInfo(GuestBytes? info, Ref<short>? length, Ref<short>? parm)
    {
        byte[] text = RecordText.Encode(process.Launch.Info);
        int room = length?.Get() ?? 0;
        if (info is not null && (length is null || room < 0))
        {
            return 1;
        }

        int count = info is null ? text.Length : Math.Min(text.Length, room);
        info?.Write(text.AsSpan(0, count));
        length?.Set((short)count);
        parm?.Set((short)process.Launch.Parm);
        return 0;
    }

    [Intrinsic("WHO", "Gives the user's mode, capabilities, names and terminal. Names fill 8 bytes.")]
    public void Who(
        Ref<ushort>? mode,
        Ref<int>? capabilities,
        Ref<int>? localAttributes,
        GuestBytes? user,
        GuestBytes? group,
        GuestBytes? account,
        GuestBytes? home,
        Ref<ushort>? terminal)
    {
        const ushort session = 1 << 2, job = 2 << 2, interactiveAndDuplicative = 3;
        var identity = process.Session.Identity;
        bool isJob = process.Session.IsJob;
        mode?.Set((ushort)((isJob ? job : session) | (process.Session.IsInteractive ? interactiveAndDuplicative : 0)));
        capabilities?.Set((int)identity.Capabilities);
        localAttributes?.Set(identity.LocalAttributes);
        user?.WritePadded(identity.User, MpeName.MaxLength);
        group?.WritePadded(identity.Group, MpeName.MaxLength);
        account?.WritePadded(identity.Account, MpeName.MaxLength);
        home?.WritePadded(identity.HomeGroup ?? "", MpeName.MaxLength);
        terminal?.Set((ushort)process.Session.InputDevice);
    }

    [Intrinsic("HPEXHEAP", "Gives the address and size of the area that NMHEAP set aside. This one is mpex's own.")]
    public void HpexHeap(Ref<int> start, Ref<int> size)
    {
        start.Set((int)process.Memory.HeapStart);
        size.Set(process.Memory.HeapSize);
    }

    [Intrinsic(
        "GETPRIVMODE",
        "Enters privileged mode, until GETUSERMODE or the caller returns. Needs PM; CCG if privileged already.")]
    public void GetPrivMode()
    {
        int level = process.Processor.Privilege;
        bool callerIsPrivilegedLibrary = process.Caller is { Number: > 0, File.MayBePrivileged: true };
        if (!callerIsPrivilegedLibrary)
        {
            process.Demand(ProgramCapabilities.PM, "GETPRIVMODE");
        }

        process.ConditionCode = level < PrivilegeLevel.User ? ConditionCode.Greater : ConditionCode.Equal;
        bool isHeldDown = process.Launch.WithoutPrivilege && !callerIsPrivilegedLibrary;
        ReturnAt(isHeldDown ? level : Math.Min(level, PrivilegeLevel.PrivilegedMode));
    }

    [Intrinsic("GETUSERMODE", "Returns to user mode. CCG if the caller was in user mode already.")]
    public void GetUserMode()
    {
        bool wasPrivileged = process.Processor.Privilege < PrivilegeLevel.User;
        process.ConditionCode = wasPrivileged ? ConditionCode.Equal : ConditionCode.Greater;
        ReturnAt(PrivilegeLevel.User);
    }

    private void Abort(string error, int number) =>
        process.Abort($"PROGRAM ERROR {error} .PARAM = {number}", Jcw.Fatal | (number & (Jcw.Warn - 1)));

    /// <summary>Does the export stub's work, since no instruction of the stub could raise the level.</summary>
    private void ReturnAt(int level)
    {
        uint space = process.MarkerWord(FrameMarker.ExternalSpace);
        uint offset = process.MarkerWord(FrameMarker.ExternalRp) & ~3u;
        process.Processor[Register.Dp] = process.MarkerWord(FrameMarker.ExternalDp);
        process.Processor.SetSpace(4, space);
        process.Processor.Jump(new LongPointer(space, offset | (uint)level));
    }
}
