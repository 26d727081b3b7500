using Mpex.Files;
using Mpex.Kernel.Sessions;
using Mpex.Kernel.Sessions.Terminals;
using Mpex.Shell.Commands.Sessions;
using Mpex.Shell.Interpreter;
using Mpex.Shell.Lessons;
using Mpex.Shell.Logons;
using Mpex.Shell.Messages;

namespace Mpex.Shell;

/// <summary>A logon was refused. The message says why, with its CIERR number.</summary>
public sealed class LogonException(string message) : Exception(message);

/// <summary>
/// A terminal from logon to BYE, through any further HELLO. Line mode, the TUI, telnet and the tests all use it.
/// Its methods block, so call them through <see cref="SessionThread"/>. They return false if a command failed
/// that no CONTINUE preceded.
/// </summary>
public sealed class TerminalSession(MpeSystem system, Terminal terminal)
{
    /// <summary>Commands to run in place of what is typed. Programs still read the terminal.</summary>
    public IReadOnlyList<string>? Commands { get; init; }

    /// <summary>Whether any logon has succeeded.</summary>
    public bool HasLoggedOn { get; private set; }

    /// <summary>Logs on at once.</summary>
    /// <exception cref="LogonException">The logon is refused.</exception>
    public bool Run(LogonRequest request)
    {
        var files = system.Image.OpenAs(Identity.System);
        Logon logon;
        try
        {
            logon = Admit(files, request);
        }
        catch
        {
            files.Dispose();
            throw;
        }

        files.Become(logon.Identity);
        HasLoggedOn = true;
        return RunSessions(logon, files);
    }

    /// <summary>Prompts for HELLO, and gives up after three refusals.</summary>
    public bool RunFromHello()
    {
        try
        {
            for (int refusals = 0; refusals < PasswordGuesses.Most && terminal.Input.ReadLine("MPE iX:") is { } line;)
            {
                if (string.IsNullOrWhiteSpace(line))
                {
                    continue;
                }

                if (TryHello(line.TrimStart(':', ' ')) is { } succeeded)
                {
                    return succeeded;
                }

                refusals++;
            }
        }
        catch (InterruptedException)
        {
            // Nobody logged on.
        }

        return false;
    }

    private bool? TryHello(string line)
    {
        try
        {
            var word = CommandName.Of(line);
            var request = word.Upper == "HELLO" ? LogonRequest.Parse(line[word.End..].Split(';')[0]) : null;
            var refusal = word.Upper == "HELLO" ? CiMessage.BadLogon : CiMessage.ExpectedHello;
            return Run(request ?? throw new LogonException(refusal.With().ToString()));
        }
        catch (LogonException error)
        {
            terminal.Output.WriteLine(error.Message);
            return null;
        }
    }

    private Logon Admit(FileSystem files, LogonRequest request)
    {
        try
        {
            return system.Jobs.Snapshot().Count(entry => !entry.Number.IsJob) < system.Jobs.SessionLimit
                ? PasswordGuesses.Slowed(
                    system.Clock,
                    terminal.IsRemote,
                    () => Logon.ForSession(files.Accounts, request, terminal.Input, terminal.IsRemote))
                : throw CiMessage.TooManySessions.Error(system.Jobs.SessionLimit);
        }
        catch (Exception error) when (error is CommandException or AccountException)
        {
            throw new LogonException(ErrorReporter.AsCommandError(error).Message);
        }
    }

    private bool RunSessions(Logon first, FileSystem firstFiles)
    {
        var given = Commands is null ? null : CommandReader.Of(Commands);
        bool failed = false;
        for (var logon = first; logon is not null;)
        {
            var entry = logon.NewEntry(system.Jobs.NextSessionNumber(), system, terminal.Interrupts);
            entry.IsRemote = terminal.IsRemote;
            var files = ReferenceEquals(logon, first) ? firstFiles : system.Image.OpenAs(logon.Identity);
            using var session = new Session(system, entry, files, terminal.Input, terminal.Output);
            system.Jobs.Add(entry);
            var interpreter = new CommandInterpreter(session);
            using var attached = terminal.Attach(session);
            logon = Converse(
                interpreter, given ?? new PromptReader(session), greets: given is null && session.IsInteractive);
            failed |= interpreter.HasFailed;
        }

        return !failed;
    }

    /// <returns>The logon that a HELLO asked for.</returns>
    private static Logon? Converse(CommandInterpreter interpreter, CommandReader commands, bool greets)
    {
        var session = interpreter.Session;
        Logon? next = null;
        try
        {
            try
            {
                if (greets)
                {
                    Banners.Logon(session);
                    interpreter.Tutor = new Tutor(interpreter.Context);
                    interpreter.Tutor.Publish();
                }

                interpreter.Udcs.Load();
                interpreter.Udcs.RunLogonCommands();
                interpreter.RunPrompt(commands);
            }
            catch (LogoffException logoff)
            {
                next = logoff.Next;
            }

            session.OwnOutput.FinishLine();
            if (greets)
            {
                Banners.Logoff(session);
            }
        }
        catch (InterruptedException)
        {
            // The line has dropped, so there is nobody to tell.
        }

        return next;
    }
}
