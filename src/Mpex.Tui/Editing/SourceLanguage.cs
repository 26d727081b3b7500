using System.Text.RegularExpressions;

namespace Mpex.Tui.Editing;

/// <summary>A language and its commands. MPE names have no suffix, so only the text tells a file's language.</summary>
/// <param name="Run">The command that compiles, links and runs, if there is one.</param>
internal sealed record SourceLanguage(string Name, string Compile, string? Run)
{
    private const int Examined = 20_000;
    private const string Quoted = """'[^']*'|"[^"]*" """;

    private static readonly SourceLanguage Cobol = new("COBOL", "COB85XL", "COB85XLG")
    {
        Sign = "(IDENTIFICATION|PROCEDURE) +DIVISION",
        Highlighting = new(
            [(@"^[\x20\d]{6}[*/]", null)],
            Quoted,
            "division|section|program-id|pic|picture|value|move|to|add|compute|display|accept|perform|until|varying|"
            + "if|else|evaluate|when|call|using|open|read|write|close|stop|run|goback|end-[a-z]+"),
    };

    private static readonly SourceLanguage Assembly = new("assembly", "ASMXL", null)
    {
        Sign = @"^\S*\s+\.(SPACE|SUBSPA|CODE|PROC|EXPORT|LEVEL)\b",
        Highlighting = new([(";", null)], """ "(\\.|[^"\\])*" """, @"\.[a-z]+"),
    };

    private static readonly SourceLanguage Pascal = new("Pascal", "PASXL", "PASXLGO")
    {
        Sign = @"^\s*(PROGRAM\s+\w+\s*(\(.*\))?\s*;|BEGIN\s*$|END\.)",
        Highlighting = new(
            [(@"\{", @"\}"), (@"\(\*", @"\*\)")],
            "'[^']*'",
            "and|array|begin|case|const|div|do|downto|else|end|external|file|for|function|goto|if|in|intrinsic|label|"
            + "mod|nil|not|of|or|otherwise|packed|procedure|program|record|repeat|set|then|to|type|until|var|while|"
            + "with"),
    };

    private static readonly SourceLanguage C = new("C", "CCXL", "CCXLGO")
    {
        Sign = @"^\s*#\s*(include|define|pragma)|\)\s*\{",
        Highlighting = new(
            [(@"/\*", @"\*/"), ("//", null)],
            """ "(\\.|[^"\\])*"|'(\\.|[^'\\])*' """,
            @"\#\s*[a-z]+|break|case|char|const|continue|default|do|double|else|enum|extern|float|for|goto|if|int|long|"
            + "register|return|short|signed|sizeof|static|struct|switch|typedef|union|unsigned|void|volatile|while")
        {
            IgnoresCase = false,
        },
    };

    private static readonly SourceLanguage Fortran = new("FORTRAN", "FTNXL", "FTNXLGO")
    {
        Sign = @"^[ \t]+(PROGRAM +\w+|SUBROUTINE +\w+.*|END) *$",
        Highlighting = new(
            [("^[Cc*]", null), ("!", null)],
            Quoted,
            "call|character|common|continue|data|dimension|do|double|else|end|enddo|endif|external|format|function|"
            + "goto|if|implicit|integer|logical|parameter|precision|print|program|read|real|return|stop|subroutine|"
            + "then|while|write"),
    };

    /// <summary>Those with the surest signs come first.</summary>
    private static readonly SourceLanguage[] All = [Cobol, Assembly, Pascal, C, Fortran];

    /// <summary>What a text is compiled as when nothing tells its language.</summary>
    public static SourceLanguage Default => C;

    /// <summary>Matches a line that only this language has.</summary>
    public required string Sign { get; init; }

    public required Highlighting Highlighting { get; init; }

    public SourceLanguage Next => All[(Array.IndexOf(All, this) + 1) % All.Length];

    /// <returns>Null if nothing in the text tells.</returns>
    public static SourceLanguage? Guess(string text)
    {
        const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.Multiline | RegexOptions.NonBacktracking;
        string ends = text.Length > 2 * Examined ? text[..Examined] + text[^Examined..] : text;
        return Array.Find(All, language => Regex.IsMatch(ends, language.Sign, Options));
    }
}
