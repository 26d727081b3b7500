using Mpex.Files;
using Mpex.Kernel.Sessions;
using Mpex.Shell.Commands;
using Mpex.Shell.Messages;

namespace Mpex.Shell.TextEditor;

/// <summary>What the editor reads from its user and shows them.</summary>
internal sealed class EditDialogue(CommandContext context)
{
    private bool questionWasSkipped;

    public Session Session => context.Session;

    /// <summary>The command had a Q after its name.</summary>
    public bool IsQuiet { get; set; }

    public string? ReadCommand()
    {
        string? line = Read(new ReadRequest("/"));

        // A script that was written for a terminal answers the question that was not asked.
        bool isAnswer = questionWasSkipped && line?.Trim().ToUpperInvariant() is "Y" or "YES";
        questionWasSkipped = false;
        return isAnswer ? "" : line;
    }

    /// <summary>The text for a line; null at // or the end of input.</summary>
    public string? ReadText(long number)
    {
        var request = new ReadRequest(IsQuiet ? "" : WorkLine.Margin(number)) { IsText = true };
        return Read(request)?.TrimEnd(' ') is { } text and not "//" ? text : null;
    }

    public void Show(WorkLine line)
    {
        if (!IsQuiet)
        {
            WriteLine(WorkLine.Margin(line.Number) + line.Text);
        }
    }

    public void WriteLine(string text) => context.Output.WritePrintable(text);

    public void Warn(Message message) => context.Warn(message);

    /// <summary>Where nobody can answer, the answer is yes.</summary>
    public bool Agrees(string explanation, string question)
    {
        if (Session.IsInteractive)
        {
            WriteLine(explanation);
        }

        bool? answer = context.Confirm(question);
        questionWasSkipped = answer is null;
        return answer ?? true;
    }

    private string? Read(ReadRequest request) =>
        Session.StdIn.ReadData(extended: true, request) is { } line ? RecordText.Decode(line) : null;
}
