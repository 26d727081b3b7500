using System.CommandLine;
using Mpex.Host.CommandLine;
using Mpex.Kernel.Sessions;
using Mpex.Kernel.Sessions.Terminals;
using Mpex.Shell;
using Nerdbank.Streams;

namespace Mpex.Host.Sessions;

/// <summary>mpex with no subcommand: one session, in the TUI or in line mode.</summary>
internal static class SessionCommand
{
    public static void AddTo(RootCommand root, GlobalOptions options, HostConsole console)
    {
        var commands = new Option<string[]>("-c")
        {
            HelpName = "COMMAND",
            Description = "Runs this CI command in line mode. May be repeated. Programs read standard input.",
        };
        var line = new Option<bool>("--line") { Description = "Line mode, even on a terminal." };
        root.Options.Add(commands);
        root.Options.Add(line);
        root.SetAction(call => call.GetValue(commands) is null or [] && !call.GetValue(line) && console.HasScreen
            ? RunOnScreen(call, options, console)
            : RunInLineMode(call, options, console, call.GetValue(commands) ?? []));
    }

    private static int RunOnScreen(ParseResult call, GlobalOptions options, HostConsole console)
    {
        using var image = options.OpenImage(call);
        ScreenSession.Run(options.NewSystem(call, image), options.Logon(call), console.ErrorText);
        return ExitStatus.Success;
    }

    private static int RunInLineMode(ParseResult call, GlobalOptions options, HostConsole console, string[] commands)
    {
        using var image = options.OpenImage(call);
        var system = options.NewSystem(call, image);
        var terminal = NewTerminal(console);
        var session = new TerminalSession(system, terminal)
        {
            Commands = commands.Length > 0
                ? [.. commands.SelectMany(command => command.ReplaceLineEndings("\n").Split('\n'))]
                : null,
        };
        var logon = options.Logon(call);
        var jobs = new StreamedJobs(system, console.IsTerminal ? terminal.Interrupts : null, console.ErrorText);
        bool succeeded = commands.Length > 0
            ? RunOnce(() => session.Run(logon), jobs)
            : SessionHost.Run(terminal, () => session.Run(logon), jobs);
        return succeeded ? ExitStatus.Success : ExitStatus.CommandFailed;
    }

    /// <summary>
    /// Given commands have no lifetime to manage, and building a host would take longer than most of them.
    /// </summary>
    private static bool RunOnce(Func<bool> session, StreamedJobs jobs)
    {
        bool succeeded = SessionThread.Run(session).GetAwaiter().GetResult();
        jobs.AwaitAll();
        return succeeded;
    }

    private static Terminal NewTerminal(HostConsole console) => console.IsTerminal
        ? new Terminal(FullDuplexStream.Splice(ConsoleKeys.Open(), console.Output), TerminalKind.Keys)
        {
            Columns = ConsoleKeys.Columns,
        }
        : new Terminal(FullDuplexStream.Splice(console.Input, console.Output), TerminalKind.Pipe);
}
