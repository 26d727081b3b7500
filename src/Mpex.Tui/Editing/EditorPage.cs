using System.Text;
using Mpex.Files;
using Mpex.Tui.Live;
using Mpex.Tui.Widgets;
using Terminal.Gui.Editor;

namespace Mpex.Tui.Editing;

/// <summary>The full-screen editor.</summary>
internal sealed class EditorPage : Page
{
    /// <summary>The screen stands still while a text is read, and each key redraws all of a line.</summary>
    private const int LargestText = 16 << 20;

    private readonly TextFile file;
    private readonly Strip heading;
    private readonly Editor editor;
    private readonly CompilePane report;
    private SourceLanguage? known;
    private bool isLanguageChosen;
    private string sought = "";
    public EditorPage(IDesk desk, LiveSession session, TextFile file)
        : base(desk)
    {
        this.file = file;
        heading = new Strip(desk.Palette);
        report = new CompilePane(desk, session, file.Path, MoveTo);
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
        Add(heading, editor, report.Pane);
    }

    public static string LimitMessage =>
        $"The editor takes up to {LargestText >> 20} MB, in lines of up to {FileLayout.MaxRecordSize} characters.";

    public bool IsModified => editor.IsModified;

    public override string Keys => report.HasSeveralMessages
        ? "F7 Compile  F8 Next error  F9 Run  ^S Save  Esc Close"
        : "F7 Compile  F9 Run  ^S Save  ^F Find  Esc Close  ^G Line  ^L Language  ^Z Undo";

    private SourceLanguage Language => known ?? SourceLanguage.Default;

    private Rune? HiddenAtCaret => editor.CaretOffset < editor.Document!.TextLength
        ? file.StandIns.MeaningOf(editor.Document.GetCharAt(editor.CaretOffset))
        : null;

    public static bool Holds(FileContent content) =>
        content.Label.Size <= LargestText && content.Lines.All(line => line.Length <= FileLayout.MaxRecordSize);

    public override void Follow(int width, int height)
    {
        int reportHeight = report.HeightAt(width);
        Place(heading, 0, 0, width, 1);
        Place(editor, 0, 1, width, height - 1 - reportHeight);
        Place(report.Pane, 0, height - reportHeight, width, reportHeight);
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
            KeyCode.F7 or (KeyCode.D7 | KeyCode.AltMask) => () => Save(then: () => report.Compile(Language)),
            KeyCode.F8 or (KeyCode.D8 | KeyCode.AltMask) => report.ShowNextMessage,
            KeyCode.F9 or (KeyCode.D9 | KeyCode.AltMask) => () => Save(then: () => report.Run(Language)),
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
            report.Abandon();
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
            report.Report(new Row("Not saved", Tone.Bad), [refusal.Message]);
            return;
        }

        editor.Document!.UndoStack.MarkAsOriginalFile();
        Use(isLanguageChosen ? known : SourceLanguage.Guess(editor.Text));
        report.Clear();
        then();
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
