using System.Text.RegularExpressions;

namespace Mpex.Tui.Editing;

/// <summary>A language and its commands. MPE names have no suffix, so the text must tell which one a file is in.</summary>
/// <param name="Run">The command that compiles, links and runs, if there is one.</param>
/// <param name="Sign">Matches a line that only this language has.</param>
internal sealed record SourceLanguage(string Name, string Compile, string? Run, string Sign)
{
    private const int Examined = 20_000;

    public static SourceLanguage C { get; } = new("C", "CCXL", "CCXLGO", @"^\s*#\s*(include|define|pragma)|\)\s*\{");

    public static IReadOnlyList<SourceLanguage> All { get; } =
    [
        new("COBOL", "COB85XL", "COB85XLG", @"(IDENTIFICATION|PROCEDURE) +DIVISION"),
        new("assembly", "ASMXL", null, @"^\S*\s+\.(SPACE|SUBSPA|CODE|PROC|EXPORT|LEVEL)\b"),
        new("Pascal", "PASXL", "PASXLGO", @"^\s*(PROGRAM\s+\w+\s*(\(.*\))?\s*;|BEGIN\s*$|END\.)"),
        C,
        new("FORTRAN", "FTNXL", "FTNXLGO", @"^[ \t]+(PROGRAM +\w+|SUBROUTINE +\w+.*|END) *$"),
    ];

    public SourceLanguage Next => All[(All.ToList().IndexOf(this) + 1) % All.Count];

    public static SourceLanguage Guess(string text)
    {
        const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.Multiline | RegexOptions.NonBacktracking;
        string ends = text.Length > 2 * Examined ? text[..Examined] + text[^Examined..] : text;
        return All.FirstOrDefault(language => Regex.IsMatch(ends, language.Sign, Options)) ?? C;
    }
}
