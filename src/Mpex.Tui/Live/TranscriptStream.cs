using System.Text;

namespace Mpex.Tui.Live;

/// <summary>
/// The session's side of a transcript. A write never waits for the screen, however much a program prints.
/// </summary>
internal sealed class TranscriptStream(Transcript transcript) : Stream
{
    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    /// <summary>The kernel sends whole characters.</summary>
    public override void Write(ReadOnlySpan<byte> buffer) => transcript.Write(Encoding.UTF8.GetString(buffer));

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Flush()
    {
    }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();
}
