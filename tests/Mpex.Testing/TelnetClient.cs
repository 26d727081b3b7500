using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Mpex.Testing;

/// <summary>A person at the far end of a socket. Text is Latin-1, so that a test sees each byte as it came.</summary>
public sealed class TelnetClient : IDisposable
{
    private readonly Socket socket =
        new(SocketType.Stream, ProtocolType.Tcp) { ReceiveTimeout = 120_000, NoDelay = true };
    private readonly StringBuilder unread = new();

    /// <param name="opening">By default, IAC DO ECHO.</param>
    public TelnetClient(int port, string opening = "\u00FF\u00FD\u0001")
    {
        socket.Connect(IPAddress.Loopback, port);
        Send(opening);
    }

    public void Send(string text) => socket.Send(Encoding.Latin1.GetBytes(text));

    /// <returns>What came, up to and with the text.</returns>
    public string ReadUntil(string text)
    {
        int at;
        while ((at = unread.ToString().IndexOf(text, StringComparison.Ordinal)) < 0)
        {
            if (!Receive())
            {
                throw new EndOfStreamException($"Expected '{text}' after '{unread}'.");
            }
        }

        string read = unread.ToString(0, at + text.Length);
        unread.Remove(0, read.Length);
        return read;
    }

    public string ReadToEnd()
    {
        while (Receive())
        {
        }

        return unread.ToString();
    }

    /// <summary>Types a line and reads up to the CI's next prompt.</summary>
    public string Command(string line)
    {
        Send($"{line}\r\n");
        return ReadUntil("\n:");
    }

    public TelnetClient LogOn(string logon)
    {
        ReadUntil("MPE iX:");
        Command($"HELLO {logon}");
        return this;
    }

    public void Dispose() => socket.Dispose();

    private bool Receive()
    {
        Span<byte> bytes = stackalloc byte[4096];
        try
        {
            int count = socket.Receive(bytes);
            unread.Append(Encoding.Latin1.GetString(bytes[..count]));
            return count > 0;
        }
        catch (SocketException reset) when (reset.SocketErrorCode == SocketError.ConnectionReset)
        {
            return false;
        }
    }
}
