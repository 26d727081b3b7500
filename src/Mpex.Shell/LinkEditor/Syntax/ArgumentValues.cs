using Mpex.Shell.Syntax;

namespace Mpex.Shell.LinkEditor.Syntax;

/// <summary>Reads the values of parameters, which the Link Editor separates by commas or blanks.</summary>
internal static class ArgumentValues
{
    /// <summary>No symbol in a library has a longer name.</summary>
    private const int LongestName = 132;

    /// <summary>What follows the name of a command that has no keywords.</summary>
    public static string WholeText(this Arguments arguments) =>
        arguments[arguments.Syntax.Parameters[0].Name]?.Raw.Trim() ?? "";

    /// <summary>The parameter's one value; null if it was left out or given empty.</summary>
    public static string? Value(this Arguments arguments, string keyword) => Parts(arguments, keyword) switch
    {
        [] => null,
        [var only] => only.Text.Trim() is { Length: > 0 } text ? text : null,
        [_, var extra, ..] => throw new EditorException(EditorMessage.OneValueOnly, keyword) { Column = extra.Column },
    };

    public static string RequiredValue(this Arguments arguments, string keyword) =>
        arguments.Value(keyword) ?? throw new EditorException(EditorMessage.MissingParameter, keyword);

    /// <summary>A list. It may be quoted as a whole, as :RUN writes XL="A,B".</summary>
    public static List<string> Values(this Arguments arguments, string keyword) =>
    [
        .. Parts(arguments, keyword)
            .SelectMany(part => part.Text.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries)),
    ];

    /// <summary>A number within bounds. The message for any other value takes that value as its insert.</summary>
    public static int? Number(this Arguments arguments, string keyword, int least, int most, EditorMessage illegal)
    {
        if (arguments.Value(keyword) is not { } text)
        {
            return null;
        }

        return Scanning.ParseNumber(text) is { } number && number >= least && number <= most
            ? (int)number
            : throw new EditorException(illegal, text);
    }

    /// <summary>A privilege or checking level.</summary>
    public static int? Level(this Arguments arguments, string keyword, EditorMessage illegal) =>
        arguments.Number(keyword, 0, 3, illegal);

    public static string? SymbolName(this Arguments arguments, string keyword) =>
        arguments.Value(keyword) is { } name ? CheckLength(name, keyword) : null;

    public static string CheckLength(string name, string keyword) =>
        name.Length <= LongestName ? name : throw TooLong(keyword);

    private static EditorException TooLong(string keyword) => keyword switch
    {
        "ENTRY" => new EditorException(EditorMessage.EntryNameTooLong),
        "LSET" => new EditorException(EditorMessage.LocalitySetNameTooLong),
        "MODULE" => new EditorException(EditorMessage.ModuleNameTooLong),
        "UNSAT" => new EditorException(EditorMessage.UnsatNameTooLong),
        _ => new EditorException(EditorMessage.NameTooLong, keyword),
    };

    private static List<Argument> Parts(Arguments arguments, string keyword)
    {
        List<Argument> parts = [.. arguments[keyword]?.Split(", \t").Where(part => !part.IsEmpty) ?? []];
        return parts.Find(part => !part.IsQuoted && part.Raw.Contains('=')) is { } stray
            ? throw new EditorException(EditorMessage.MissingSemicolon) { Column = stray.Column }
            : parts;
    }
}
