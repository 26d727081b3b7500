using System.Buffers;
using System.IO.Pipelines;
using System.Net.Sockets;
using System.Text;
using Mpex.Kernel.Sessions.Terminals;

namespace Mpex.Host.Serve;

/// <summary>
/// A client's socket as a terminal's stream. It reads all the time, so that a dropped line is seen at once. A write
/// waits for the client on the writer's own thread, so a slow reader holds up nobody else and nothing piles up here.
/// </summary>
internal sealed class TelnetLine : Stream
{
    private static readonly TimeSpan NegotiationTime = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan ClosingTime = TimeSpan.FromSeconds(1);

    /// <summary>Behind input that nobody takes, the end of the line could not be seen.</summary>
    private static readonly TimeSpan LongestStall = TimeSpan.FromMinutes(1);

    private readonly Socket socket;
    private readonly TimeProvider clock;
    private readonly TelnetProtocol protocol = new();
    private readonly Pipe keys = new();
    private readonly Stream keyStream;
    private readonly TaskCompletionSource answered = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public TelnetLine(Socket socket, TimeProvider clock)
    {
        this.socket = socket;
        this.clock = clock;
        keyStream = keys.Reader.AsStream();
        Ended = ReceiveAsync();
    }

    /// <summary>Ends when the line has dropped, even if some of its input has not been read.</summary>
    public Task Ended { get; }

    public int Columns => protocol.Columns;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    /// <summary>A client that will not let the server echo edits its own lines.</summary>
    public async Task<TerminalKind> NegotiateAsync()
    {
        await Task.WhenAny(answered.Task, Ended, Task.Delay(NegotiationTime, clock));
        return protocol.ServerEchoes == false ? TerminalKind.Lines : TerminalKind.Keys;
    }

    /// <summary>
    /// Gives the client a moment to read the last words, then closes. A writer that waits is set free.
    /// </summary>
    public async Task CloseAsync(string lastWords = "")
    {
        await Task.WhenAny(SayGoodbyeAsync(lastWords), Task.Delay(ClosingTime, clock));
        socket.Dispose();
    }

    public override int Read(byte[] buffer, int offset, int count) => keyStream.Read(buffer, offset, count);

    public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
        keyStream.ReadAsync(buffer, cancellationToken);

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        try
        {
            socket.Send(Encoded(buffer).Span);
        }
        catch (SocketException broken)
        {
            throw new IOException(broken.Message, broken);
        }
    }

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    private static ReadOnlyMemory<byte> Encoded(ReadOnlySpan<byte> text)
    {
        var wire = new ArrayBufferWriter<byte>();
        TelnetProtocol.Encode(text, wire);
        return wire.WrittenMemory;
    }

    private static bool IsBrokenLine(Exception error) => error is SocketException or ObjectDisposedException;

    private void SetOptions()
    {
        socket.NoDelay = true;

        // A client's Synch marks a byte of a command as urgent, which must not take it out of the stream.
        socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.OutOfBandInline, true);

        // A client that vanishes without a word is found out within two minutes.
        socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.KeepAlive, true);
        socket.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveTime, 60);
        socket.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveInterval, 10);
        socket.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveRetryCount, 6);
    }

    private async Task ReceiveAsync()
    {
        var wire = new byte[4096];
        var replies = new ArrayBufferWriter<byte>();
        try
        {
            SetOptions();
            await socket.SendAsync(TelnetProtocol.Opening);
            for (int count; (count = await socket.ReceiveAsync(wire)) > 0; replies.ResetWrittenCount())
            {
                protocol.Decode(wire.AsSpan(0, count), keys.Writer, replies);
                if (protocol.ServerEchoes is not null || keys.Writer.UnflushedBytes > 0)
                {
                    answered.TrySetResult();
                }

                await keys.Writer.FlushAsync().AsTask().WaitAsync(LongestStall, clock);
                if (replies.WrittenCount > 0)
                {
                    await socket.SendAsync(replies.WrittenMemory);
                }
            }
        }
        catch (Exception error) when (IsBrokenLine(error) || error is TimeoutException)
        {
            // However the line ends, the terminal sees the end of its stream.
        }

        await keys.Writer.CompleteAsync();
    }

    /// <summary>
    /// Closing with input unread would reset the connection, and the client might lose what it has not shown.
    /// </summary>
    private async Task SayGoodbyeAsync(string lastWords)
    {
        try
        {
            await socket.SendAsync(Encoded(Encoding.UTF8.GetBytes(lastWords)));
            socket.Shutdown(SocketShutdown.Send);
            await Ended;
        }
        catch (Exception error) when (IsBrokenLine(error))
        {
            // The client has gone already.
        }
    }
}
