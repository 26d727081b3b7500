using Mpex.Files;
using Mpex.Kernel.Loading;
using Mpex.Kernel.Processes;
using Mpex.Loader;
using Mpex.Som;

namespace Mpex.Kernel.Intrinsics;

internal sealed class ProcessIntrinsics(Process process)
{
    private Relative Self => process.Family.Of(process);

    private ProcessFamily Family => process.Family;

    [Intrinsic(
        "CREATEPROCESS",
        "Makes a child process, which waits for ACTIVATE. Needs PH. Items: 1 entry, 2 PARM, 3 load flags, 7 priority, "
        + "8 $STDIN, 9 $STDLIST, 10 activate, 11 and 12 INFO, 14 $STDERR, 19 and 24 XL list, 23 UNSAT, 26 stack, "
        + "27 heap.")]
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
        target.AwaitedWakers = Wakers.None;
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
        child.AwaitedWakers = items.Activation is null ? Wakers.Parent : Wakers.None;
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
