// The forms of Link Editor parameters. See the Reference, chapter 3, "Using Keyword or Positional Parameters".
//
// Every parameter has a keyword and a position. After its keyword a value runs to the next semicolon, even where one
// value is wanted, so that a positional parameter after a keyword is refused and not taken for the next position.
using Mpex.Shell.Syntax;

namespace Mpex.Shell.LinkEditor.Syntax;

internal static class EditorParameters
{
    /// <summary>The keyword alone, as in <c>;MAP</c>.</summary>
    public static Parameter Switch(string keyword, string help) =>
        Parameter.Flag(keyword, help) with { IsPositional = true };

    /// <summary>One value, as in <c>;TO=PROG</c>.</summary>
    public static Parameter Value(string keyword, string placeholder, string help) =>
        Parameter.Optional(keyword, placeholder, help).AsList();

    /// <summary>Names between commas, any of which may be an indirect file, as in <c>FROM=A,^MORE</c>.</summary>
    public static Parameter Names(string keyword, string placeholder, string help) =>
        Value(keyword, $"{placeholder}[,...]", help);

    /// <summary>Text that has no keyword and that the command reads for itself.</summary>
    public static Parameter Text(string placeholder, string help) =>
        Parameter.Optional(placeholder, placeholder, help).AsText();

    public static Parameter AsRequired(this Parameter parameter) => parameter with { IsRequired = true };

    public static Parameter ByKeywordOnly(this Parameter parameter) => parameter with { IsPositional = false };

    /// <summary>The parameter as the manuals' syntax diagrams write it.</summary>
    public static string Usage(this Parameter parameter) => parameter.Shape switch
    {
        ValueShape.Flag => parameter.Name,
        ValueShape.Text => parameter.Value,
        _ => $"{parameter.Name}={parameter.Value}",
    };
}
