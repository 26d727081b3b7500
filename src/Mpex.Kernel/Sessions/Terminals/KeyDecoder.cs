using System.Buffers;
using System.Text;

namespace Mpex.Kernel.Sessions.Terminals;

internal enum KeyKind
{
    Unknown,
    Text,
    Return,
    Tab,
    Backspace,
    Delete,
    Left,
    Right,
    Up,
    Down,
    Home,
    End,
    EraseLine,
    EraseToEnd,
    EraseWord,
    EndOfInput,
}

internal readonly record struct Key(KeyKind Kind, Rune Character = default)
{
    public static Key TabAsText => new(KeyKind.Text, new Rune('\t'));
}

/// <summary>Turns the bytes of a VT100 keyboard into keys. Null from the source passes through.</summary>
internal sealed class KeyDecoder(Func<byte?> source)
{
    private const byte Escape = 0x1B;
    private const int LongestSequence = 16;

    private byte? lookahead;

    public Key? Next() => NextByte() switch
    {
        null => null,
        Escape => new Key(ReadEscapeSequence()),
        Terminal.QuoteKey => ReadQuoted(),
        byte control when control is < 0x20 or 0x7F => new Key(ControlKey((char)(control ^ 0x40))),
        byte first => new Key(KeyKind.Text, ReadCharacter(first)),
    };

    private static KeyKind ControlKey(char letter) => letter switch
    {
        'J' => KeyKind.Return,
        'I' => KeyKind.Tab,
        'H' or '?' => KeyKind.Backspace,
        'B' => KeyKind.Left,
        'F' => KeyKind.Right,
        'P' => KeyKind.Up,
        'N' => KeyKind.Down,
        'A' => KeyKind.Home,
        'E' => KeyKind.End,
        'U' or 'X' => KeyKind.EraseLine,
        'K' => KeyKind.EraseToEnd,
        'W' => KeyKind.EraseWord,
        'D' => KeyKind.EndOfInput,
        _ => KeyKind.Unknown,
    };

    private byte? NextByte()
    {
        var next = lookahead ?? source();
        lookahead = null;
        return next;
    }

    private Key ReadQuoted()
    {
        var next = NextByte();
        lookahead = next == '\t' ? null : next;
        return next == '\t' ? Key.TabAsText : new Key(KeyKind.Unknown);
    }

    private KeyKind ReadEscapeSequence()
    {
        var introducer = NextByte();
        if (introducer is not ((byte)'[' or (byte)'O'))
        {
            lookahead = introducer;
            return KeyKind.Unknown;
        }

        string sequence = "";
        while (sequence is [] or [.., < '@'] && sequence.Length < LongestSequence && NextByte() is { } next)
        {
            sequence += (char)next;
        }

        return sequence switch
        {
            "A" => KeyKind.Up,
            "B" => KeyKind.Down,
            "C" => KeyKind.Right,
            "D" => KeyKind.Left,
            "H" or "1~" or "7~" => KeyKind.Home,
            "F" or "4~" or "8~" => KeyKind.End,
            "3~" => KeyKind.Delete,
            _ => KeyKind.Unknown,
        };
    }

    private Rune ReadCharacter(byte first)
    {
        byte[] bytes = [first];
        while (true)
        {
            var status = Rune.DecodeFromUtf8(bytes, out var character, out _);
            if (status == OperationStatus.Done)
            {
                return character;
            }

            if (status != OperationStatus.NeedMoreData || NextByte() is not { } next)
            {
                lookahead = bytes.Length > 1 ? bytes[^1] : null;
                return new Rune(first);
            }

            bytes = [.. bytes, next];
        }
    }
}
