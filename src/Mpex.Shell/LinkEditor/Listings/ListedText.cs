using Mpex.Files;

namespace Mpex.Shell.LinkEditor.Listings;

/// <summary>A name from an object file may hold any byte, and a listing may go to a file as well as a screen.</summary>
internal static class ListedText
{
    /// <summary>The text with every control character in caret notation, even a tab.</summary>
    public static string Of(string text) => TerminalText.Printable(text).Replace("\t", "^I");
}
