using Mpex.Tui.Widgets;

namespace Mpex.Tui.Live;

/// <summary>The first screen. It scrolls away like any other output.</summary>
internal static class Welcome
{
    private const string Text = """
        Write a program, compile it, link it, run it, and see why the loader bound
        each name as it did. The colon below is the prompt of MPE/iX.

          New here?   Type LEARN 1 and press Enter. F6 lists all the lessons.
          Your files  F3 browses, edits and compiles them, and copies from the host.
          A load      After RUN, F4 shows its libraries and where each symbol went.
          Keys        F1 lists them. If a function key is taken, use Alt and its digit.

        """;

    public static void Write(Transcript transcript)
    {
        transcript.Mark(Tone.Accent);
        transcript.Write($"Welcome to mpex, an HP 3000 at a prompt.\n\n{Text.ReplaceLineEndings("\n")}\n");
    }
}
