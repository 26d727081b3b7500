using System.Text;

namespace Mpex.Kernel.Sessions.Terminals;

/// <summary>
/// A script's input. It may end its lines with LF, CR LF or CR, start with a byte-order mark, or be UTF-16.
/// </summary>
internal sealed class PipeInput(Stream stream, Screen screen, Interrupts interrupts) : LineInput
{
    private const int LongestLine = 1 << 20;
    private const int ControlZ = 0x1A;

    private readonly byte[] buffer = new byte[4096];
    private int position;
    private int count;
    private bool started;
    private bool afterReturn;
    private Encoding? wideEncoding;

    protected override bool CarriesCommands => true;

    protected override byte[]? Read(ReadRequest request)
    {
        screen.Flush();
        using var waiting = interrupts.CountAsIdle();
        if (!started)
        {
            started = true;
            SkipByteOrderMark();
        }

        var line = new List<byte>();
        int unit = NextUnit();
        if (afterReturn && unit == '\n')
        {
            unit = NextUnit();
        }

        for (; unit is not (-1 or '\n' or '\r'); unit = NextUnit())
        {
            Keep(line, unit);
        }

        afterReturn = unit == '\r';
        byte[] bytes = wideEncoding is null ? [.. line] : Encoding.Convert(Encoding.Unicode, Encoding.UTF8, [.. line]);
        if (unit != -1)
        {
            return bytes;
        }

        var last = bytes.AsSpan().TrimEnd((byte)ControlZ);
        return last.IsEmpty ? null : last.ToArray();
    }

    private void Keep(List<byte> line, int unit)
    {
        if (line.Count >= LongestLine)
        {
            throw new InvalidDataException($"A line of input is longer than {LongestLine} bytes.");
        }

        line.Add((byte)unit);
        if (wideEncoding is not null)
        {
            line.Add((byte)(unit >> 8));
        }
    }

    private void SkipByteOrderMark()
    {
        count = stream.Read(buffer);
        if (count is 1 or 2 && buffer[0] >= 0xEF)
        {
            count += stream.ReadAtLeast(buffer.AsSpan(count), 3 - count, throwOnEndOfStream: false);
        }

        (position, wideEncoding) = buffer.AsSpan(0, count) switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (3, null),
            [0xFF, 0xFE, ..] => (2, Encoding.Unicode),
            [0xFE, 0xFF, ..] => (2, Encoding.BigEndianUnicode),
            [not 0, 0, not 0, 0, ..] => (0, Encoding.Unicode),
            [0, not 0, 0, not 0, ..] => (0, Encoding.BigEndianUnicode),
            _ => (0, (Encoding?)null),
        };
    }

    private int NextUnit()
    {
        int first = NextByte();
        if (wideEncoding is null || first < 0)
        {
            return first;
        }

        int second = NextByte();
        return second < 0 ? -1 : wideEncoding == Encoding.Unicode ? (second << 8) | first : (first << 8) | second;
    }

    private int NextByte()
    {
        if (position == count)
        {
            (position, count) = (0, stream.Read(buffer));
        }

        return position < count ? buffer[position++] : -1;
    }
}
