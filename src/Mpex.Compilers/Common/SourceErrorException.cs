namespace Mpex.Compilers.Common;

/// <summary>
/// A fault in the source. It unwinds to the enclosing directive, statement or declaration, which reports it and
/// goes on with the next one. A fatal fault ends the compile.
/// </summary>
internal sealed class SourceErrorException(SourcePosition position, string message) : Exception(message)
{
    public SourcePosition Position => position;

    public bool IsFatal { get; init; }

    /// <summary>Whether it only repeats an earlier message, and so is not worth showing.</summary>
    public bool IsRepeat { get; init; }

    public static SourceErrorException Fatal(SourcePosition position, string message) =>
        new(position, message) { IsFatal = true };
}
