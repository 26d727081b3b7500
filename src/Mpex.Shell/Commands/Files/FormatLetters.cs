using Mpex.Files;

namespace Mpex.Shell.Commands.Files;

/// <summary>The letters by which commands and listings name the record formats.</summary>
internal static class FormatLetters
{
    private const string Letters = "FVUB";

    public static RecordFormat Parse(char letter) => (RecordFormat)Letters.IndexOf(letter);

    public static char Of(RecordFormat format) => Letters.ElementAtOrDefault((int)format);

    /// <summary>LISTF's TYP column, such as FA, VAC or FBM.</summary>
    public static string Of(FileLayout layout) =>
        Of(layout.Format) + (layout.IsAscii ? "A" : "B") + (layout.HasCarriageControl ? "C" : "") + layout.Type switch
        {
            FileType.Message => "M",
            FileType.Circular => "O",
            _ => "",
        };

    public static string Of(FileType type) => type switch
    {
        FileType.Message => "MSG",
        FileType.Circular => "CIR",
        _ => "STD",
    };
}
