using System.IO.Pipelines;
using System.Text;
using Mpex.Kernel.Sessions;
using Mpex.Kernel.Sessions.Terminals;
using Mpex.Loader;
using Mpex.Tui.Widgets;
using Nerdbank.Streams;

namespace Mpex.Tui.Live;

/// <summary>
/// The screen's end of a session. The views act on it only by typing, so all that they do shows in the terminal as a
/// command that the student could have typed.
/// </summary>
internal sealed class LiveSession
{
    public const string BusyMessage = "The session is busy. It must be at its prompt for this.";

    private const string EraseLine = "\x15";

    private readonly Pipe keys = new(new PipeOptions(pauseWriterThreshold: 0, useSynchronizationContext: false));
    private volatile SessionState state = new();
    private (long FirstLine, Action<IReadOnlyList<string>> Finish)? awaited;

    public LiveSession(MpeSystem system)
    {
        System = system;
        var line = FullDuplexStream.Splice(keys.Reader.AsStream(), new TranscriptStream(Transcript));
        Terminal = new SessionTerminal(line, TerminalKind.Keys)
        {
            Columns = () => Transcript.Columns,
            // The transcript's cursor counts characters. Only the pane knows how wide they are.
            CellsOf = _ => 1,
        };
        Terminal.Reading += request =>
        {
            Transcript.Mark(Tone.Strong);
            state = state.After(request, Terminal.Session, Transcript.Last);
        };
        Terminal.DoneReading += MarkRunning;
        Welcome.Write(Transcript);
    }

    public MpeSystem System { get; }

    public SessionTerminal Terminal { get; }

    public Transcript Transcript { get; } = new();

    public SessionState State => state;

    /// <summary>A plan never changes, so it can be taken while its program runs.</summary>
    public LoadPlan? LastLoad => Terminal.Session?.LastLoad;

    public void Type(string text) => keys.Writer.WriteAsync(Encoding.UTF8.GetBytes(text)).AsTask().Wait();

    /// <summary>Types a whole line, in place of any that was begun.</summary>
    public void Enter(string line)
    {
        MarkRunning();
        Type($"{EraseLine}{string.Concat(line.Where(character => !char.IsControl(character)))}\r");
    }

    /// <summary>Types a command if the CI is waiting for one.</summary>
    /// <param name="finish">Takes the command's output, on the screen's thread, when the CI prompts again.</param>
    public bool TryRun(string command, Action<IReadOnlyList<string>>? finish = null)
    {
        if (state.Activity is not (Activity.Ready or Activity.Break) || awaited is not null)
        {
            return false;
        }

        awaited = finish is null ? null : (Transcript.Last + 1, finish);
        Enter(command);
        return true;
    }

    /// <summary>Hands over the output of a command that has ended.</summary>
    public void Poll()
    {
        if (awaited is var (firstLine, finish) && state.Activity is Activity.Ready or Activity.Break)
        {
            awaited = null;
            finish([.. Transcript.Read(firstLine, Transcript.Last - 1).Lines.Select(line => line.Text)]);
        }
    }

    private void MarkRunning() => state = state with { Activity = Activity.Running };
}
