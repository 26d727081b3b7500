namespace Mpex.Files;

/// <summary>A line of text, with the number that EDITOR gave it (line 1 is 1000) if the file is numbered.</summary>
public readonly record struct NumberedLine(string Text, int? Number);

/// <summary>
/// EDITOR keeps a line's number in the last eight bytes of its record. Nothing in the label says so: a file is
/// numbered when every record ends in eight digits and the numbers rise.
/// </summary>
public static class LineNumbers
{
    public const int Width = 8;

    /// <summary>Without fixed records, only lines at least this long are taken for numbered ones.</summary>
    private const int ShortestUnpaddedLine = 72;

    public static bool ArePresent(IEnumerable<string> records, bool fixedLength)
    {
        int previous = -1;
        foreach (string record in records)
        {
            if (record.Length < (fixedLength ? Width + 1 : ShortestUnpaddedLine)
                || record.AsSpan(record.Length - Width).ContainsAnyExceptInRange('0', '9')
                || NumberOf(record) <= previous)
            {
                return false;
            }

            previous = NumberOf(record);
        }

        return previous >= 0;
    }

    internal static NumberedLine Split(string record) => new(record[..^Width].TrimEnd(' '), NumberOf(record));

    private static int NumberOf(string record) => int.Parse(record.AsSpan(record.Length - Width));
}
