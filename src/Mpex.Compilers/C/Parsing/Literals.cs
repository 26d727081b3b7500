using System.Globalization;
using System.Text;
using Mpex.Compilers.C.Preprocessing;
using Mpex.Compilers.C.Tree;
using Mpex.Compilers.C.Types;
using Mpex.Compilers.Common;

namespace Mpex.Compilers.C.Parsing;

/// <summary>The values of numbers, characters and strings. Narrow text is UTF-8 and wide text UTF-32.</summary>
internal static class Literals
{
    private const string Escapes = "abefnrtv";
    private const string EscapeMeanings = "\a\b\e\f\n\r\t\v";

    public static Expression Number(Token token)
    {
        string text = token.Text.ToLowerInvariant();
        bool isHex = text.StartsWith("0x", StringComparison.Ordinal);
        return text.Contains('.') || text.Contains(isHex ? 'p' : 'e') ? Real(token, text, isHex) : Integer(token, text);
    }

    public static IntegerConstant Character(Token token, Diagnostics diagnostics)
    {
        bool isWide = token.Text[0] == 'L';
        var units = Decode(token, isWide, diagnostics);
        if (units.Count == 0 || units.Count > (isWide ? 1 : 4))
        {
            throw new SourceErrorException(
                token.Position,
                $"{token.Text} is not one character; a string takes double quotes");
        }

        if (isWide)
        {
            return new IntegerConstant(units[0], CType.UnsignedInt, token.Position);
        }

        int value = units is [var only] ? (sbyte)only : units.Aggregate(0, (sum, unit) => (sum << 8) | (byte)unit);
        return new IntegerConstant(value, CType.Int, token.Position);
    }

    /// <summary>Adjacent strings, joined.</summary>
    public static StringLiteral String(IReadOnlyList<Token> pieces, Diagnostics diagnostics)
    {
        bool isWide = pieces.Any(piece => piece.Text[0] == 'L');
        var element = isWide ? CType.UnsignedInt : CType.Char;
        var bytes = new List<byte>();
        foreach (uint unit in pieces.SelectMany(piece => Decode(piece, isWide, diagnostics)).Append(0u))
        {
            for (int shift = 8 * (element.Size - 1); shift >= 0; shift -= 8)
            {
                bytes.Add((byte)(unit >> shift));
            }
        }

        return new StringLiteral([.. bytes], new ArrayType(element, bytes.Count / element.Size), pieces[0].Position);
    }

