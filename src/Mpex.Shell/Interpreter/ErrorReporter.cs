using Mpex.Files;
using Mpex.Kernel.Sessions;
using Mpex.Kernel.Sessions.Terminals;
using Mpex.Shell.Commands.Files;
using Mpex.Shell.Messages;

namespace Mpex.Shell.Interpreter;

/// <summary>Prints errors and warnings, and keeps CIERROR and its relatives.</summary>
internal sealed class ErrorReporter(Session session)
{
    /// <summary>What a program that gave the command wants to see. HPMSGFENCE may hide more.</summary>
    public MessageLevel Level { get; set; }

    /// <summary>False for the COMMAND intrinsic.</summary>
    public bool SetsVariables { get; set; } = true;

    public CommandResult Last { get; set; }

    /// <summary>Whether a command may end in this exception without ending the session or a program.</summary>
    public static bool IsCommandFailure(Exception error) =>
        error is not (OperationCanceledException or EscapeException);

    /// <param name="line">The command, for the caret.</param>
    /// <param name="indent">Where the command already stands on the screen, or null if it must be shown.</param>
    public void Report(Exception failure, string line, int? indent = null)
    {
        var error = AsCommandError(failure);
        var message = error.Report ?? CiMessage.ProgramFailed.With();
        var fileError = error.InnerException as FileSystemException;
        Record(message, (int?)fileError?.Error, (error.Column ?? -1) + 1);

        // The two low bits of HPMSGFENCE say what to hide.
        var level = (MessageLevel)Math.Max((int)Level, session.Variables["HPMSGFENCE"]!.Integer & 3);
        if (error.Report is null || level >= (message.IsWarning ? MessageLevel.ErrorsOnly : MessageLevel.None))
        {
            return;
        }

        var output = session.StdList;
        output.FinishLine();
        if (error.Column is { } column && line.Length > 0)
        {
            ShowCaret(line, column, indent);
        }

        string?[] lines = [fileError?.Message, message.ToString(), error.Hint, Dump(failure)];
        foreach (string text in lines.OfType<string>().SelectMany(text => text.Split('\n')))
        {
            output.WritePrintable(text);
        }
    }

    /// <summary>Sets the variables for an error, or for a warning if the number is negative.</summary>
    public void Publish(int number, string text)
    {
        session.Variables.Publish("CIERROR", (int)(ushort)Math.Abs((long)number));
        session.Variables.Publish("HPCIERR", number);
        session.Variables.Publish("HPCIERRMSG", text);
    }

    public static CommandException AsCommandError(Exception failure) => failure switch
    {
        CommandException error => error,
        FileSystemException { FileName: { } name } error => new(FileMessage.CannotAccess.With(name), error),
        FileSystemException error => new(CiMessage.FileErrorAbove.With(), error),
        AccountException error => new(new Message("CIERR", (int)error.Error, error.Message)),
        InvalidDataException error => CiMessage.UnreadableInput.Error(error.Message),
        _ => CiMessage.InternalFault.Error(failure.Message),
    };

    /// <summary>
    /// With HPERRDUMP set, a bug report can say where mpex was. That may name host paths, so not over the network.
    /// </summary>
    private string? Dump(Exception failure) =>
        session.Variables["HPERRDUMP"]!.Integer > 0 && !session.Entry.IsRemote
            ? failure.ToString().ReplaceLineEndings("\n")
            : null;

    private void Record(Message message, int? fileError, int column)
    {
        // Another subsystem's number would mislead in CIERROR: to the CI, a program has failed.
        if (!message.IsCi && message.IsWarning)
        {
            return;
        }

        message = message.IsCi ? message : CiMessage.ProgramFailed.With();
        Last = new CommandResult(message.IsWarning ? -message.Number : message.Number, fileError ?? 0, column);
        if (SetsVariables)
        {
            Publish(Last.Error, message.ToString());
            session.Variables.Publish("HPCIERRCOL", column);
            session.Variables.Publish("HPFSERR", fileError ?? 0);
        }
    }

    private void ShowCaret(string line, int column, int? indent)
    {
        line = line.Replace('\t', ' ');
        if (indent is null)
        {
            session.StdList.WritePrintable(line);
        }

        int cells = ScreenCells.Of(line.PadRight(column)[..column]);
        session.StdList.WriteLine(new string(' ', (indent ?? 0) + cells) + "^");
    }
}
