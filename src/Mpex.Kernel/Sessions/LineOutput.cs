using System.Buffers;
using System.Text;
using Mpex.Files;

namespace Mpex.Kernel.Sessions;

/// <summary>
/// A $STDLIST: lines of bytes, which may be written in parts. A line feed in the data ends a line too.
/// </summary>
public abstract class LineOutput
{
    public static LineOutput Null => To(_ => { });

    /// <summary>Whether a person watches, so that paging makes sense.</summary>
    public virtual bool IsInteractive => false;

    private protected bool IsAtLineStart { get; set; } = true;

    /// <summary>An output that hands over each finished line.</summary>
    public static LineOutput To(Action<byte[]> takeLine) => new CollectingOutput(takeLine);

    public void Write(ReadOnlySpan<byte> data)
    {
        for (int end; (end = data.IndexOf((byte)'\n')) >= 0; data = data[(end + 1)..])
        {
            Append(data[..end]);
            WriteLine();
        }

        if (!data.IsEmpty)
        {
            IsAtLineStart = false;
            Append(data);
            ShowPartialLine();
        }
    }

    public void Write(string text) => Write(Encoding.UTF8.GetBytes(text));

    public void WriteLine(string text) => Write(text + "\n");

    /// <summary>A line of a listing that holds users' text, which must not move the cursor or end the line.</summary>
    public void WritePrintable(string line) => WriteLine(TerminalText.Printable(line));

    public void WriteLine(ReadOnlySpan<byte> data)
    {
        Write(data);
        WriteLine();
    }

    public void WriteLine()
    {
        IsAtLineStart = true;
        EndLine();
    }

    /// <summary>Ends a partial line, if there is one.</summary>
    public void FinishLine()
    {
        if (!IsAtLineStart)
        {
            WriteLine();
        }
    }

    protected abstract void Append(ReadOnlySpan<byte> data);

    protected abstract void EndLine();

    protected virtual void ShowPartialLine()
    {
    }

    private sealed class CollectingOutput(Action<byte[]> takeLine) : LineOutput
    {
        /// <summary>A program that never ends its line must not fill the host's memory.</summary>
        private const int LongestLine = 1 << 20;

        private readonly ArrayBufferWriter<byte> line = new();

        protected override void Append(ReadOnlySpan<byte> data)
        {
            if (line.WrittenCount >= LongestLine)
            {
                EndLine();
            }

            line.Write(data);
        }

        protected override void EndLine()
        {
            var finished = line.WrittenSpan.ToArray();
            line.ResetWrittenCount();
            takeLine(finished);
        }
    }
}
