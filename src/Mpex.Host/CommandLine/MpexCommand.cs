using System.CommandLine;
using Mpex.Files;
using Mpex.Host.LineMode;
using Mpex.Shell;

namespace Mpex.Host.CommandLine;

/// <summary>The command line of mpex: its subcommands, and how their failures become exit statuses.</summary>
internal static class MpexCommand
{
    public static int Run(string[] arguments, HostConsole console)
    {
        var call = Declare(console).Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (call.Errors.Count > 0)
        {
            return Refuse(console, $"{call.Errors[0].Message} Try 'mpex --help'.");
        }

        try
        {
            return call.Invoke(new InvocationConfiguration
            {
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
                Output = console.OutputText,
                Error = console.ErrorText,
            });
        }
        catch (Exception error) when (error is ImageException or LogonException or AccountException or FileSystemException
                                          or IOException or UnauthorizedAccessException)
        {
            return Refuse(console, error.Message);
        }
    }

    private static RootCommand Declare(HostConsole console)
    {
        var root = new RootCommand("An HP 3000 at a prompt: MPE/iX with its compilers, link editor and loader.");
        var options = new GlobalOptions();
        LineModeCommand.AddTo(root, options, console);
        options.AddTo(root);
        return root;
    }

    private static int Refuse(HostConsole console, string message)
    {
        console.ErrorText.WriteLine($"mpex: {TerminalText.Printable(message)}");
        return ExitStatus.WrongCall;
    }
}
