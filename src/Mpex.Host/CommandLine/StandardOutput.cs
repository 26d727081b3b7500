using System.Runtime.InteropServices;

namespace Mpex.Host.CommandLine;

/// <summary>
/// Standard output that does not lose text unnoticed. A session takes a failed write for a hang-up, so the cause is
/// kept here for the exit status. And .NET hides that a pipe's reader has gone, which would let "mpex | head" run for
/// ever.
/// </summary>
internal sealed class StandardOutput(Stream console) : Stream
{
    /// <summary>About what a pipe holds. A call that prints less always runs to its end.</summary>
    private const int BytesBetweenChecks = 65536;

    private long bytesSinceCheck;

    /// <summary>Why text was lost, if any was.</summary>
    public string? Failure { get; private set; }

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        try
        {
            if (bytesSinceCheck >= BytesBetweenChecks)
            {
                bytesSinceCheck = HasReader() ? 0 : throw new IOException("the pipe is closed");
            }

            console.Write(buffer);
            bytesSinceCheck += buffer.Length;
        }
        catch (IOException error)
        {
            Failure = $"cannot write to standard output: {error.Message}";
            throw new IOException(Failure, error);
        }
    }

    public override void Flush() => console.Flush();

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    private static bool HasReader()
    {
        const short ErrorOrHangUp = 0x08 | 0x10;
        var request = new PollRequest { Descriptor = 1 };
        return OperatingSystem.IsWindows() || Poll(ref request, 1, 0) <= 0 || (request.Happened & ErrorOrHangUp) == 0;
    }

    [DllImport("libc", EntryPoint = "poll")]
    private static extern int Poll(ref PollRequest requests, nuint count, int milliseconds);

    /// <summary>POSIX's struct pollfd.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private struct PollRequest
    {
        public int Descriptor;
        public short Wanted;
        public short Happened;
    }
}
