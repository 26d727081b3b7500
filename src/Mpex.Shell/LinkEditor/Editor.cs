using Mpex.Kernel.Sessions;
using Mpex.Linker.Libraries;
using Mpex.Shell.History;
using Mpex.Shell.LinkEditor.Declarations;
using Mpex.Shell.LinkEditor.Listings;
using Mpex.Shell.LinkEditor.Storage;
using Mpex.Shell.LinkEditor.Syntax;
using Mpex.Shell.Syntax;
using Mpex.Som;

namespace Mpex.Shell.LinkEditor;

/// <summary>One run of the Link Editor: its command loop, and what lasts from one command to the next.</summary>
internal sealed class Editor : IDisposable
{
    private string commandLine = "";
    private bool isEnding;

    private Editor(Session session)
    {
        Session = session;
        Files = new EditorFiles(session.Files);
        Status = new EditorStatus(session);
        ListFile = new ListFile(session);
    }

    public Session Session { get; }

    public EditorFiles Files { get; }

    public EditorStatus Status { get; }

    public ListFile ListFile { get; }

    public RedoHistory History { get; } = new();

    public Dictionary<LibraryKind, string> CurrentLibraries { get; } = [];

    /// <summary>Runs the one command given, or else the commands of $STDINX.</summary>
    /// <returns>False if a command failed. Its messages have been printed.</returns>
    public static bool Run(Session session, string command) => Run(session, editor =>
    {
        if (string.IsNullOrWhiteSpace(command))
        {
            editor.ReadCommands();
        }
        else
        {
            editor.Execute(command);
        }
    });

    /// <summary>Does the work of one command on behalf of a compiler.</summary>
    public static bool Run(Session session, Action<Editor> work)
    {
        using var editor = new Editor(session);
        editor.Attempt(() => work(editor));
        editor.Attempt(editor.ListFile.Close);
        editor.Status.SetJobControlWords();
        return !editor.Status.HasFailed;
    }

    public void RequestExit() => isEnding = true;

    public void WriteLine(string line) => Session.StdList.WriteLine(ListedText.Of(line));

    public byte[] Serialize(Library library) =>
        LibraryFile.Write(library with { Time = Session.System.Clock.GetUtcNow() });

    /// <summary>Runs the line that DO or REDO gave.</summary>
    public void Repeat(string line)
    {
        if (IsRepetition(Find(line, out _)))
        {
            throw new EditorException(EditorMessage.RedoFailed);
        }

        Execute(line);
    }

    /// <summary>Does the work, and reports the error that ends it, if one does.</summary>
    public void Attempt(Action work)
    {
        try
        {
            work();
        }
        catch (SyntaxException fault)
        {
            Report(EditorException.From(fault));
        }
        catch (EditorException failure)
        {
            Report(failure);
        }
        catch (LibraryException refusal)
        {
            Status.Report(refusal.Report);
        }
    }

    public void Dispose() => ListFile.Dispose();

    private void ReadCommands()
    {
        var reader = new CommandReader(Session);
        reader.Greet();
        while (!isEnding && !(Session.IsJob && Status.HasFailed))
        {
            Session.Interrupts.Serve();
            Attempt(() =>
            {
                if (reader.Read() is { } line)
                {
                    Execute(line);
                }
                else
                {
                    RequestExit();
                }
            });
            Status.SetJobControlWords();
        }
    }

    private void Execute(string line)
    {
        if (string.IsNullOrWhiteSpace(line))
        {
            return;
        }

        var command = Find(line, out int nameEnd);
        if (!IsRepetition(command))
        {
            History.Add(line);
        }

        // LKEDCMD tells of the last command, and that is never EXIT.
        if (command != ControlCommands.Exit)
        {
            Status.BeginCommand();
        }

        if (line.TrimStart() is [':', .. var ciCommand])
        {
            ExecuteInCi(ciCommand);
            return;
        }

        commandLine = line;
        Files.BeginCommand();
        Attempt(() =>
        {
            var known = command ?? throw new EditorException(EditorMessage.UnknownCommand, line[..nameEnd].Trim());
            known.Run(this, known.Parse(line, nameEnd));
        });
    }

    private void ExecuteInCi(string command)
    {
        if (Session.Commands.Execute(command, MessageLevel.All) is { Failed: true } result)
        {
            Status.Fail(result.Error);
        }
    }

    private void Report(EditorException failure)
    {
        if (failure.Column is { } column)
        {
            string typed = commandLine.Replace('\t', ' ');
            WriteLine(typed);
            WriteLine($"{new string(' ', ListedText.Of(typed[..Math.Min(column, typed.Length)]).Length)}^");
        }

        Status.Report(failure.Report);
    }

    private static EditorCommand? Find(string line, out int nameEnd)
    {
        int start = Scanning.SkipBlanks(line, 0);
        nameEnd = Scanning.SkipWhile(line, Math.Min(start + 1, line.Length), char.IsAsciiLetterOrDigit);
        return EditorCommands.Find(line[start..nameEnd]);
    }

    private static bool IsRepetition(EditorCommand? command) =>
        command == ControlCommands.Do || command == ControlCommands.Redo;
}
