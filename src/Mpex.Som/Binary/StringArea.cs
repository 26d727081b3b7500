using System.Text;

namespace Mpex.Som;

/// <summary>Builds a string area: each entry is a length word, the characters, a NUL, and padding to a word.</summary>
internal sealed class StringArea(int capacity = 256)
{
    private readonly ByteWriter output = new(capacity);

    public ReadOnlySpan<byte> Bytes => output.Written;

    /// <returns>The offset of the first character, or 0 for no name.</returns>
    public int Add(string? text)
    {
        if (text is null)
        {
            return 0;
        }

        output.Word(text.Length);
        int offset = output.Length;
        Encoding.Latin1.GetBytes(text, output.Reserve((text.Length + 4) & ~3));
        return offset;
    }
}
