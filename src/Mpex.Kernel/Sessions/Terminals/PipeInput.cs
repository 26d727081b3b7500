using System.Buffers;
using System.Text;

namespace Mpex.Kernel.Sessions.Terminals;

/// <summary>
/// A script's input, read no further than the line that is wanted, since its writer may wait for an answer. Lines may
/// end in LF, CR LF or CR, and the text may start with a byte-order mark or be UTF-16.
/// </summary>
internal sealed class PipeInput(Stream stream, Screen screen, Interrupts interrupts) : LineInput
{
    private const int LongestLine = 1 << 20;
    private const int LongestMark = 4;
    private const byte ControlZ = 0x1A;

    private readonly byte[] buffer = new byte[4096];
    private readonly Queue<byte[]> ready = [];
    private ReadOnlyMemory<byte> unread;
    private bool started;
    private bool afterReturn;

    /// <summary>Null unless the text is UTF-16 or UTF-32, which is handed on as UTF-8.</summary>
    private Decoder? wideDecoder;

    /// <summary>Null until the CI reads here. What only programs read is data, and keeps its bytes.</summary>
    private PipedScript? script;

    protected override bool CarriesCommands => true;

    protected override byte[]? Read(ReadRequest request)
    {
        screen.Flush();
        using var waiting = interrupts.CountAsIdle();
        script ??= request.IsCommand ? new PipedScript() : null;
        while (ready.Count == 0 && NextLine() is { } line)
        {
            foreach (byte[] tidy in script?.Tidy(line) ?? [line])
            {
                ready.Enqueue(tidy);
            }
        }

        return ready.TryDequeue(out byte[]? next) ? next : null;
    }

    private static (int MarkLength, Encoding? Wide) Identify(ReadOnlySpan<byte> start) => start switch
    {
        [0xEF, 0xBB, 0xBF, ..] => (3, null),
        [0xFF, 0xFE, 0, 0, ..] => (4, Encoding.UTF32),
        [0, 0, 0xFE, 0xFF, ..] => (4, new UTF32Encoding(bigEndian: true, byteOrderMark: false)),
        [0xFF, 0xFE, ..] => (2, Encoding.Unicode),
        [0xFE, 0xFF, ..] => (2, Encoding.BigEndianUnicode),
        [not 0, 0, not 0, 0, ..] => (0, Encoding.Unicode),
        [0, not 0, 0, not 0, ..] => (0, Encoding.BigEndianUnicode),
        _ => (0, null),
    };

    private byte[]? NextLine()
    {
        SkipRestOfLineEnd();
        var line = new ArrayBufferWriter<byte>();
        while (Fill())
        {
            int end = unread.Span.IndexOfAny((byte)'\r', (byte)'\n');
            line.Write(end < 0 ? unread.Span : unread.Span[..end]);
            afterReturn = end >= 0 && unread.Span[end] == '\r';
            unread = end < 0 ? default : unread[(end + 1)..];
            if (line.WrittenCount > LongestLine)
            {
                throw new InvalidDataException($"A line of input is longer than {LongestLine} bytes.");
            }

            if (end >= 0)
            {
                return line.WrittenSpan.ToArray();
            }
        }

        var last = line.WrittenSpan.TrimEnd(ControlZ);
        return last.IsEmpty ? null : last.ToArray();
    }

    /// <summary>CR CR LF is what a second conversion to CR LF leaves.</summary>
    private void SkipRestOfLineEnd()
    {
        if (afterReturn && Fill())
        {
            int length = unread.Span.StartsWith("\r\n"u8) ? 2 : unread.Span.StartsWith("\n"u8) ? 1 : 0;
            unread = unread[length..];
        }

        afterReturn = false;
    }

    /// <summary>False at the end of the input.</summary>
    private bool Fill()
    {
        while (unread.IsEmpty)
        {
            int count = stream.Read(buffer);
            if (count == 0)
            {
                return false;
            }

            unread = started ? buffer.AsMemory(0, count) : Begin(count);
            if (wideDecoder is not null)
            {
                var characters = new char[buffer.Length];
                int length = wideDecoder.GetChars(unread.Span, characters, flush: false);
                unread = Encoding.UTF8.GetBytes(characters, 0, length);
            }
        }

        return true;
    }

    /// <returns>What follows the byte-order mark.</returns>
    private ReadOnlyMemory<byte> Begin(int count)
    {
        for (int more = 1; more > 0 && count < LongestMark && buffer[count - 1] is not ((byte)'\n' or (byte)'\r');)
        {
            more = stream.Read(buffer.AsSpan(count));
            count += more;
        }

        var (markLength, wide) = Identify(buffer.AsSpan(0, count));
        (started, wideDecoder) = (true, wide?.GetDecoder());
        return buffer.AsMemory(markLength..count);
    }
}
