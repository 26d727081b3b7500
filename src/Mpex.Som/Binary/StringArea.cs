namespace Mpex.Som;

/// <summary>Builds a string area: each entry is a length word, the characters, a NUL, and padding to a word.</summary>
internal sealed class StringArea(int capacity = 256)
{
    private readonly ByteWriter output = new(capacity);
    private string? latest;
    private int latestOffset;

    public ReadOnlySpan<byte> Bytes => output.Written;

    /// <returns>The offset of the first character, or 0 for no name.</returns>
    public int Add(string? text)
    {
        if (text is null)
        {
            return 0;
        }

        // A linked module names each procedure twice running: at its export stub and at its code.
        if (!ReferenceEquals(text, latest))
        {
            output.Word(text.Length);
            (latest, latestOffset) = (text, output.Length);
            ToLatin1(text, output.Reserve(PaddedLength(text)));
        }

        return latestOffset;
    }

    public static int SizeOf(string text) => 4 + PaddedLength(text);

    /// <summary>The platform's encoder is not precompiled, and a link is over before it gets fast.</summary>
    private static void ToLatin1(string text, Span<byte> bytes)
    {
        for (int index = 0; index < text.Length; index++)
        {
            bytes[index] = (byte)(text[index] <= byte.MaxValue ? text[index] : '?');
        }
    }

    private static int PaddedLength(string text) => (text.Length + 4) & ~3;
}
