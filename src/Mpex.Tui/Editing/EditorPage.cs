using System.Text;
using Mpex.Files;
using Mpex.Tui.Live;
using Mpex.Tui.Widgets;
using Terminal.Gui.Editor;

namespace Mpex.Tui.Editing;

/// <summary>The full-screen editor. It compiles by typing the compile command in the session.</summary>
internal sealed class EditorPage : Page
{
    private const int MostMessageLines = 5;

    private readonly LiveSession session;
    private readonly TextFile file;
    private readonly Strip heading;
    private readonly Editor editor;
    private readonly Pane report;
    private SourceLanguage? known;
    private bool isLanguageChosen;
    private List<CompilerMessage> messages = [];
    private int shownMessage;
    private string sought = "";
    private bool isClosed;

    public EditorPage(IDesk desk, LiveSession session, TextFile file)
        : base(desk)
    {
        (this.session, this.file) = (session, file);
        heading = new Strip(desk.Palette);
        report = new Pane(desk.Palette) { Wraps = true };
        editor = new Editor
        {
            Text = file.Text,
            ReadOnly = file.IsReadOnly,
            GutterOptions = GutterOptions.LineNumbers,
            ConvertTabsToSpaces = true,
        };
        editor.Document!.UndoStack.ClearAll();
        editor.Document.UndoStack.MarkAsOriginalFile();
        editor.CaretOffset = 0;
        Use(SourceLanguage.Guess(editor.Text));
        Add(heading, editor, report);
    }

    public bool IsModified => editor.IsModified;

    public override string Keys => messages.Count > 1
        ? "F7 Compile  F8 Next error  F9 Run  ^S Save  Esc Close"
        : "F7 Compile  F9 Run  ^S Save  ^F Find  Esc Close  ^G Line  ^L Language  ^Z Undo";

    private SourceLanguage Language => known ?? SourceLanguage.Default;

    private Rune? HiddenAtCaret => editor.CaretOffset < editor.Document!.TextLength
        ? file.StandIns.MeaningOf(editor.Document.GetCharAt(editor.CaretOffset))
        : null;

    public override void Follow(int width, int height)
    {
        int reportHeight = report.Heading.Text is "" ? 0 : Math.Min(report.HeightAt(width), MostMessageLines);
        Place(heading, 0, 0, width, 1);
        Place(editor, 0, 1, width, height - 1 - reportHeight);
        Place(report, 0, height - reportHeight, width, reportHeight);
        var caret = editor.Document!.GetLocation(editor.CaretOffset);
        heading.Show(new Row(
            new Piece(file.Path.ToString(), Tone.Strong),
            new Piece(file.IsReadOnly ? "  read-only" : IsModified ? "  modified" : "", Tone.Notable),
            new Piece($"  {known?.Name ?? "text"}  line {caret.Line}, column {caret.Column}", Tone.Quiet),
            new Piece(HiddenAtCaret is { } hidden ? $"  U+{hidden.Value:X4}" : "", Tone.Notable)));
    }

    public override void TakeFocus() => editor.SetFocus();

    public override void Paste(string text)
    {
        if (!file.IsReadOnly)
        {
            string[] pasted = text.Split(["\r\n", "\r", "\n"], StringSplitOptions.None);
            string lines = string.Join('\n', file.StandIns.Reveal(pasted));
            var (start, length) = editor.HasSelection
                ? (editor.SelectionStart, editor.SelectionLength)
                : (editor.CaretOffset, 0);
            editor.ClearSelection();
            editor.Document!.Replace(start, length, lines);
            editor.CaretOffset = start + lines.Length;
        }
    }

    public override bool Press(Key key)
    {
        Action? action = key.KeyCode switch
        {
            KeyCode.Esc => () => Close(then: () => { }),
            KeyCode.F7 or (KeyCode.D7 | KeyCode.AltMask) => () => Save(then: Compile),
            KeyCode.F8 or (KeyCode.D8 | KeyCode.AltMask) => () => ShowMessage(shownMessage + 1),
            KeyCode.F9 or (KeyCode.D9 | KeyCode.AltMask) => () => Save(then: Run),
            KeyCode.S | KeyCode.CtrlMask => () => Save(then: () => Desk.Notify($"{file.Path} is saved.")),
            KeyCode.L | KeyCode.CtrlMask => ChooseNextLanguage,
            KeyCode.F | KeyCode.CtrlMask => AskToFind,
            KeyCode.G | KeyCode.CtrlMask => AskForLine,
            _ => null,
        };
        action?.Invoke();
        return action is not null;
    }

