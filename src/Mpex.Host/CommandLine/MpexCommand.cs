using System.CommandLine;
using Mpex.Files;
using Mpex.Host.Images;
using Mpex.Host.Serve;
using Mpex.Host.Sessions;
using Mpex.Host.Transfer;
using Mpex.Host.Verify;
using Mpex.Shell;

namespace Mpex.Host.CommandLine;

/// <summary>The command line of mpex: its subcommands, and how their failures become exit statuses.</summary>
internal static class MpexCommand
{
    public static int Run(string[] arguments, HostConsole console)
    {
        try
        {
            int status = Invoke(arguments, console);
            return console.Output is StandardOutput { Failure: { } failure } ? Refuse(console, failure) : status;
        }
        catch (Exception error) when (IsRefusal(error))
        {
            return Refuse(console, error.Message);
        }
        catch (OutOfMemoryException)
        {
            return Refuse(console, "the host has too little memory for this");
        }
        catch (Exception fault)
        {
            return Refuse(console, $"an internal fault has stopped the command: {fault.Message}");
        }
    }

    private static int Invoke(string[] arguments, HostConsole console)
    {
        // An unset shell variable leaves an empty argument. Only as a command does it mean something.
        for (int at = 0; at < arguments.Length; at++)
        {
            if (arguments[at].Length == 0 && (at == 0 || arguments[at - 1] != "-c"))
            {
                return Refuse(console, $"argument {at + 1} is empty. Try 'mpex --help'.");
            }
        }

        var call = Declare(console).Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (call.Errors.Count > 0)
        {
            return Refuse(console, $"{call.Errors[0].Message} Try 'mpex --help'.");
        }

        return call.Invoke(new InvocationConfiguration
        {
            EnableDefaultExceptionHandler = false,
            ProcessTerminationTimeout = null,
            Output = console.OutputText,
            Error = console.ErrorText,
        });
    }

    private static bool IsRefusal(Exception error) => error
        is ImageException or LogonException or AccountException or FileSystemException or TransferException
        or ScenarioException or IOException or UnauthorizedAccessException;

    private static RootCommand Declare(HostConsole console)
    {
        var root = new RootCommand("An HP 3000 at a prompt: MPE/iX with its compilers, link editor and loader.");
        var options = new GlobalOptions(console);
        SessionCommand.AddTo(root, options, console);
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
