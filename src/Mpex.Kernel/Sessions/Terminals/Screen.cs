using System.Buffers;
using System.Text;
using Mpex.Files;

namespace Mpex.Kernel.Sessions.Terminals;

/// <summary>
/// The output half of a terminal. Whatever a user's file or program holds, only valid UTF-8 leaves here, with no
/// control character but tab, form feed and carriage return: an escape shows as ^[ and so drives nothing.
/// </summary>
internal sealed class Screen(Stream stream, TerminalKind kind, Interrupts interrupts) : LineOutput
{
    private const int BufferSize = 8192;
    private const int LongestPrompt = 1024;

    private readonly ArrayBufferWriter<byte> buffer = new();
    private readonly StringBuilder partialLine = new();

    /// <summary>The start of a UTF-8 sequence whose rest has not been written yet.</summary>
    private byte[] unfinished = [];

    public override bool IsInteractive => kind != TerminalKind.Pipe;

    /// <summary>What stands before the cursor, which a line editor takes for its prompt.</summary>
    public string PartialLine => partialLine.ToString();

    /// <summary>Sends the line editor's own text and cursor movements as they are.</summary>
    public void Draw(string text)
    {
        buffer.Write(Encoding.UTF8.GetBytes(text));
        Flush();
    }

    /// <summary>The person's Return has moved the cursor to a new line.</summary>
    public void NoteReturn()
    {
        IsAtLineStart = true;
        partialLine.Clear();
    }

    public void Flush()
    {
        try
        {
            if (buffer.WrittenCount > 0)
            {
                Send();
            }
        }
        catch (Exception error) when (error is IOException or ObjectDisposedException or InvalidOperationException)
        {
            interrupts.Raise(Interrupt.HangUp);
        }

        buffer.ResetWrittenCount();
    }

    protected override void Append(ReadOnlySpan<byte> data)
    {
        if (unfinished.Length > 0)
        {
            data = (byte[])[.. unfinished, .. data];
            unfinished = [];
        }

        while (!data.IsEmpty)
        {
            var status = Rune.DecodeFromUtf8(data, out var character, out int length);
            if (status == OperationStatus.NeedMoreData)
            {
                unfinished = data.ToArray();
                break;
            }

            bool isUtf8 = status == OperationStatus.Done;
            Show(isUtf8 ? character : new Rune(data[0]));
            data = data[(isUtf8 ? length : 1)..];
        }
    }

    protected override void EndLine()
    {
        foreach (byte latin1 in unfinished)
        {
            Show(new Rune(latin1));
        }

        unfinished = [];
        partialLine.Clear();
        buffer.Write(kind == TerminalKind.Keys ? "\r\n"u8 : "\n"u8);
        Flush();
        interrupts.ServeWithoutSuspending();
    }

    protected override void ShowPartialLine()
    {
        if (IsInteractive || buffer.WrittenCount >= BufferSize)
        {
            Flush();
        }
    }

    private void Send()
    {
        stream.Write(buffer.WrittenSpan);
        stream.Flush();
    }

    private void Show(Rune character)
    {
        if (character.Value is (>= ' ' and <= '~') or '\f' or '\r')
        {
            Put(character);
            return;
        }

        foreach (var visible in TerminalText.Printable(character.ToString()).EnumerateRunes())
        {
            Put(visible);
        }
    }

    private void Put(Rune character)
    {
        buffer.Advance(character.EncodeToUtf8(buffer.GetSpan(4)));
        if (character.Value == '\r')
        {
            partialLine.Clear();
        }
        else if (kind == TerminalKind.Keys && partialLine.Length < LongestPrompt)
        {
            partialLine.Append(character.ToString());
        }
    }
}
