namespace Mpex.Shell.Messages;

/// <summary>
/// Reads a message catalog. Each line is "LABEL number text"; an indented line adds a line to the text above it,
/// and # starts a comment.
/// </summary>
internal static class CatalogFile
{
    private const string Folder = "messages/";

    public static IEnumerable<string> Names() => SystemText.NamesIn(Folder).Select(Path.GetFileNameWithoutExtension)!;

    /// <summary>A CI message by its number alone, with a ! for each part that would be filled in.</summary>
    public static Message? FindCiMessage(int number) =>
        Names().SelectMany(Read).FirstOrDefault(message => message.IsCi && message.Number == number) is { } found
            ? found with { Text = string.Format(found.Text, [.. Enumerable.Repeat("!", 10)]) }
            : null;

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
