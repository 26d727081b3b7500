using Mpex.Linker;
using Mpex.Shell.Messages;

namespace Mpex.Shell.LinkEditor;

/// <summary>A message of the catalog, with its explanation for HELP.</summary>
/// <param name="Text">With {0}, {1} and so on for the inserts.</param>
internal sealed record CatalogEntry(string Label, int Number, string Text, string Cause, string Action)
{
    private const int MostInserts = 3;

    /// <summary>As the manual prints it, with ! for each insert.</summary>
    public string Template => Format([]);

    public string Format(IEnumerable<string> inserts) =>
        $"{string.Format(Text, [.. inserts, .. Enumerable.Repeat("!", MostInserts)])} ({Label} {Number:00})";
}

/// <summary>sysfiles/messages/linkedit.txt, which is read when the first message is needed.</summary>
internal static class EditorCatalog
{
    private static readonly Lazy<Dictionary<int, CatalogEntry>> Entries =
        new(() => CatalogFile.Read("linkedit").Select(Parse).ToDictionary(entry => entry.Number));

    public static IEnumerable<CatalogEntry> All => Entries.Value.Values;

    public static CatalogEntry? Find(int number) => Entries.Value.GetValueOrDefault(number);

    public static string Format(LinkMessage message) => Entries.Value[message.Number].Format(message.Inserts);

    private static CatalogEntry Parse(Message message)
    {
        string[] parts = message.Text.Split(["\nCause: ", "\nAction: "], StringSplitOptions.None);
        return new CatalogEntry(message.Label, message.Number, parts[0], Paragraph(1), Paragraph(2));

        string Paragraph(int index) => index < parts.Length ? parts[index].Replace('\n', ' ') : "";
    }
}
