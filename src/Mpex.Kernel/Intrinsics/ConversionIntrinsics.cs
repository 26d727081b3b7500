using System.Text;
using Mpex.Kernel.Intrinsics.Binding;
using Mpex.Kernel.Processes;

namespace Mpex.Kernel.Intrinsics;

internal sealed class ConversionIntrinsics(Process process)
{
    [Intrinsic(
        "ASCII",
        "Writes a 16-bit number in base 8, 10, 16, or -10 for leftwards, and returns its significant digits.")]
    public static short Ascii(short value, short radix, GuestBytes text) => Format(value, 16, radix, text);

    [Intrinsic("DASCII", "As ASCII, for a 32-bit number.")]
    public static short DAscii(int value, short radix, GuestBytes text) => Format(value, 32, radix, text);

    [Intrinsic(
        "BINARY",
        "Reads a 16-bit number, which may start with a sign, % or $. CCG on overflow, CCL on a bad character.")]
    public short Binary(GuestBytes text, short length) => (short)Parse(text, length, 16);

    [Intrinsic("DBINARY", "As BINARY, for a 32-bit number.")]
    public int DBinary(GuestBytes text, short length) => (int)Parse(text, length, 32);

    private static short Format(int value, int bits, int radix, GuestBytes text)
    {
        if (radix is not (8 or 10 or -10 or 16))
        {
            throw new AbortException($"The base of ASCII and DASCII must be 8, 10, -10 or 16, not {radix}.");
        }

        bool isDecimal = Math.Abs(radix) == 10;
        string digits = isDecimal
            ? value.ToString()
            : Convert.ToString(value & ((1L << bits) - 1), radix).ToUpperInvariant();
        int width = isDecimal ? 0 : radix == 8 ? (bits + 2) / 3 : bits / 4;
        var start = radix < 0 ? text + (1 - digits.Length) : text;
        start.Write(Encoding.ASCII.GetBytes(digits.PadLeft(width, '0')));
        return (short)digits.Length;
    }

    private long Parse(GuestBytes buffer, int length, int bits)
    {
        if (length < 0)
        {
            throw new AbortException($"The length for BINARY and DBINARY must not be negative, but it is {length}.");
        }

        var text = buffer.Read(length);
        int first = text.IsEmpty ? 0 : text[0];
        int radix = first switch
        {
            '%' => 8,
            '$' => 16,
            _ => 10,
        };

        // Octal and hexadecimal spell bit patterns, so they may fill the sign bit.
        long most = radix == 10 ? (1L << (bits - 1)) - (first == '-' ? 0 : 1) : (1L << bits) - 1;
        long value = 0;
        foreach (byte character in first is '%' or '$' or '+' or '-' ? text[1..] : text)
        {
            int digit = "0123456789ABCDEF".IndexOf(char.ToUpperInvariant((char)character));
            value = (value * radix) + digit;
            if (digit < 0 || digit >= radix || value > most)
            {
                process.ConditionCode = digit < 0 || digit >= radix ? ConditionCode.Less : ConditionCode.Greater;
                return 0;
            }
        }

        process.ConditionCode = ConditionCode.Equal;
        return first == '-' ? -value : value;
    }
}
