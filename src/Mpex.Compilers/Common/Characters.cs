namespace Mpex.Compilers.Common;

internal static class Characters
{
    /// <summary>What every language allows in a link name, and assembly text can hold as it stands.</summary>
    public static bool IsNamePart(char c) => char.IsAsciiLetterOrDigit(c) || c is '_' or '$';

    /// <summary>The value of a digit in any base up to 16. Any other character is too large for all.</summary>
    public static int DigitValue(this char c) =>
        char.IsAsciiDigit(c) ? c - '0' : char.IsAsciiHexDigit(c) ? char.ToLowerInvariant(c) - 'a' + 10 : int.MaxValue;
}
