using Mpex.Compilers.Common;

namespace Mpex.Compilers.Fortran.Source;

/// <summary>
/// A statement with its continuation lines joined. Blanks are gone and letters are capitals, except in strings.
/// Every string, a Hollerith one too, is between apostrophes.
/// </summary>
/// <param name="Label">Null if it has none.</param>
/// <param name="Text">The statement.</param>
/// <param name="Positions">Where each character came from, and then where the statement ends.</param>
/// <param name="Settings">The directives in force.</param>
internal sealed record SourceStatement(int? Label, string Text, SourcePosition[] Positions, Settings Settings)
{
    public SourcePosition Position => Positions[0];

    /// <summary>The statements that semicolons separate in this one.</summary>
    public IEnumerable<SourceStatement> Split()
    {
        var cursor = new Cursor(this);
        for (int start = 0, end; start < Text.Length; start = end + 1)
        {
            end = cursor.Find(";", start);
            if (end > start)
            {
                yield return new(start == 0 ? Label : null, Text[start..end], Positions[start..(end + 1)], Settings);
            }
        }
    }

    /// <summary>A statement made of two pieces of this one.</summary>
    public SourceStatement Excerpt(Range first, Range second) => this with
    {
        Text = Text[first] + Text[second],
        Positions = [.. Positions[first], .. Positions[second], Positions[second.End]],
    };
}
