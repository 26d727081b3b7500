using System.Text;

namespace Mpex.Kernel.Sessions.Terminals;

/// <summary>The input half of a terminal with a person at it.</summary>
internal sealed class KeyboardInput(Terminal terminal, Stream stream, Screen screen) : LineInput
{
    /// <summary>A longer line is refused, and asked for again.</summary>
    public const int LongestLine = 4096;

    private const byte EndOfInput = 0x04;

    private readonly Keyboard keyboard = new(stream, terminal.Interrupts);
    private readonly List<string> history = [];

    public override bool IsInteractive => true;

    protected override bool CarriesCommands => true;

    protected override byte[]? Read(ReadRequest request)
    {
        using var timer = request.Timeout is { } timeout
            ? new CancellationTokenSource(timeout, terminal.Session?.System.Clock ?? TimeProvider.System)
            : null;
        var deadline = timer?.Token ?? CancellationToken.None;
        if (!request.IsCommand && terminal.Session is { IsEchoOff: true })
        {
            request = request with { Hidden = true };
        }
        while (true)
        {
            terminal.Interrupts.Serve();
            screen.Write(request.Prompt ?? "");
            using var reading = terminal.BeginReading(request);
            byte[]? line;
            bool edits = terminal.Kind == TerminalKind.Keys;
            if (edits ? TryEdit(request, deadline, out line) : TryCollect(deadline, out line))
            {
                screen.NoteReturn();
                return line;
            }

            screen.FinishLine();
        }
    }

    /// <summary>
    /// False when the line was too long, or an interrupt cut it short. Control-D on an empty line is the end of input.
    /// </summary>
    private bool TryCollect(CancellationToken deadline, out byte[]? line)
    {
        var bytes = new List<byte>();
        line = null;
        while (keyboard.Next(deadline) is { } next)
        {
            if (next == '\n' || (next == EndOfInput && bytes.Count == 0))
            {
                line = next == '\n' ? [.. bytes] : null;
                return bytes.Count <= LongestLine || Refuse();
            }

            if (bytes.Count <= LongestLine)
            {
                bytes.Add(next);
            }
        }

        return false;
    }

    private bool TryEdit(ReadRequest request, CancellationToken deadline, out byte[]? line)
    {
        var editor = new LineEditor(terminal, screen, history, request.Hidden);
        var keys = new KeyDecoder(() => keyboard.Next(deadline));
        line = null;
        while (keys.Next() is { } key)
        {
            if (key.Kind == KeyKind.Return || (key.Kind == KeyKind.EndOfInput && editor.IsEmpty))
            {
                string text = editor.Accept();
                line = key.Kind == KeyKind.Return ? Encoding.UTF8.GetBytes(text) : null;
                return !editor.IsCut || Refuse();
            }

            editor.Press(key.Kind == KeyKind.Tab && !request.Completes ? Key.TabAsText : key);
        }

        editor.Abandon();
        return false;
    }

    private bool Refuse()
    {
        screen.NoteReturn();
        screen.WriteLine($"The line was not taken: it is longer than {LongestLine} characters.");
        return false;
    }
}
