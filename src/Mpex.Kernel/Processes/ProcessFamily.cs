using Mpex.Files;
using Mpex.Kernel.Sessions;

namespace Mpex.Kernel.Processes;

// The process that RUN made, and all that it creates.
//
// They take turns on the session's thread, so they share its files and variables without locks. A guest's state is
// in its processor, which makes a turn just a bounded run. When a process ends, so do its descendants.
public sealed class ProcessFamily : IDisposable
{
    internal const int MostProcesses = 32;

    private const short FirstPin = 20;
    private const long Turn = 1 << 20;

    private readonly List<Relative> members = [];
    private readonly Queue<string> complaints = [];
    private short lastPin = FirstPin - 1;
    private Process? running;

    /// <exception cref="LoadFailedException">The plan has errors, or cannot be carried out.</exception>
    public ProcessFamily(Session session, PlannedLaunch launch)
    {
        Session = session;
        session.KeepAborted(null);
        First = Add(launch, parent: null).Process;
    }

    public Process First { get; }

    internal Session Session { get; }

    internal ControlYTrap ControlY { get; } = new();

    internal int Count => members.Count;

    /// <summary>Runs until the first process has ended.</summary>
    /// <exception cref="InterruptedException">The user aborted it, or hung up.</exception>
    public void Run(IProcessDebugger? debugger = null)
    {
        Session.Interrupts.Raised += StopProcessor;
        Session.Interrupts.OnControlY = () =>
        {
            if (debugger?.TakeControlY() is not true)
            {
                ControlY.Spring();
            }
        };
        try
        {
            for (int turn = 0; !First.HasEnded; turn = (turn + 1) % members.Count)
            {
                TakeTurn(members[turn], debugger);
            }

            debugger?.Ended();
        }
        finally
        {
            Session.Interrupts.Raised -= StopProcessor;
            Session.StdList.FinishLine();
        }
    }

    public void Dispose()
    {
        var kept = First.AbortCause is not null && !Session.IsJob ? First : null;
        Session.KeepAborted(kept);
        members.FindAll(member => member.Process != kept).ForEach(member => member.Process.Dispose());
        PrintComplaints();
    }

    internal Relative Add(PlannedLaunch launch, Relative? parent)
    {
        var member = new Relative(new Process(this, launch), FreePin(), parent);
        members.Add(member);
        return member;
    }

    internal Relative Of(Process process) => members.First(member => member.Process == process);

    internal Relative? ChildOf(Relative parent, int pin) =>
        members.Find(member => member.Parent == parent && member.Pin == pin);

    /// <summary>
    /// Closes a file of a process that is ending. Nobody can ask FCHECK then, so a failure is printed; but only after
    /// the turn, because printing can throw, and every other file must still be let go.
    /// </summary>
    internal void CloseAtEnd(RecordFile file)
    {
        using var closing = file;
        try
        {
            file.Close();
        }
        catch (FileSystemException refusal)
        {
            complaints.Enqueue($"Unable to close {file.Name}: {refusal.Message}");
        }
    }

    /// <summary>The others go on meanwhile, if there are any.</summary>
    internal void Pause(Process process, TimeSpan time)
    {
        if (members.Count == 1)
        {
            Session.Pause(time);
        }
        else
        {
            Of(process).AsleepUntil = Session.System.Clock.GetUtcNow() + time;
        }
    }

    /// <summary>Removes a process other than the first, with its descendants.</summary>
    internal void Remove(Relative member)
    {
        foreach (var child in members.FindAll(each => each.Parent == member))
        {
            Remove(child);
        }

        members.Remove(member);
        member.Process.Dispose();
        if (member.WakesParentAtEnd)
        {
            member.Parent?.Wake(Wakers.Child);
        }
    }

    private short FreePin()
    {
        do
        {
            lastPin = lastPin == short.MaxValue ? FirstPin : (short)(lastPin + 1);
        }
        while (members.Exists(member => member.Pin == lastPin));

        return lastPin;
    }

    private void TakeTurn(Relative member, IProcessDebugger? debugger)
    {
        if (!IsReady(member))
        {
            WaitIfNoneIsReady();
            return;
        }

        var process = running = member.Process;
        Session.Interrupts.Serve();
        ControlY.DeliverTo(process);
        if (!process.HasEnded)
        {
            Advance(process, process == First ? debugger : null);
        }

        if (process.HasEnded && process != First)
        {
            Remove(member);
        }

        PrintComplaints();
    }

    private void Advance(Process process, IProcessDebugger? debugger)
    {
        using var ownFiles = Session.Redirect(process.StdIn, process.StdList);
        long steps = members.Count > 1 ? Turn : long.MaxValue;
        if (debugger is null)
        {
            process.Run(steps);
        }
        else
        {
            debugger.Advance(steps);
        }
    }

    private void PrintComplaints()
    {
        while (complaints.TryDequeue(out string? complaint))
        {
            Session.StdList.FinishLine();
            Session.StdList.WriteLine(complaint);
        }
    }

    private bool IsReady(Relative member) =>
        member.AwaitedWakers == Wakers.None && !(member.AsleepUntil > Session.System.Clock.GetUtcNow());

    private void WaitIfNoneIsReady()
    {
        if (members.Exists(IsReady))
        {
            return;
        }

        if (members.Where(each => each.AwaitedWakers == Wakers.None).Min(each => each.AsleepUntil) is { } soonest)
        {
            Session.Pause(soonest - Session.System.Clock.GetUtcNow());
        }
        else
        {
            First.Abort("Deadlock: every process of the program is suspended.");
        }
    }

    private void StopProcessor() => Volatile.Read(ref running)?.Processor.RequestInterrupt();
}
