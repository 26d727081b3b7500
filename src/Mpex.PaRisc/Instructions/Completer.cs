namespace Mpex.PaRisc.Instructions;

/// <summary>A suffix of a mnemonic that selects a field's value: a condition, an addressing mode, a format.</summary>
internal sealed class Completer(Role role, Field field, string choices)
{
    private const string Undefined = "_";

    // One entry for each value. An entry lists its spellings, the usual one first; "-" is the empty one.
    private readonly string[] entries = choices.Split(' ');

    public Role Role { get; } = role;

    public Field Field { get; } = field;

    public bool IsDefined(uint word) => entries[Field.Get(word)] != Undefined;

    /// <summary>The completer as it is written, with its comma.</summary>
    public string Text(uint word) => Spell(entries[Field.Get(word)].Split('|')[0]);

    /// <summary>Takes the longest spelling that starts the text, and puts its value in the word.</summary>
    public bool TryTake(ref ReadOnlySpan<char> text, ref uint word)
    {
        int longest = -1;
        for (int value = 0; value < entries.Length; value++)
        {
            ReadOnlySpan<char> entry = entries[value];
            foreach (Range range in entry.Split('|'))
            {
                int length = entry is Undefined ? -1 : MatchLength(text, entry[range]);
                if (length > longest)
                {
                    longest = length;
                    word = Field.Put(word, value);
                }
            }
        }

        text = text[Math.Max(longest, 0)..];
        return longest >= 0;
    }

    private static string Spell(string spelling) => spelling == "-" ? "" : "," + spelling;

    private static int MatchLength(ReadOnlySpan<char> text, ReadOnlySpan<char> spelling)
    {
        if (spelling is "-")
        {
            return 0;
        }

        int end = spelling.Length + 1;
        bool matches = text.StartsWith(',') && text[1..].StartsWith(spelling, StringComparison.OrdinalIgnoreCase);
        return matches && (text.Length == end || text[end] == ',') ? end : -1;
    }
}