    /// <summary>Closes the editor, after asking about changes that are not saved.</summary>
    public void Close(Action then)
    {
        if (!IsModified)
        {
            Leave();
            return;
        }

        Desk.Ask(new Question("Save the changes?", $"{file.Path} has changes that are not saved.")
        {
            Choices = [("Yes", () => Save(then: Leave)), ("No", Leave)],
        });

        void Leave()
        {
            isClosed = true;
            Desk.OpenFile(null);
            then();
        }
    }

    private void ChooseNextLanguage()
    {
        isLanguageChosen = true;
        Use(known?.Next ?? SourceLanguage.Default);
    }

    private void Use(SourceLanguage? language)
    {
        if (language != known)
        {
            known = language;
            editor.HighlightingDefinition = language?.Highlighting.Define();
        }
    }

    private void Save(Action then)
    {
        if (!IsModified)
        {
            then();
        }
        else if (file.HasChangedElsewhere)
        {
            Desk.Ask(new Question("Overwrite it?", $"Something else has written {file.Path} since you opened it.")
            {
                Choices = [("Yes", () => Write(then)), ("No", () => { })],
            });
        }
        else
        {
            Write(then);
        }
    }

    private void Write(Action then)
    {
        try
        {
            file.Save(editor.Text);
        }
        catch (FileSystemException refusal)
        {
            Report(new Row("Not saved", Tone.Bad), [refusal.Message]);
            return;
        }

        editor.Document!.UndoStack.MarkAsOriginalFile();
        Use(isLanguageChosen ? known : SourceLanguage.Guess(editor.Text));
        Report("", []);
        then();
    }

    private void Compile()
    {
        string command = $"{Language.Compile} {session.State.NameOf(file.Path)}";
        if (TryRun(command, output => Compiled(command, output)))
        {
            Report($":{command}", ["Compiling..."]);
        }
    }

    private void Run()
    {
        string command = $"{Language.Run} {session.State.NameOf(file.Path)}";
        if (Language.Run is null)
        {
            Desk.Notify($"No one command runs {Language.Name}. Press F7, then LINK and RUN in the terminal.");
        }
        else if (TryRun(command, output => Ran(command, output)))
        {
            Report("", []);
            Desk.Show(Tab.Terminal);
        }
    }

    private bool TryRun(string command, Action<IReadOnlyList<string>> finish)
    {
        messages = [];
        bool isStarted = session.TryRun(command, output => (isClosed ? null : finish)?.Invoke(output));
        if (!isStarted)
        {
            Desk.Notify(LiveSession.BusyMessage);
        }

        return isStarted;
    }

    private void Ran(string command, IReadOnlyList<string> output)
    {
        if (!output.Contains("END OF COMPILE") && CompilerMessage.In(output).Any(message => message.IsError))
        {
            Desk.Show(Tab.Files);
            Compiled(command, output);
        }
    }

    private void Compiled(string command, IReadOnlyList<string> output)
    {
        messages = [.. CompilerMessage.In(output).OrderBy(message => !message.IsError)];
        if (messages.Count > 0)
        {
            ShowMessage(0);
        }
        else
        {
            Report($":{command}", output.Select(line => line == "END OF COMPILE"
                ? new Row("No errors. The object is in $OLDPASS.", Tone.Good)
                : line));
        }
    }

    private void ShowMessage(int index)
    {
        if (messages.Count == 0)
        {
            return;
        }

        shownMessage = index % messages.Count;
        var message = messages[shownMessage];
        bool isHere = message.File == file.Path.ToString();
        string place = isHere ? $"line {message.Line}" : $"{message.File}, line {message.Line}";
        var text = new Row(message.Text, message.IsError ? Tone.Bad : Tone.Notable);
        Report($"Message {shownMessage + 1} of {messages.Count}: {place}", [text]);
        if (isHere)
        {
            MoveTo(message.Line, message.Column);
        }
    }

    private void Report(Row title, IEnumerable<Row> rows)
    {
        report.Heading = title;
        report.Show(rows);
    }

    private void MoveTo(int line, int column)
    {
        // The editor scrolls to the caret by its size, which a new report may have changed.
        Follow(Frame.Width, Frame.Height);
        editor.ClearSelection();
        editor.CaretOffset = editor.Document!.GetOffset(Math.Clamp(line, 1, editor.Document.LineCount), column);
    }

    private void AskToFind() => Desk.Ask(new Question("Find", "Finds the next place with this text, in either case.")
    {
        Fields = [new Field("Text", sought)],
        Accept = answers =>
        {
            sought = answers[0];
            return sought is not "" && editor.FindNext(sought) ? null : "The file has no such text.";
        },
    });

    private void AskForLine() => Desk.Ask(new Question("Go to a line", $"There are {editor.Document!.LineCount}.")
    {
        Fields = [new Field("Line")],
        Accept = answers =>
        {
            if (!int.TryParse(answers[0], out int line))
            {
                return "Give a number.";
            }

            MoveTo(line, 1);
            return null;
        },
    });
}
