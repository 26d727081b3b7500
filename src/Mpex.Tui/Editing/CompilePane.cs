using Mpex.Files;
using Mpex.Tui.Live;
using Mpex.Tui.Widgets;

namespace Mpex.Tui.Editing;

/// <summary>Compiles the editor's file by typing the command in the session, and reports under the text.</summary>
/// <param name="moveTo">Takes the editor to a message's line and column.</param>
internal sealed class CompilePane(IDesk desk, LiveSession session, FilePath file, Action<int, int> moveTo)
{
    private const int MostLines = 5;
    private const string Success = "END OF COMPILE";

    private List<CompilerMessage> messages = [];
    private int shownMessage;
    private bool isAbandoned;

    public Pane Pane { get; } = new(desk.Palette) { Wraps = true };

    public bool HasSeveralMessages => messages.Count > 1;

    public int HeightAt(int width) => Pane.Heading.Text is "" ? 0 : Math.Min(Pane.HeightAt(width), MostLines);

    public void Report(Row title, IEnumerable<Row> rows)
    {
        Pane.Heading = title;
        Pane.Show(rows);
    }

    public void Clear() => Report("", []);

    /// <summary>The editor has closed, so a compile that is still under way has nowhere to report.</summary>
    public void Abandon() => isAbandoned = true;

    public void Compile(SourceLanguage language)
    {
        string command = $"{language.Compile} {session.State.NameOf(file)}";
        if (TryRun(command, output => Compiled(command, output)))
        {
            Report($":{command}", ["Compiling..."]);
        }
    }

    public void Run(SourceLanguage language)
    {
        string command = $"{language.Run} {session.State.NameOf(file)}";
        if (language.Run is null)
        {
            desk.Notify($"No one command runs {language.Name}. Press F7, then LINK and RUN in the terminal.");
        }
        else if (TryRun(command, output => Ran(command, output)))
        {
            Clear();
            desk.Show(Tab.Terminal);
        }
    }

    public void ShowNextMessage()
    {
        if (messages.Count > 0)
        {
            ShowMessage((shownMessage + 1) % messages.Count);
        }
    }

    private bool TryRun(string command, Action<IReadOnlyList<string>> finish)
    {
        messages = [];
        bool isStarted = session.TryRun(command, output =>
        {
            if (!isAbandoned)
            {
                finish(output);
            }
        });
        if (!isStarted)
        {
            desk.Notify(LiveSession.BusyMessage);
        }

        return isStarted;
    }

    private void Ran(string command, IReadOnlyList<string> output)
    {
        if (!output.Contains(Success) && CompilerMessage.In(output).Any(message => message.IsError))
        {
            desk.Show(Tab.Files);
            Compiled(command, output);
        }
    }

    private void Compiled(string command, IReadOnlyList<string> output)
    {
        messages = [.. CompilerMessage.In(output).OrderBy(message => !message.IsError)];
        if (messages.Count > 0)
        {
            ShowMessage(0);
            return;
        }

        var good = new Row("No errors. The object is in $OLDPASS.", Tone.Good);
        Report($":{command}", output.Select(line => line == Success ? good : line));
    }

    private void ShowMessage(int index)
    {
        shownMessage = index;
        var message = messages[index];
        bool isHere = message.File == file.ToString();
        string place = isHere ? $"line {message.Line}" : $"{message.File}, line {message.Line}";
        var text = new Row(message.Text, message.IsError ? Tone.Bad : Tone.Notable);
        Report($"Message {index + 1} of {messages.Count}: {place}", [text]);
        if (isHere)
        {
            moveTo(message.Line, message.Column);
        }
    }
}