    public static StringLiteral String(string text, SourcePosition position)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text + "\0");
        return new StringLiteral(bytes, new ArrayType(CType.Char, bytes.Length), position);
    }

    private static SourceErrorException Malformed(Token token) =>
        new(token.Position, $"'{token.Text}' is not a valid number");

    private static IntegerConstant Integer(Token token, string text)
    {
        string number = text.TrimEnd('u', 'l');
        string suffix = text[number.Length..];
        var (radix, digits) = number switch
        {
            ['0', 'x', _, ..] => (16, number[2..]),
            ['0', 'b', _, ..] => (2, number[2..]),
            ['0', ..] => (8, number),
            _ => (10, number),
        };
        if (suffix is not ("" or "u" or "l" or "ul" or "lu" or "ll" or "ull" or "llu")
            || digits.Any(c => c.DigitValue() >= radix))
        {
            throw Malformed(token);
        }

        UInt128 value = 0;
        foreach (char digit in digits)
        {
            value = (value * (uint)radix) + (uint)digit.DigitValue();
            if (value > ulong.MaxValue)
            {
                throw new SourceErrorException(token.Position, $"{token.Text} does not fit in 64 bits");
            }
        }

        // The first type that holds the value. A decimal number is unsigned only if it says so, or must be.
        IntegerType[] candidates = [CType.Int, CType.UnsignedInt, CType.Long, CType.UnsignedLong, CType.LongLong];
        var type = candidates
            .Skip(2 * suffix.Count('l'))
            .Where(candidate => suffix.Contains('u') ? !candidate.IsSigned : candidate.IsSigned || radix != 10)
            .FirstOrDefault(candidate => value >> ((8 * candidate.Size) - (candidate.IsSigned ? 1 : 0)) == 0);
        return new IntegerConstant((long)value, type ?? CType.UnsignedLongLong, token.Position);
    }

    private static FloatConstant Real(Token token, string text, bool isHex)
    {
        const NumberStyles Style = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        var type = text[^1] == 'f' ? CType.Float : text[^1] == 'l' ? CType.LongDouble : CType.Double;
        string number = type == CType.Double ? text : text[..^1];
        double value = 0;
        if (isHex ? !TryParseHex(number[2..], out value) : !double.TryParse(number, Style, null, out value))
        {
            throw Malformed(token);
        }

        // A float is parsed as such, since rounding twice can differ.
        value = type != CType.Float ? value : isHex ? (float)value : float.Parse(number, Style);
        return new FloatConstant(value, type, token.Position);
    }

    private static bool TryParseHex(string text, out double value)
    {
        value = 0;
        if (text.Split('p') is not [var mantissa, var power] || !int.TryParse(power, out int exponent))
        {
            return false;
        }

        string[] parts = mantissa.Split('.', 2);
        string digits = string.Concat(parts);
        value = digits.Aggregate(0.0, (sum, digit) => (sum * 16) + digit.DigitValue());
        value = Math.ScaleB(value, exponent - (4 * (digits.Length - parts[0].Length)));
        return digits.Length > 0 && digits.All(char.IsAsciiHexDigit);
    }

    private static List<uint> Decode(Token token, bool isWide, Diagnostics diagnostics)
    {
        var units = new List<uint>();
        var text = token.Text.AsSpan()[(token.Text[0] == 'L' ? 2 : 1)..^1];
        while (!text.IsEmpty)
        {
            switch (text)
            {
                case ['\\', >= '0' and <= '7', ..]:
                    text = text[1..];
                    units.Add(TakeDigits(ref text, radix: 8, most: 3, token));
                    break;
                case ['\\', 'x', ..]:
                    text = text[2..];
                    units.Add(TakeDigits(ref text, radix: 16, most: int.MaxValue, token));
                    break;
                case ['\\', ('u' or 'U') and var letter, ..]:
                    text = text[2..];
                    uint code = TakeDigits(ref text, radix: 16, most: letter == 'u' ? 4 : 8, token);
                    Append(units, Named(code, token), isWide);
                    break;
                case ['\\', var letter, ..] when Escapes.Contains(letter):
                    units.Add(EscapeMeanings[Escapes.IndexOf(letter)]);
                    text = text[2..];
                    break;
                default:
                    text = text is ['\\', _, ..] ? text[1..] : text;
                    Rune.DecodeFromUtf16(text, out _, out int length);
                    Append(units, text[..length], isWide);
                    text = text[length..];
                    break;
            }
        }

        // "\x1bA" is one escape, which surprises those who write control sequences for terminals.
        if (!isWide && units.Find(unit => unit > byte.MaxValue) is > 0 and var large)
        {
            diagnostics.Warning(token.Position, $"an escape has the value 0x{large:x}, of which a char keeps 8 bits");
        }

        return units;
    }

    private static uint TakeDigits(ref ReadOnlySpan<char> text, int radix, int most, Token token)
    {
        uint value = 0;
        int count = 0;
        for (; count < Math.Min(most, text.Length) && text[count].DigitValue() < radix; count++)
        {
            value = (value * (uint)radix) + (uint)text[count].DigitValue();
        }

        text = text[count..];
        return count > 0 ? value : throw new SourceErrorException(token.Position, "a hexadecimal escape has no digits");
    }

    private static string Named(uint code, Token token) => Rune.TryCreate(code, out var rune)
        ? rune.ToString()
        : throw new SourceErrorException(token.Position, $"U+{code:X4} is not a character");

    private static void Append(List<uint> units, ReadOnlySpan<char> character, bool isWide)
    {
        if (char.IsAscii(character[0]))
        {
            units.Add(character[0]);
        }
        else if (isWide)
        {
            units.Add((uint)char.ConvertToUtf32(SourceBytes.Legible(character.ToString()), 0));
        }
        else
        {
            units.AddRange(SourceBytes.Encode(character).Select(part => (uint)part));
        }
    }
}
