using System.Text;

namespace Mpex.Kernel.Sessions.Terminals;

/// <summary>What is at the far end of a terminal's stream.</summary>
public enum TerminalKind
{
    /// <summary>A script. It gets no prompts, and input is read only when it is wanted.</summary>
    Pipe,

    /// <summary>A person whose end edits and echoes each line and then sends it whole.</summary>
    Lines,

    /// <summary>A person whose end sends each key as a VT100 does. This end edits and echoes.</summary>
    Keys,
}

/// <summary>
/// A terminal is a duplex stream of UTF-8 text. From a person, Control-C is Break, Control-Y is itself, and the end of
/// the stream is a hang-up. Lines go out with LF, or CR LF for <see cref="TerminalKind.Keys"/>, and with control
/// characters made visible. The caller keeps the stream and closes it.
/// </summary>
public sealed class Terminal
{
    public const byte BreakKey = 0x03;
    public const byte ControlYKey = 0x19;

    /// <summary>Control-V: a tab after it is text, and completes nothing.</summary>
    public const byte QuoteKey = 0x16;

    public Terminal(Stream stream, TerminalKind kind)
    {
        Kind = kind;
        var screen = new Screen(stream, kind, Interrupts);
        Output = screen;
        Input = kind == TerminalKind.Pipe
            ? new PipeInput(stream, screen, Interrupts)
            : new KeyboardInput(this, stream, screen);
    }

    /// <summary>Fires on the session's thread when it starts to wait for a person's line.</summary>
    public event Action<ReadRequest>? Reading;

    /// <summary>Fires on the session's thread when that wait is over, with a line or without one.</summary>
    public event Action? DoneReading;

    internal TerminalKind Kind { get; }

    public LineInput Input { get; }

    public LineOutput Output { get; }

    public Interrupts Interrupts { get; } = new();

    /// <summary>A network logon always needs a password.</summary>
    public bool IsRemote { get; init; }

    /// <summary>The width of the screen, for editing lines that wrap.</summary>
    public Func<int> Columns { get; init; } = () => 80;

    /// <summary>How many steps of the cursor a character takes at the far end.</summary>
    public Func<Rune, int> CellsOf { get; init; } = ScreenCells.Of;

    /// <summary>The session that is logged on here, if any.</summary>
    public Session? Session { get; private set; }

    public Scope Attach(Session session)
    {
        Session = session;
        return new Scope(() => Session = null);
    }

    internal Scope BeginReading(ReadRequest request)
    {
        Reading?.Invoke(request);
        return new Scope(() => DoneReading?.Invoke());
    }
}
