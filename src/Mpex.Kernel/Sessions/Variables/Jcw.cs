namespace Mpex.Kernel.Sessions.Variables;

/// <summary>Job control words: 16-bit variables whose top two bits are a severity.</summary>
public static class Jcw
{
    /// <summary>The JCW that is named JCW, in which a program leaves its state.</summary>
    public const string Name = "JCW";

    public const int Ok = 0;
    public const int Warn = 0x4000;
    public const int Fatal = 0x8000;
    public const int System = 0xC000;

    private static readonly string[] Severities = ["OK", "WARN", "FATAL", "SYSTEM"];

    /// <summary>The value of a word such as WARN or FATAL3.</summary>
    public static int? ParseMnemonic(string word)
    {
        for (int severity = 0; severity < Severities.Length; severity++)
        {
            if (!word.StartsWith(Severities[severity], StringComparison.OrdinalIgnoreCase))
            {
                continue;
            }

            var digits = word.AsSpan(Severities[severity].Length);
            ushort offset = 0;
            if (digits.IsEmpty || (char.IsAsciiDigit(digits[0]) && ushort.TryParse(digits, out offset)))
            {
                int value = (severity * Warn) + offset;
                return value <= ushort.MaxValue ? value : null;
            }
        }

        return null;
    }

    /// <summary>As SHOWJCW shows it: 12, WARN3, FATAL0.</summary>
    public static string Format(int value) =>
        value < Warn ? value.ToString() : Severities[value / Warn] + (value % Warn);
}
