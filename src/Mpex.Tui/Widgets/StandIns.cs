using System.Text;

namespace Mpex.Tui.Widgets;

/// <summary>
/// Visible characters that stand for hidden ones in an editor or a field, which would send them to the screen or take
/// them for line ends. An ASCII control character has its picture, such as ␛, and any other a Braille pattern.
/// None is in the text itself, so each can be turned back.
/// </summary>
internal sealed class StandIns
{
    private const int FirstPicture = 0x2400;
    private const int FirstPattern = 0x2801;
    private const int Patterns = 255;

    private readonly Dictionary<Rune, Rune> shown = [];
    private readonly Dictionary<Rune, Rune> meant = [];

    /// <summary>Possible stand-ins that the text uses in their own right.</summary>
    private readonly HashSet<Rune> taken = [];

    /// <summary>The character that this one stands for, if it is a stand-in.</summary>
    public Rune? MeaningOf(char character) =>
        Rune.TryCreate(character, out var standIn) && meant.TryGetValue(standIn, out var hidden) ? hidden : null;

    public List<string> Reveal(IReadOnlyList<string> lines)
    {
        taken.UnionWith(lines.Where(line => !IsPlain(line)).SelectMany(line => line.EnumerateRunes()));
        return [.. lines.Select(line => IsPlain(line) ? line : string.Concat(line.EnumerateRunes().Select(Show)))];
    }

    public string Restore(string line) =>
        IsPlain(line) ? line : string.Concat(line.EnumerateRunes().Select(each => meant.GetValueOrDefault(each, each)));

    private static bool IsPlain(string line) => !line.AsSpan().ContainsAnyExceptInRange(' ', '~');

    private Rune Show(Rune character)
    {
        // Pasted text may bring a character that is a stand-in already.
        if (character.Value == '\t' || !(Glyph.IsHidden(character) || meant.ContainsKey(character)))
        {
            return character;
        }

        if (!shown.TryGetValue(character, out var standIn))
        {
            standIn = Candidates(character)
                .FirstOrDefault(each => !taken.Contains(each) && !meant.ContainsKey(each), character);
            shown[character] = standIn;
            meant.TryAdd(standIn, character);
        }

        return standIn;
    }

    private static IEnumerable<Rune> Candidates(Rune hidden)
    {
        var patterns = Enumerable.Range(FirstPattern, Patterns).Reverse();
        var codes = hidden.Value < ' ' ? patterns.Prepend(FirstPicture + hidden.Value) : patterns;
        return codes.Select(code => new Rune(code));
    }
}
