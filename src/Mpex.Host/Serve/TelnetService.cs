using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.Hosting;
using Mpex.Kernel.Sessions;

namespace Mpex.Host.Serve;

/// <summary>Accepts clients. Stopping it hangs up every line and job, and waits until they have logged off.</summary>
internal sealed class TelnetService(MpeSystem system, IPEndPoint address, Action<string> log) : BackgroundService
{
    private static readonly TimeSpan PauseAfterFailure = TimeSpan.FromMilliseconds(200);

    private readonly TcpListener listener = new(address);
    private readonly List<Task> connections = [];

    /// <summary>Once started, with the port that was chosen for port 0.</summary>
    public IPEndPoint Address => (IPEndPoint)listener.LocalEndpoint;

    /// <exception cref="IOException">The address cannot be had.</exception>
    public override Task StartAsync(CancellationToken cancellationToken)
    {
        try
        {
            listener.Start();
        }
        catch (SocketException refusal)
        {
            throw new IOException($"cannot listen on {address}: {refusal.Message}", refusal);
        }

        return base.StartAsync(cancellationToken);
    }

    public override void Dispose()
    {
        listener.Dispose();
        base.Dispose();
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        try
        {
            while (true)
            {
                await AcceptAsync(stoppingToken);
            }
        }
        catch (OperationCanceledException)
        {
            listener.Stop();
        }

        await Task.WhenAll(connections);

        // A job may stream another.
        while (system.Jobs.Snapshot() is [_, ..] jobs)
        {
            Array.ForEach(jobs, job => job.Interrupts.Raise(Interrupt.HangUp));
            await Task.WhenAll(jobs.Select(job => job.Ended));
        }
    }

    private async Task AcceptAsync(CancellationToken stopping)
    {
        try
        {
            var socket = await listener.AcceptSocketAsync(stopping);
            connections.RemoveAll(connection => connection.IsCompleted);
            if (connections.Count < system.Jobs.SessionLimit)
            {
                connections.Add(ServeAsync(socket, stopping));
            }
            else
            {
                Refuse(socket);
            }
        }
        catch (SocketException failure)
        {
            // The client left at once, or the host has run out of sockets.
            log($"a connection failed: {failure.Message}");
            await Task.Delay(PauseAfterFailure, stopping);
        }
    }

    private static void Refuse(Socket socket)
    {
        using (socket)
        {
            socket.Send("The system has its limit of sessions. Try again later.\r\n"u8, SocketFlags.None, out _);
        }
    }

    private async Task ServeAsync(Socket socket, CancellationToken stopping)
    {
        using var owned = socket;
        var client = socket.RemoteEndPoint;
        log($"{client} connected");
        try
        {
            using var line = new TelnetLine(socket, system.Clock);
            await new TelnetConnection(system, line, text => log($"{client} {text}")).RunAsync(stopping);
            log($"{client} disconnected");
        }
        catch (Exception fault)
        {
            // One session's fault must not end the others.
            log($"{client} was cut off by a fault in mpex: {fault.Message}");
        }
    }
}
