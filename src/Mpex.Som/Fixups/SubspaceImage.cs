namespace Mpex.Som;

/// <summary>
/// The bytes that a fixup stream produces from a subspace's stored bytes. Most streams only copy, so the output is the
/// stored bytes themselves until the first zero run or repeat.
/// </summary>
/// <param name="length">The subspace's length, which the output must not pass.</param>
/// <param name="allowance">How many more initialized bytes the file may have.</param>
internal sealed class SubspaceImage(ReadOnlyMemory<byte> input, int length, int allowance)
{
    private ByteWriter? expanded;
    private int consumed;

    public int Position { get; private set; }

    public void Copy(long count)
    {
        var bytes = Take(count);
        if (expanded is not null || Position != consumed - count)
        {
            bytes.CopyTo(Expand(count, consumed - (int)count));
        }

        Advance(count);
    }

    /// <summary>Zeros take no room until initialized bytes follow them.</summary>
    public void Zero(long count) => Advance(count);

    public void Repeat(long patternLength, long total)
    {
        var pattern = Take(patternLength);
        var output = Expand(total, consumed - (int)patternLength);
        for (int at = 0; at < output.Length; at += pattern.Length)
        {
            pattern[..Math.Min(pattern.Length, output.Length - at)].CopyTo(output[at..]);
        }

        Advance(total);
    }

    /// <summary>Stored bytes that the stream did not mention are copied.</summary>
    public ReadOnlyMemory<byte> Finish()
    {
        int rest = Math.Min(input.Length - consumed, length - Position);
        if (rest > 0)
        {
            Copy(rest);
        }

        return expanded?.Memory ?? input[..consumed];
    }

    private ReadOnlySpan<byte> Take(long count)
    {
        if (count > input.Length - consumed)
        {
            throw new SomFormatException(SomFault.Fixup, "the fixups read past the end of their subspace's data");
        }

        consumed += (int)count;
        return input.Span.Slice(consumed - (int)count, (int)count);
    }

    private Span<byte> Expand(long count, int copiedSoFar)
    {
        CheckRoom(count);
        if (Position + count > allowance)
        {
            throw SourceFile.TooLarge();
        }

        if (expanded is null)
        {
            expanded = new ByteWriter();
            expanded.Bytes(input.Span[..copiedSoFar]);
        }

        expanded.Reserve(Position - expanded.Length);
        return expanded.Reserve((int)count);
    }

    private void Advance(long count)
    {
        CheckRoom(count);
        Position += (int)count;
    }

    private void CheckRoom(long count)
    {
        if (count > length - Position)
        {
            throw new SomFormatException(SomFault.Fixup, "the fixups write past the end of their subspace");
        }
    }
}
