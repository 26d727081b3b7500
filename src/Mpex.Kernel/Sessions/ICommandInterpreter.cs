namespace Mpex.Kernel.Sessions;

/// <summary>How a command that a program gave to the CI ended.</summary>
/// <param name="Error">The CI error number: 0 for none, negative for a warning.</param>
/// <param name="FileError">The file system error behind it, or 0.</param>
/// <param name="Column">The column of a syntax error, from 1, or 0.</param>
public readonly record struct CommandResult(int Error, int FileError = 0, int Column = 0)
{
    public const int UnknownCommand = 975;

    public bool Failed => Error > 0;
}

/// <summary>Which messages the CI prints. The values are those of HPMSGFENCE.</summary>
public enum MessageLevel
{
    All,
    ErrorsOnly,
    None,
}

/// <summary>The ways to finish the word that starts at <paramref name="Start"/> and runs to the cursor.</summary>
public sealed record Completion(int Start, IReadOnlyList<string> Candidates);

/// <summary>What the kernel needs of the CI, which lives above it.</summary>
public interface ICommandInterpreter
{
    /// <summary>The COMMAND intrinsic: built-in commands only, no messages, and CIERROR stays as it is.</summary>
    CommandResult ExecuteBuiltIn(string command);

    /// <summary>The HPCICOMMAND intrinsic: whatever could be typed at the prompt.</summary>
    CommandResult Execute(string command, MessageLevel level);

    /// <summary>The text with its !name references replaced, or as it is if one cannot be.</summary>
    string Substitute(string text);

    /// <summary>Prompts while a program is suspended. Returns at RESUME, and throws at ABORT.</summary>
    void RunBreakMode();

    /// <summary>
    /// Completes a command, keyword, variable or file name. Call it only while the session waits for input.
    /// </summary>
    Completion Complete(string lineBeforeCursor);
}
