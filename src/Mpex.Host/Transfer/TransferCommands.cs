using System.CommandLine;
using Mpex.Files;
using Mpex.Host.CommandLine;
using Mpex.Shell;

namespace Mpex.Host.Transfer;

/// <summary>mpex put and mpex get.</summary>
internal sealed class TransferCommands(GlobalOptions options, HostConsole console)
{
    private const string StandardStream = "-";

    public Command Put()
    {
        var sources = new Argument<string[]>("HOSTFILE")
        {
            Arity = ArgumentArity.OneOrMore,
            Description = "Files, folders or wildcards, or - for standard input.",
        };
        var name = new Option<string>("--as")
        {
            HelpName = "NAME",
            Description = "The name in the image; by default the host name's stem in upper case. "
                + "For several files, @.GROUP, or ./folder/ to keep the host's names.",
        };
        var code = new Option<string>("--code")
        {
            HelpName = "CODE",
            Description = "The file code; by default the content tells.",
        };
        var encoding = new Option<string>("--encoding")
        {
            HelpName = "NAME",
            Description = "The text's character set, such as roman8.",
        };
        var binary = new Option<bool>("--binary")
        {
            Description = "Takes the bytes as they are, even if they look like text.",
        };
        var replace = ReplaceOption();
        code.Require("a number or a mnemonic such as NMOBJ", text => FileCodes.Parse(text) is not null);
        encoding.Require("a character set such as roman8, latin1 or windows-1250", HostText.IsEncoding);
        var command = new Command("put", "Copies host files into the image.")
        {
            sources,
            name,
            code,
            encoding,
            binary,
            replace,
        };
        command.SetAction(call => Run(call, files =>
        {
            var importer = new Importer(files, console.ErrorText)
            {
                Code = call.GetValue(code) is { } text ? FileCodes.Parse(text) : null,
                Encoding = call.GetValue(encoding),
                IsBinary = call.GetValue(binary),
                Replace = call.GetValue(replace),
            };
            Put(importer, call.GetRequiredValue(sources), call.GetValue(name));
        }));
        return command;
    }

    public Command Get()
    {
        var name = new Argument<string>("NAME") { Description = "A file, a set with wildcards, or an HFS directory." };
        var target = new Argument<string?>("HOSTFILE")
        {
            Arity = ArgumentArity.ZeroOrOne,
            Description = "A file, a folder, or - for standard output; by default the current folder.",
        };
        var unnumbered = new Option<bool>("--unnumbered") { Description = "Leaves out EDITOR's line numbers." };
        var replace = ReplaceOption();
        var command = new Command("get", "Copies files out of the image.") { name, target, unnumbered, replace };
        command.SetAction(call => Run(call, files =>
        {
            var exporter = new Exporter(files, console.ErrorText)
            {
                Replace = call.GetValue(replace),
                Unnumbered = call.GetValue(unnumbered),
            };
            if (call.GetValue(target) == StandardStream)
            {
                exporter.Get(call.GetRequiredValue(name), console.Output);
            }
            else
            {
                exporter.Get(call.GetRequiredValue(name), call.GetValue(target));
            }
        }));
        return command;
    }

    private static Option<bool> ReplaceOption() => new("--replace") { Description = "Overwrites files that exist." };

    private void Put(Importer importer, string[] sources, string? name)
    {
        const string Origin = "standard input";
        if (sources is not [StandardStream])
        {
            importer.Put(sources, name);
            return;
        }

        string target = name ?? throw new TransferException($"{Origin} has no name: give one with --as");
        TransferException.Naming(Origin, () => importer.Put(Origin, HostFiles.Read(console.Input, Origin), target));
    }

    private int Run(ParseResult call, Action<FileSystem> copy)
    {
        using Image image = options.OpenImage(call);
        LogonRequest logon = options.Logon(call);
        using FileSystem files = image.Logon(logon.User, logon.Account, logon.Group);
        try
        {
            copy(files);
            return ExitStatus.Success;
        }
        catch (TransferException refusal)
        {
            console.Complain(refusal.Message);
            return ExitStatus.CommandFailed;
        }
    }
}
