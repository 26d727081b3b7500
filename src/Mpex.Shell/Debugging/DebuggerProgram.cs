using Mpex.Files;
using Mpex.Kernel.Debugging;
using Mpex.Kernel.Processes;
using Mpex.Kernel.Sessions;
using Mpex.PaRisc.Memory;
using Mpex.Shell.Commands;
using Mpex.Shell.Loading;

namespace Mpex.Shell.Debugging;

/// <summary>The debugger's dialogue. It talks to the terminal itself, wherever the program's own files lead.</summary>
internal sealed class DebuggerProgram : IProcessDebugger
{
    private const string Prompt = "nmdebug> ";

    private readonly CommandContext context;
    private readonly DebuggerCommands commands;
    private bool isDetached;

    public DebuggerProgram(CommandContext context, Process process)
    {
        this.context = context;
        Debugger = new Debugger(process);
        Displays = new Displays(Debugger);
        commands = new DebuggerCommands(this);
    }

    public Debugger Debugger { get; }

    public Displays Displays { get; }

    /// <summary>What the memory part of the view shows.</summary>
    public LongPointer? Watched { get; set; }

    /// <summary>Set by EXIT after an abort.</summary>
    public bool IsLeft { get; set; }

    private Session Session => context.Session;

    public void Advance(long steps)
    {
        if (Debugger.IsStopped)
        {
            Converse();
        }

        Debugger.Advance(steps);
    }

    public bool TakeControlY()
    {
        if (!isDetached)
        {
            Debugger.Stop();
        }

        return !isDetached;
    }

    public void Ended()
    {
        if (Debugger.Process.AbortCause is not null && !isDetached)
        {
            Converse();
        }
    }

    /// <summary>Takes commands until one lets the process go on.</summary>
    public void Converse()
    {
        using var ownTerminal = Session.Redirect(Session.OwnInput, Session.OwnOutput);
        using var shown = new Scope(() => Session.DebuggerView = null);
        Session.StdList.FinishLine();
        Print(Arrival());
        while (Debugger.IsStopped && !IsLeft)
        {
            Session.DebuggerView = View();
            Execute(Session.StdIn.ReadLine(Prompt)?.Trim() ?? "EXIT");
        }

        Displays.RememberRegisters();
    }

    /// <summary>Lets the program run to its end without the debugger.</summary>
    public void Detach()
    {
        isDetached = true;
        Debugger.Breakpoints.ToList().ForEach(Debugger.RemoveBreakpoint);
        Debugger.Continue();
    }

    public void Print(params IEnumerable<string> lines)
    {
        foreach (string line in lines)
        {
            Session.StdList.WritePrintable(line);
        }
    }

    private void Execute(string line)
    {
        try
        {
            if (line.StartsWith(':'))
            {
                context.Execute(line[1..]);
            }
            else
            {
                commands.Execute(line);
            }
        }
        catch (Exception refusal) when (refusal is DebuggerException or FileSystemException)
        {
            Print(refusal is DebuggerException
                ? RunMessage.DebuggerRefusal.With(refusal.Message).ToString()
                : refusal.Message);
            context.MarkFailed();
        }
    }

    /// <summary>
    /// Where the process is, and the registers that the last move changed, if they are few or tell of a call.
    /// </summary>
    private IEnumerable<string> Arrival()
    {
        string cause = Debugger.Process.HasEnded ? "Aborted at"
            : Debugger.Hit is { } hit ? $"Breakpoint {hit.Number} at"
            : "At";
        var changed = Displays.Registers().Where(each => each.HasChanged).ToList();
        var shown = changed.Count <= 4 ? changed : changed.FindAll(each => each.Name is "sr4" or "dp" or "priv");
        string changes = string.Concat(shown.Select(each => $"  {each.Name}={each.Value:x}"));
        return
        [
            $"{cause} {Displays.Place(Debugger.Pc)}{(shown.Count > 0 ? $"; now{changes[1..]}" : "")}",
            .. Displays.Source(around: 0),
            Displays.Instruction(Debugger.Pc),
        ];
    }

    private DebuggerView View()
    {
        var cpu = Debugger.Process.Processor;
        var watched = Watched ?? cpu.Memory.Data(cpu[Register.Sp]) + -64;
        return new DebuggerView(
            Displays.Place(Debugger.Pc),
            Debugger.Process.HasEnded,
            [.. Displays.Registers()],
            [.. Displays.Code(Debugger.Pc + -64, 64)],
            [.. Displays.Source(around: 30)],
            [.. Displays.Trace(50)],
            cpu.Memory.CanRead(watched, 4) ? [.. Displays.Memory(watched, 64)] : []);
    }
}
