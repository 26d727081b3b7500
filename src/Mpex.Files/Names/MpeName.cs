namespace Mpex.Files;

/// <summary>The rule for names of files, groups, accounts and users, and for lockwords and passwords.</summary>
public static class MpeName
{
    public const int MaxLength = 8;

    public const string Rule = "a name has 1 to 8 letters or digits and begins with a letter";

    /// <summary>Whether the text is a name in any letter case.</summary>
    public static bool IsValid(ReadOnlySpan<char> name)
    {
        foreach (char c in name)
        {
            if (!char.IsAsciiLetterOrDigit(c))
            {
                return false;
            }
        }

        return name.Length is > 0 and <= MaxLength && char.IsAsciiLetter(name[0]);
    }

    /// <summary>Whether the text is a name as the directory keeps it, in upper case.</summary>
    internal static bool IsCanonical(ReadOnlySpan<char> name) => IsValid(name) && !name.ContainsAnyInRange('a', 'z');
}
