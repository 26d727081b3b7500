using Mpex.Files;

namespace Mpex.Host.CommandLine;

/// <summary>The standard streams of one call of mpex. Tests supply their own.</summary>
internal sealed record HostConsole(Stream Input, Stream Output, Stream Error)
{
    /// <summary>Whether both input and output are a terminal.</summary>
    public bool IsTerminal { get; init; }

    /// <summary>Whether that terminal can place its cursor, as the TUI needs.</summary>
    public bool HasScreen => IsTerminal && Environment.GetEnvironmentVariable("TERM") != "dumb";

    public TextWriter OutputText => field ??= new StreamWriter(Output) { AutoFlush = true };

    public TextWriter ErrorText => field ??= new StreamWriter(Error) { AutoFlush = true };

    /// <summary>Writes a message, of one line or more, to standard error.</summary>
    public void Complain(string message)
    {
        try
        {
            foreach (string line in message.Split('\n'))
            {
                ErrorText.WriteLine($"mpex: {TerminalText.Printable(line)}");
            }
        }
        catch (IOException)
        {
            // The exit status is all that is left to tell it.
        }
    }

    public static HostConsole OfProcess() =>
        new(Console.OpenStandardInput(), new StandardOutput(Console.OpenStandardOutput()), Console.OpenStandardError())
        {
            IsTerminal = !Console.IsOutputRedirected && !Console.IsInputRedirected,
        };
}
