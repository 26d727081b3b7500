namespace Mpex.Compilers.Common;

internal static class Characters
{
    /// <summary>The value of a digit in any base up to 16. Any other character is too large for all.</summary>
    public static int DigitValue(this char c) =>
        char.IsAsciiDigit(c) ? c - '0' : char.IsAsciiHexDigit(c) ? char.ToLowerInvariant(c) - 'a' + 10 : int.MaxValue;
}
