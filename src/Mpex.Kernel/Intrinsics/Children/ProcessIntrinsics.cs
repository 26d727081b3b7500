using Mpex.Files;
using Mpex.Kernel.Intrinsics.Binding;
using Mpex.Kernel.Loading;
using Mpex.Kernel.Processes;
using Mpex.Loader;
using Mpex.Som;

namespace Mpex.Kernel.Intrinsics.Children;

internal sealed class ProcessIntrinsics(Process process)
{
    private Relative Self => process.Family.Of(process);

    private ProcessFamily Family => process.Family;

    [Intrinsic(
        "CREATEPROCESS",
        "Makes a child process, which waits for ACTIVATE. Needs PH. Items: 1 entry, 2 PARM, 3 load flags, 7 priority, "
        + "8 $STDIN, 9 $STDLIST, 10 activate, 11 and 12 INFO, 19 and 24 XL list, 23 UNSAT, 26 stack, 27 heap.")]
    public void CreateProcess(
        Ref<int> status, Ref<short> pin, GuestBytes program, Ref<int>? itemNumbers, Ref<int>? items)
    {
        pin.Set(0);
        var outcome = CreationStatus.Ok;
        try
        {
            pin.Set(Create(new CreationItems(process, itemNumbers, items), program));
        }
        catch (CreationException refusal)
        {
            outcome = refusal.Status;
        }

        status.Set((int)outcome);
        process.ConditionCode = outcome == CreationStatus.Ok ? ConditionCode.Equal : ConditionCode.Less;
    }

    [Intrinsic(
        "ACTIVATE",
        "Wakes a child, or with pin 0 the parent. The caller then waits for its parent (allow 1), a child (2) "
        + "or either (3).")]
    public void Activate(short pin, ushort allow = 0)
    {
        process.Demand(ProgramCapabilities.PH, "ACTIVATE");
        var target = pin == 0 ? Self.Parent : Family.ChildOf(Self, pin);
        var waker = pin == 0 ? Wakers.Child : Wakers.Parent;
        if (target is null || (target.AwaitedWakers != Wakers.None && !target.AwaitedWakers.HasFlag(waker)))
        {
            process.ConditionCode = ConditionCode.Less;
            return;
        }

        process.ConditionCode = target.AwaitedWakers == Wakers.None ? ConditionCode.Greater : ConditionCode.Equal;
        target.Wake(waker);
        Self.AwaitedWakers = WakersIn(allow);
    }

    [Intrinsic("SUSPEND", "Waits to be woken by the parent (allow 1), a child (2) or either (3). Needs PH.")]
    public void Suspend(ushort allow, short rin = 0)
    {
        process.Demand(ProgramCapabilities.PH, "SUSPEND");
        if (rin != 0)
        {
            throw new AbortException("SUSPEND: resource identification numbers are not supported.");
        }

        Self.AwaitedWakers = WakersIn(allow);
        process.ConditionCode = Self.AwaitedWakers == Wakers.None ? ConditionCode.Less : ConditionCode.Equal;
    }

    [Intrinsic("KILL", "Ends a child process and its descendants. Needs PH; CCL if there is no such child.")]
    public void Kill(short pin)
    {
        process.Demand(ProgramCapabilities.PH, "KILL");
        var child = Family.ChildOf(Self, pin);
        process.ConditionCode = child is null ? ConditionCode.Less : ConditionCode.Equal;
        if (child is not null)
        {
            Family.Remove(child);
        }
    }

    [Intrinsic("FATHER", "Returns the parent's pin. CCG, and 0, if the parent is the command interpreter.")]
    public short Father()
    {
        process.ConditionCode = Self.Parent is null ? ConditionCode.Greater : ConditionCode.Equal;
        return Self.Parent?.Pin ?? 0;
    }

    [Intrinsic("GETORIGIN", "Returns who woke the caller last: 1 its parent, 2 a child, 0 neither. Needs PH.")]
    public short GetOrigin()
    {
        process.Demand(ProgramCapabilities.PH, "GETORIGIN");
        return (short)Self.LastWaker;
    }

    [Intrinsic(
        "GETPROCINFO",
        "Returns the state of a child, or with pin 0 of the parent: odd if it is active. Needs PH; CCL if there is "
        + "none.")]
    public int GetProcInfo(short pin)
    {
        // The priority and the queue, in their fields: CS for a session and DS for a job.
        const int inSession = 152 << 16 | 2 << 9, inJob = 202 << 16 | 1 << 9;
        process.Demand(ProgramCapabilities.PH, "GETPROCINFO");
        var target = pin == 0 ? Self.Parent : Family.ChildOf(Self, pin);
        process.ConditionCode = target is null ? ConditionCode.Less : ConditionCode.Equal;
        if (target is null)
        {
            return 0;
        }

        int activity = target.AwaitedWakers == Wakers.None ? 1 : (int)target.AwaitedWakers << 1;
        return (process.Session.IsJob ? inJob : inSession) | (int)target.LastWaker << 7 | activity;
    }

    private static Wakers WakersIn(int allow) => (Wakers)allow & (Wakers.Parent | Wakers.Child);

    private short Create(CreationItems items, GuestBytes programName)
    {
        if (!process.Header.Capabilities.HasFlag(ProgramCapabilities.PH))
        {
            throw new CreationException(CreationStatus.NoProcessHandling);
        }

        if (Family.Count >= ProcessFamily.MostProcesses)
        {
            throw new CreationException(CreationStatus.OutOfResources);
        }

        var child = Load(items.LaunchOf(programName.FileName()));
        try
        {
            items.RedirectFilesOf(child.Process);
        }
        catch
        {
            Family.Remove(child);
            throw;
        }

        child.WakesParentAtEnd = items.WakesParentAtEnd;
        child.AwaitedWakers = Wakers.Parent;
        if (items.Activation is not null)
        {
            child.Wake(Wakers.Parent);
        }

        Self.AwaitedWakers = WakersIn(items.Activation ?? 0);
        return child.Pin;
    }

    private Relative Load(Launch launch)
    {
        try
        {
            return Family.Add(launch.Plan(process.Session), Self);
        }
        catch (FileSystemException refusal)
        {
            throw new CreationException(refusal.IsMissing ? CreationStatus.NoSuchProgram : CreationStatus.LoadError);
        }
        catch (NotLoadableException)
        {
            throw new CreationException(CreationStatus.InvalidProgram);
        }
        catch (LoadFailedException failure)
        {
            bool lacksEntry = failure.Errors[0].Number == LoadError.NoSuchEntryPoint;
            throw new CreationException(lacksEntry ? CreationStatus.BadEntry : CreationStatus.LoadError);
        }
    }
}
