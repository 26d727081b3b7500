using System.CommandLine;
using Mpex.Files;
using Mpex.Host.Images;
using Mpex.Host.LineMode;
using Mpex.Host.Serve;
using Mpex.Host.Transfer;
using Mpex.Host.Verify;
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
        catch (Exception error)
            when (error is ImageException or LogonException or AccountException or FileSystemException
                                          or TransferException or IOException or UnauthorizedAccessException)
        {
            return Refuse(console, error.Message);
        }
    }

    private static RootCommand Declare(HostConsole console)
    {
        var root = new RootCommand("An HP 3000 at a prompt: MPE/iX with its compilers, link editor and loader.");
        var options = new GlobalOptions();
        LineModeCommand.AddTo(root, options, console);
        var transfer = new TransferCommands(options, console);
        root.Add(transfer.Put());
        root.Add(transfer.Get());
        root.Add(new ImageCommand(options, console).Declare());
        root.Add(VerifyCommand.Declare(console));
        root.Add(new ServeCommand(options, console).Declare());
        options.AddTo(root);
        return root;
    }

    private static int Refuse(HostConsole console, string message)
    {
        console.Complain(message);
        return ExitStatus.WrongCall;
    }
}
