using System.Diagnostics;
using Mpex.Files;
using Mpex.Kernel.Debugging;
using Mpex.Kernel.Sessions.Variables;
using Mpex.Loader;

namespace Mpex.Kernel.Sessions;

/// <summary>
/// A logged-on session or job. Only its own thread may use it; others go through <see cref="Entry"/>.
/// </summary>
public sealed class Session : IDisposable
{
    private readonly long startTimestamp = Stopwatch.GetTimestamp();
    private readonly TimeSpan idleAtStart;
    private ICommandInterpreter? commands;
    private Processes.Process? aborted;

    /// <summary>Takes over the file view. The entry must be in the system's table, and leaves it at logoff.</summary>
    public Session(MpeSystem system, JobEntry entry, FileSystem files, LineInput input, LineOutput output)
    {
        System = system;
        Entry = entry;
        Files = files;
        StdIn = OwnInput = input;
        StdList = OwnOutput = output;
        LoggedOn = system.Clock.GetUtcNow();
        idleAtStart = Interrupts.IdleTime;
        Variables = new VariableTable(this);
        files.Devices = new SessionDevices(this);
    }

    public MpeSystem System { get; }

    public JobEntry Entry { get; }

    public FileSystem Files { get; }

    public Identity Identity => Files.Identity;

    public VariableTable Variables { get; }

    public Interrupts Interrupts => Entry.Interrupts;

    /// <summary>$STDIN, with any redirection.</summary>
    public LineInput StdIn { get; private set; }

    /// <summary>$STDLIST, with any redirection.</summary>
    public LineOutput StdList { get; private set; }

    /// <summary>The terminal or the job's text, whatever is redirected.</summary>
    public LineInput OwnInput { get; }

    /// <summary>The terminal or the job's listing, whatever is redirected.</summary>
    public LineOutput OwnOutput { get; }

    public ICommandInterpreter Commands
    {
        get => commands ?? throw new InvalidOperationException("The session has no command interpreter.");
        set => commands = value;
    }

    public bool IsJob => Entry.Number.IsJob;

    /// <summary>Whether a person can see a question and answer it now.</summary>
    public bool IsInteractive => StdIn.IsInteractive && StdList.IsInteractive;

    /// <summary>The logical device number of $STDIN.</summary>
    public int InputDevice => Entry.InputDevice;

    /// <summary>The logical device number of $STDLIST.</summary>
    public int ListDevice => IsJob ? 6 : InputDevice;

    /// <summary>SET ECHO=OFF: what is typed in reply to a script or a program stays hidden.</summary>
    public bool IsEchoOff { get; set; }

    /// <summary>Whether a program is running or suspended.</summary>
    public bool IsInProgram { get; private set; }

    /// <summary>The newest load that RUN, SHOWLOAD or HPGETPROCPLABEL planned, whether or not it succeeded.</summary>
    public LoadPlan? LastLoad { get; set; }

    /// <summary>Set while the debugger waits for a command. Any thread may read it.</summary>
    public DebuggerView? DebuggerView { get; set; }

    /// <summary>Set at a person's logon, and whenever a lesson moves on. Any thread may read it.</summary>
    public LessonView? LessonView { get; set; }

    /// <summary>Those of the processes that exist now. They count together against the system's limit.</summary>
    internal List<Processes.ProcessMemory> Memories { get; } = [];

    public DateTimeOffset LoggedOn { get; }

    public TimeSpan ConnectTime => System.Clock.GetUtcNow() - LoggedOn;

    /// <summary>The host's time since logon, less the time spent waiting. Any thread may read it.</summary>
    public TimeSpan CpuTime => Stopwatch.GetElapsedTime(startTimestamp) - (Interrupts.IdleTime - idleAtStart);

    /// <summary>Replaces $STDIN, $STDLIST or both until the scope ends. Null leaves one as it is.</summary>
    public Scope Redirect(LineInput? input, LineOutput? output)
    {
        var (oldInput, oldOutput) = (StdIn, StdList);
        (StdIn, StdList) = (input ?? StdIn, output ?? StdList);
        return new Scope(() => (StdIn, StdList) = (oldInput, oldOutput));
    }

    /// <summary>
    /// Until the scope ends, Break suspends instead of cancelling, and Control-Y is the program's to take.
    /// </summary>
    public Scope EnterProgram()
    {
        var (wasInProgram, suspend, onControlY) = (IsInProgram, Interrupts.Suspend, Interrupts.OnControlY);
        (IsInProgram, Interrupts.Suspend, Interrupts.OnControlY) = (true, SuspendProgram, null);
        return new Scope(
            () => (IsInProgram, Interrupts.Suspend, Interrupts.OnControlY) = (wasInProgram, suspend, onControlY));
    }

    /// <summary>Keeps an aborted process for DEBUG, in place of any earlier one.</summary>
    public void KeepAborted(Processes.Process? process)
    {
        TakeAborted()?.Dispose();
        aborted = process;
    }

    /// <summary>The last program's process, if it was aborted. The caller now owns it.</summary>
    public Processes.Process? TakeAborted() => Interlocked.Exchange(ref aborted, null);

    /// <summary>Sleeps by the system's clock, serving interrupts.</summary>
    public void Pause(TimeSpan time) => Interrupts.Sleep(time, System.Clock);

    /// <summary>Logs off: charges the time, drops the temporary files and leaves the table.</summary>
    public void Dispose()
    {
        try
        {
            // A session of under a second is free, which spares a short call of mpex any write to the image.
            var used = new TimeUsed((long)CpuTime.TotalSeconds, IsJob ? 0 : (long)ConnectTime.TotalMinutes);
            if (used != new TimeUsed() && !System.Image.IsReadOnly)
            {
                Files.Accounts.Charge(Identity, used);
            }
        }
        catch (FileSystemException)
        {
            // A full disc must not keep anyone from logging off.
        }
        finally
        {
            KeepAborted(null);
            Files.Dispose();
            System.Jobs.Remove(Entry);
        }
    }

    private void SuspendProgram()
    {
        var (suspend, onControlY) = (Interrupts.Suspend, Interrupts.OnControlY);
        (Interrupts.Suspend, Interrupts.OnControlY) = (null, null);
        using var restore = new Scope(() => (Interrupts.Suspend, Interrupts.OnControlY) = (suspend, onControlY));
        using var ownDevices = Redirect(OwnInput, OwnOutput);
        Commands.RunBreakMode();
    }
}
