using Mpex.Files;
using Mpex.Kernel.Sessions;
using Mpex.Shell.Interpreter;
using Mpex.Shell.Messages;

namespace Mpex.Shell.Commands;

/// <summary>What a command or a built-in program works with.</summary>
internal sealed class CommandContext(CommandInterpreter interpreter)
{
    public CommandInterpreter Interpreter { get; } = interpreter;

    public Session Session => Interpreter.Session;

    public FileSystem Files => Session.Files;

    /// <summary>$STDLIST, with any redirection.</summary>
    public LineOutput Output => Session.StdList;

    /// <summary>Prints a warning and notes it in HPCIERR. The command goes on, and does not count as failed.</summary>
    public void Warn(Message message) => Interpreter.Errors.Report(new CommandException(message), line: "");

    /// <summary>
    /// Prints an error and goes on, as a subsystem does. Unless CONTINUE is in force, the exit status is 1.
    /// </summary>
    public void ReportAndGoOn(CommandException error, string line = "")
    {
        Interpreter.Errors.Report(error, line);
        MarkFailed();
    }

    /// <summary>
    /// For a subsystem that has printed its own error and goes on: makes the exit status 1, as above.
    /// </summary>
    public void MarkFailed() => Interpreter.HasFailed = true;

    /// <summary>Runs a CI command for a subsystem. It prints its own errors. False if it failed.</summary>
    public bool Execute(string command)
    {
        bool failed = Interpreter.Execute(command, MessageLevel.All).Failed;
        Interpreter.HasFailed |= failed;
        return !failed;
    }

    /// <summary>Asks a person a question that takes YES or NO. Null if there is nobody to ask.</summary>
    public bool? Confirm(string question) =>
        Session.IsInteractive
            ? Session.StdIn.ReadLine(question)?.Trim().ToUpperInvariant() is "Y" or "YE" or "YES"
            : null;
}
