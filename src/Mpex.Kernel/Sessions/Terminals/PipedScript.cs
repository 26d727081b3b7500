using Mpex.Files;

namespace Mpex.Kernel.Sessions.Terminals;

/// <summary>
/// Makes piped commands, and the data between them, what <c>mpex put</c> would make of the same file. A pipe cannot
/// be read ahead, so each line is judged alone, and the first tells whether the text has EDITOR's line numbers.
/// </summary>
internal sealed class PipedScript
{
    /// <summary>A longer line may be several records that came without line ends.</summary>
    private const int EditorRecordSize = 80;

    private bool? isNumbered;

    /// <returns>Usually one line, but none for a lone Control-Z.</returns>
    public IEnumerable<byte[]> Tidy(byte[] line)
    {
        bool isPlain = line.Length <= EditorRecordSize && !line.AsSpan().ContainsAnyExceptInRange((byte)' ', (byte)'~');
        var lines = (isPlain ? null : HostText.Decode(line)?.Lines) ?? [RecordText.Decode(line)];
        foreach (string text in lines)
        {
            yield return RecordText.Encode(WithoutNumber(text));
        }
    }

    private string WithoutNumber(string line)
    {
        string record = line.TrimEnd(' ', '\t');
        bool hasNumber = isNumbered != false && LineNumbers.ArePresent([record], fixedLength: false);

        // A first line's number starts with a zero, as a long command that happens to end in digits hardly does.
        isNumbered ??= hasNumber && record[^LineNumbers.Width] == '0';
        return hasNumber && isNumbered.Value ? record[..^LineNumbers.Width].TrimEnd(' ') : line;
    }
}
