// The telnet protocol of RFC 854, as the server's end sees it. There is no input or output here.
//
// The server offers to echo and to suppress go-ahead, which together put a client in character mode, and asks for
// 8-bit input and the window's size. It refuses every other option. It answers only a request that would change an
// option's state, so two ends can never acknowledge each other for ever.
using System.Buffers;
using Mpex.Kernel.Sessions.Terminals;

namespace Mpex.Host.Serve;

internal enum TelnetCommand : byte
{
    EndOfSubnegotiation = 240,
    Break = 243,
    InterruptProcess = 244,
    AreYouThere = 246,
    EraseCharacter = 247,
    EraseLine = 248,
    Subnegotiation = 250,
    Will = 251,
    Wont = 252,
    Do = 253,
    Dont = 254,
    Iac = 255,
}

internal enum TelnetOption : byte
{
    Binary = 0,
    Echo = 1,
    SuppressGoAhead = 3,
    TimingMark = 6,
    WindowSize = 31,
}

internal sealed class TelnetProtocol
{
    private const byte Iac = (byte)TelnetCommand.Iac;
    private const byte BackspaceKey = 0x08;
    private const byte EraseLineKey = 0x18;
    private const int LongestSubnegotiation = 8;

    private static readonly TelnetOption[] Offered = [TelnetOption.Echo, TelnetOption.SuppressGoAhead];
    private static readonly TelnetOption[] Wanted = [TelnetOption.Binary, TelnetOption.WindowSize];

    private readonly HashSet<TelnetOption> ours = [.. Offered];
    private readonly HashSet<TelnetOption> theirs = [.. Wanted];

    /// <summary>Null outside a subnegotiation.</summary>
    private List<byte>? parameters;

    /// <summary>The command whose next byte is awaited.</summary>
    private TelnetCommand? pending;

    public static byte[] Opening =>
    [
        .. Offered.SelectMany(option => Negotiation(TelnetCommand.Will, option)),
        .. Wanted.SelectMany(option => Negotiation(TelnetCommand.Do, option)),
    ];

    /// <summary>Whether the client lets the server echo. Null until it has answered.</summary>
    public bool? ServerEchoes { get; private set; }

    public int Columns { get; private set; } = 80;

    /// <summary>
    /// Text as the network carries it: lines end in CR LF, a bare CR takes a NUL, and 255 is doubled.
    /// </summary>
    public static void Encode(ReadOnlySpan<byte> text, IBufferWriter<byte> wire)
    {
        for (int special; (special = text.IndexOfAny((byte)'\r', (byte)'\n', Iac)) >= 0;)
        {
            wire.Write(text[..special]);
            text = text[special..];
            int length = text.StartsWith("\r\n"u8) ? 2 : 1;
            wire.Write(text[0] == Iac ? [Iac, Iac] : text[length - 1] == '\n' ? "\r\n"u8 : "\r\0"u8);
            text = text[length..];
        }

        wire.Write(text);
    }

    /// <summary>Parts what the client sent into keys for the terminal and replies for the client.</summary>
    public void Decode(ReadOnlySpan<byte> wire, IBufferWriter<byte> keys, IBufferWriter<byte> replies)
    {
        foreach (byte next in wire)
        {
            var awaiting = pending;
            pending = null;
            switch (awaiting)
            {
                case null when next == Iac:
                    pending = TelnetCommand.Iac;
                    break;
                case null:
                case TelnetCommand.Iac when next == Iac:
                    TakeData(next, keys);
                    break;
                case TelnetCommand.Iac:
                    Obey((TelnetCommand)next, keys, replies);
                    break;
                default:
                    replies.Write(Answer(awaiting.Value, (TelnetOption)next));
                    break;
            }
        }
    }

    private static byte[] Negotiation(TelnetCommand verb, TelnetOption option) => [Iac, (byte)verb, (byte)option];

    private void TakeData(byte data, IBufferWriter<byte> keys)
    {
        if (parameters is null)
        {
            keys.Write([data]);
        }
        else if (parameters.Count < LongestSubnegotiation)
        {
            parameters.Add(data);
        }
    }

    private void Obey(TelnetCommand command, IBufferWriter<byte> keys, IBufferWriter<byte> replies)
    {
        var finished = parameters;
        parameters = null;
        switch (command)
        {
            case TelnetCommand.Will or TelnetCommand.Wont or TelnetCommand.Do or TelnetCommand.Dont:
                pending = command;
                break;
            case TelnetCommand.Subnegotiation:
                parameters = [];
                break;
            case TelnetCommand.EndOfSubnegotiation
                when finished is [(byte)TelnetOption.WindowSize, var high, var low, _, _]:
                Columns = ((high << 8) | low) is > 0 and var width ? width : Columns;
                break;
            case TelnetCommand.Break or TelnetCommand.InterruptProcess:
                keys.Write([Terminal.BreakKey]);
                break;
            case TelnetCommand.EraseCharacter or TelnetCommand.EraseLine:
                keys.Write([command == TelnetCommand.EraseLine ? EraseLineKey : BackspaceKey]);
                break;
            case TelnetCommand.AreYouThere:
                replies.Write("\r\n[Yes]\r\n"u8);
                break;
        }
    }

    private byte[] Answer(TelnetCommand request, TelnetOption option)
    {
        if (option == TelnetOption.Echo && request is TelnetCommand.Do or TelnetCommand.Dont)
        {
            ServerEchoes = request == TelnetCommand.Do;
        }

        TelnetCommand? reply = request switch
        {
            // After IP a client discards output until its timing mark comes back.
            TelnetCommand.Do when option == TelnetOption.TimingMark => TelnetCommand.Will,
            TelnetCommand.Do when !Offered.Contains(option) => TelnetCommand.Wont,
            TelnetCommand.Do when ours.Add(option) => TelnetCommand.Will,
            TelnetCommand.Dont when ours.Remove(option) => TelnetCommand.Wont,
            TelnetCommand.Will when !Wanted.Contains(option) => TelnetCommand.Dont,
            TelnetCommand.Will when theirs.Add(option) => TelnetCommand.Do,
            TelnetCommand.Wont when theirs.Remove(option) => TelnetCommand.Dont,
            _ => null,
        };
        return reply is { } verb ? Negotiation(verb, option) : [];
    }
}
