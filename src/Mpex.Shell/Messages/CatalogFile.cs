namespace Mpex.Shell.Messages;

/// <summary>
/// Reads a message catalog. Each line is "LABEL number text"; an indented line adds a line to the text above it,
/// and # starts a comment.
/// </summary>
internal static class CatalogFile
{
    private const string Folder = "messages/";

    public static IEnumerable<string> Names() => SystemText.NamesIn(Folder).Select(Path.GetFileNameWithoutExtension)!;

    /// <summary>A CI message by its number alone.</summary>
    public static Message? FindCiMessage(int number) => Find("CIERR", number);

    /// <summary>A message of any catalog, with a ! for each part that would be filled in.</summary>
    /// <param name="label">CIERR and CIWARN share their numbers, so either finds both.</param>
    public static Message? Find(string label, int number)
    {
        const int MostParts = 10;
        var found = Names().SelectMany(Read).FirstOrDefault(message => message.Number == number
            && (message.Label.Equals(label, StringComparison.OrdinalIgnoreCase)
                || (message.IsCi && label is "CIERR" or "CIWARN")));
        return found is null
            ? null
            : found with { Text = string.Format(found.Text, [.. Enumerable.Repeat("!", MostParts)]) };
    }

    public static List<Message> Read(string name)
    {
        var messages = new List<Message>();
        foreach (string line in SystemText.ReadLines($"{Folder}{name}.txt"))
        {
            if (line is [] or ['#', ..])
            {
                continue;
            }

            if (line[0] == ' ')
            {
                messages[^1] = messages[^1] with { Text = $"{messages[^1].Text}\n{line.Trim()}" };
                continue;
            }

            string[] fields = line.Split(
                ' ', 3, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
            messages.Add(new Message(fields[0], int.Parse(fields[1]), fields[2]));
        }

        return messages;
    }
}
