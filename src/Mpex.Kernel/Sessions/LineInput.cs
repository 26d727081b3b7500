using Mpex.Files;

namespace Mpex.Kernel.Sessions;

/// <summary>How a line is asked for. Only a terminal heeds this.</summary>
/// <param name="Prompt">Shown before the read.</param>
/// <param name="Hidden">The line is a password.</param>
/// <param name="Timeout">After this long the read throws <see cref="TimeoutException"/>.</param>
public readonly record struct ReadRequest(string Prompt = "", bool Hidden = false, TimeSpan? Timeout = null)
{
    /// <summary>The CI waits for a new command, and not for a reply or the rest of a command.</summary>
    public bool IsCommand { get; init; }

    /// <summary>The line is text for a file, although it has a prompt.</summary>
    public bool IsText { get; init; }

    /// <summary>Whether Tab completes a name. In text, and for a program, it is a character like any other.</summary>
    internal bool Completes => IsCommand || (!IsText && !string.IsNullOrEmpty(Prompt));
}

/// <summary>A $STDIN: lines of bytes, without their line ends. Null is the end of the input.</summary>
public abstract class LineInput
{
    private byte[]? returned;

    public static LineInput Empty => From([]);

    /// <summary>Whether a person answers, so that prompts, questions and paging make sense.</summary>
    public virtual bool IsInteractive => false;

    /// <summary>
    /// Whether the CI reads its commands here too, so that a colon in column 1 ends a program's data.
    /// </summary>
    protected virtual bool CarriesCommands => false;

    public static LineInput From(IEnumerable<byte[]> lines, bool carriesCommands = false) =>
        new StoredInput(lines.GetEnumerator(), carriesCommands);

    public string? ReadLine(string prompt = "") => ReadLine(new ReadRequest(prompt));

    public string? ReadLine(ReadRequest request) => ReadBytes(request) is { } line ? RecordText.Decode(line) : null;

    /// <summary>Reads as a program does: $STDIN ends at any colon line, $STDINX only at :EOD, :EOF or :EOJ.</summary>
    public byte[]? ReadData(bool extended, ReadRequest request = default)
    {
        var line = ReadBytes(request);
        if (!CarriesCommands || line is not [(byte)':', ..])
        {
            return line;
        }

        var command = RecordText.Decode(line).TrimEnd().ToUpperInvariant();
        if (command is ":EOD" or ":EOF" or ":EOF:" or ":")
        {
            return extended && command == ":" ? line : null;
        }

        if (extended && command != ":EOJ")
        {
            return line;
        }

        returned = line;
        return null;
    }

    protected abstract byte[]? Read(ReadRequest request);

    private byte[]? ReadBytes(ReadRequest request)
    {
        var line = returned ?? Read(request);
        returned = null;
        return line;
    }

    private sealed class StoredInput(IEnumerator<byte[]> lines, bool carriesCommands) : LineInput
    {
        protected override bool CarriesCommands => carriesCommands;

        protected override byte[]? Read(ReadRequest request) => lines.MoveNext() ? lines.Current : null;
    }
}
