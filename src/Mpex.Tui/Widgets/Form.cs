using Terminal.Gui.Drawing;
using Terminal.Gui.ViewBase;
using Terminal.Gui.Views;

namespace Mpex.Tui.Widgets;

/// <summary>A question in a box over the page. It does not block, so the session's output goes on behind it.</summary>
internal sealed class Form : View
{
    private const int Widest = 72;
    private const int MostNoteLines = 8;

    private readonly Question question;
    private readonly Note note;
    private readonly List<TextField> fields = [];
    private readonly StandIns standIns = new();

    public Form(Question question, Palette palette)
    {
        this.question = question;
        (CanFocus, BorderStyle) = (true, LineStyle.Rounded);
        note = new Note(palette) { X = 1, Width = Dim.Fill(1), Height = Dim.Fill(question.Fields.Count) };
        note.Say(question, "", Tone.Plain);
        Add(note);
        int labelWidth = question.Fields.Select(field => field.Label.Length + 3).DefaultIfEmpty().Max();
        foreach (var field in question.Fields)
        {
            var y = Pos.AnchorEnd(question.Fields.Count - fields.Count);
            var label = new Strip(palette) { X = 1, Y = y, Width = labelWidth - 1, Height = 1 };
            label.Show(new Row(field.Label + ":", Tone.Accent));
            fields.Add(new TextField { X = labelWidth, Y = y, Width = Dim.Fill(1), Text = Shown(field.Text) });
            Add(label, fields[^1]);
        }
    }

    public event Action? Closed;

    public string Keys => question.Fields.Count == 0
        ? string.Concat(question.Choices.Select(choice => $"{choice.Name[0]} {choice.Name}  ")) + "Esc Cancel"
        : $"Enter Accept  {(question.Fields.Any(each => each.Complete is not null) ? "Tab Complete  " : "")}Esc Cancel";

    public Rectangle PlaceIn(Rectangle area)
    {
        int width = Math.Min(Widest, area.Width);
        int height = note.LinesAt(width - 4).Count + (fields.Count > 0 ? fields.Count + 3 : 2);
        return new Rectangle((area.Width - width) / 2, area.Y + Math.Max(0, (area.Height - height) / 3), width, height);
    }

    public void TakeFocus() => (fields.FirstOrDefault() ?? (View)this).SetFocus();

    /// <returns>False for a key that the field with the cursor should have.</returns>
    public bool Press(Key key)
    {
        int current = Math.Max(0, fields.FindIndex(field => field.HasFocus));
        switch (key.KeyCode)
        {
            case KeyCode.Esc:
                Closed?.Invoke();
                return true;
            case var _ when fields.Count == 0:
                Choose(key.Letter());
                return true;
            case KeyCode.Enter:
                Accept();
                return true;
            case KeyCode.Tab when question.Fields[current].Complete is { } complete:
                Complete(fields[current], complete(TextOf(fields[current])));
                return true;
            case KeyCode.Tab or KeyCode.CursorDown or KeyCode.CursorUp:
                fields[(current + (key == Key.CursorUp ? fields.Count - 1 : 1)) % fields.Count].SetFocus();
                return true;
            default:
                return false;
        }
    }

    public void Paste(string text) => fields.Find(field => field.HasFocus)?.InsertText(Shown(text.TrimEnd('\r', '\n')));

    private string Shown(string text) => standIns.Reveal([text])[0];

    private string TextOf(TextField field) => standIns.Restore(field.Text);

    private void Choose(char letter)
    {
        if (question.Choices.FirstOrDefault(choice => choice.Name[0] == letter).Act is { } act)
        {
            Closed?.Invoke();
            act();
        }
    }

    private void Accept()
    {
        if (question.Accept?.Invoke([.. fields.Select(field => TextOf(field).Trim())]) is { } fault)
        {
            note.Say(question, fault, Tone.Bad);
        }
        else
        {
            Closed?.Invoke();
        }
    }

    private void Complete(TextField field, IReadOnlyList<string> candidates)
    {
        if (candidates is [var first, ..])
        {
            field.Text = Shown(first[..candidates.Min(candidate => first.AsSpan().CommonPrefixLength(candidate))]);
            field.MoveEnd();
        }

        var names = candidates.Select(candidate => Path.GetFileName(Path.TrimEndingDirectorySeparator(candidate)));
        note.Say(question, candidates.Count > 1 ? string.Join("  ", names) : "", Tone.Accent);
    }

    private sealed class Note(Palette palette) : Surface(palette)
    {
        private Row[] rows = [];

        public void Say(Question question, string remark, Tone tone)
        {
            var choices = question.Choices.SelectMany(choice =>
                new Piece[] { new($" {choice.Name[0]} ", Tone.Selected), $" {choice.Name}   " });
            Row last = question.Choices.Count > 0 ? new Row([.. choices]) : new Row(remark, tone);
            Row[] ending = last.Text.Length > 0 ? ["", last] : [];
            rows = [new Row(question.Title, Tone.Strong), question.Text, .. ending];
            SetNeedsDraw();
        }

        public List<Row> LinesAt(int width) =>
            [.. rows.SelectMany(row => row.Wrap(Math.Max(width, 10)).Take(MostNoteLines))];

        protected override void Paint()
        {
            foreach (var (y, row) in LinesAt(Viewport.Width).Index())
            {
                PaintRow(y, row);
            }
        }
    }
}
