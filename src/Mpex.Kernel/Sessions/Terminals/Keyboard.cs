using System.Threading.Channels;

namespace Mpex.Kernel.Sessions.Terminals;

/// <summary>Listens to a person's stream all the time, so that Break is seen while the session is busy.</summary>
internal sealed class Keyboard
{
    private const int TypeAhead = 1 << 18;

    private readonly Channel<byte> typed = Channel.CreateBounded<byte>(TypeAhead);
    private readonly Interrupts interrupts;

    public Keyboard(Stream stream, Interrupts interrupts)
    {
        this.interrupts = interrupts;
        _ = Task.Run(() => ListenAsync(stream));
    }

    /// <summary>The next byte, or null if an interrupt is pending.</summary>
    /// <exception cref="TimeoutException">The deadline came first.</exception>
    public byte? Next(CancellationToken deadline)
    {
        while (!interrupts.IsPending)
        {
            if (typed.Reader.TryRead(out byte next))
            {
                return next;
            }

            if (deadline.IsCancellationRequested)
            {
                throw new TimeoutException();
            }

            using var waiting = interrupts.CountAsIdle();
            using var either = CancellationTokenSource.CreateLinkedTokenSource(interrupts.Token, deadline);
            Task.WaitAny([typed.Reader.WaitToReadAsync(either.Token).AsTask()], CancellationToken.None);
        }

        return null;
    }

    private async Task ListenAsync(Stream stream)
    {
        var buffer = new byte[1024];
        bool afterReturn = false;
        try
        {
            for (int count; (count = await stream.ReadAsync(buffer)) > 0;)
            {
                foreach (byte key in buffer[..count])
                {
                    if (key is Terminal.BreakKey or Terminal.ControlYKey)
                    {
                        Signal(key == Terminal.BreakKey ? Interrupt.Break : Interrupt.ControlY);
                    }
                    else if (!(afterReturn && key is (byte)'\n' or 0))
                    {
                        await typed.Writer.WriteAsync(key == '\r' ? (byte)'\n' : key);
                    }

                    afterReturn = key == '\r';
                }
            }
        }
        catch (Exception error) when (error is IOException or ObjectDisposedException or InvalidOperationException
                                          or OperationCanceledException)
        {
            // A broken line is a hang-up like any other.
        }

        interrupts.Raise(Interrupt.HangUp);
    }

    /// <summary>What was typed ahead was meant for the work that is being interrupted.</summary>
    private void Signal(Interrupt interrupt)
    {
        while (typed.Reader.TryRead(out _))
        {
        }

        interrupts.Raise(interrupt);
    }
}
