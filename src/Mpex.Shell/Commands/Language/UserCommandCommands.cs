using Mpex.Files;
using Mpex.Shell.Commands.Accounts;
using Mpex.Shell.Interpreter;
using Mpex.Shell.Interpreter.UserCommands;
using Mpex.Shell.Messages;
using Mpex.Shell.Syntax;

namespace Mpex.Shell.Commands.Language;

/// <summary>The commands that are about command files and UDCs.</summary>
internal static class UserCommandCommands
{
    public static Command Option() => new("OPTION", "Sets options of a command file or a UDC.", RunOption)
    {
        Parameters =
        [
            Parameter.Required(
                "OPTIONS", "option,...", "LIST, RECURSION, HELP, BREAK, PROGRAM or LOGON, each also with NO.").AsText(),
        ],
        Details = "In the header all of them count. Further down only LIST and RECURSION do.",
    };

    public static Command Xeq() => new("XEQ", "Runs a program or command file, even if a command has its name.", RunXeq)
    {
        Parameters =
            [Parameter.Required("FILE", "file [parameters]", "A bare name is sought through HPPATH.").AsText()],
    };

    public static Command SetCatalog() => new("SETCATALOG", "Names the files that hold your UDCs.", RunSetCatalog)
    {
        Parameters =
        [
            Parameter.Optional("FILES", "file,...", "Permanent files, searched in order. None removes the catalog.")
                .AsClause(),
            Parameter.Flag("SHOW", "Lists the commands."),
            Parameter.Flag("ACCOUNT", "For all users of the account. Needs AM."),
            Parameter.Flag("SYSTEM", "For all users. Needs SM."),
            Parameter.Keyword("USER", "user[.account]", "For another user. Needs AM or SM."),
            Parameter.Flag("RESET", "Replaces the list, which is the default."),
            Parameter.Flag("APPEND", "Adds to the list."),
            Parameter.Flag("DELETE", "Takes the files off the list."),
        ],
        Details = "The catalog lasts beyond logoff. The files are read now and at each logon.",
        Examples = ["SETCATALOG MYUDCS;APPEND"],
    };

    public static Command ShowCatalog() =>
        new("SHOWCATALOG", "Lists your UDC files and their commands.", RunShowCatalog);

    private static void RunOption(CommandContext context, Arguments arguments)
    {
        var level = context.Interpreter.Level;
        foreach (string option in Header.ParseOptions(arguments.Required("OPTIONS").Raw))
        {
            level.ListsCommands = option == "LIST" || (level.ListsCommands && option != "NOLIST");
            level.AllowsRecursion = option == "RECURSION" || (level.AllowsRecursion && option != "NORECURSION");
        }
    }

    private static void RunXeq(CommandContext context, Arguments arguments)
    {
        var rest = arguments.Required("FILE");
        var name = CommandName.Of(rest.Raw);
        name = name with { Start = name.Start + rest.Column };
        if (!ImpliedRun.TryRun(context, arguments.Line, name))
        {
            throw CiMessage.NotExecutable.Error(name.Text).At(name.Start);
        }
    }

    private static void RunSetCatalog(CommandContext context, Arguments arguments)
    {
        var catalog = context.Interpreter.Udcs;
        string owner = OwnerOf(context, arguments);
        string? mode = arguments.LastOf("RESET", "APPEND", "DELETE");
        var names = mode is "APPEND" or "DELETE" ? catalog.NamesOf(owner).ToList() : [];
        foreach (var file in arguments["FILES"]?.Words ?? [])
        {
            string name = context.Files.Resolve(Designator.Actual(file.Text)).Path.ToString();
            bool wasListed = names.Remove(name);
            if (mode != "DELETE")
            {
                UdcCatalog.Read(context.Files, name);
                names.Add(name);
            }
            else if (!wasListed)
            {
                context.Warn(CiMessage.NotInCatalog.With(name));
            }
        }

        catalog.SetNames(owner, names);
        if (arguments.Has("SHOW"))
        {
            RunShowCatalog(context, arguments);
        }
    }

    private static string OwnerOf(CommandContext context, Arguments arguments)
    {
        var identity = context.Files.Identity;
        if (arguments.Text("USER")?.ToUpperInvariant().Split('.', 2) is { } parts)
        {
            string account = parts.ElementAtOrDefault(1) ?? identity.Account;
            string user = $"{context.Files.Accounts.GetUser(parts[0], account).Name}.{account}";
            return Demand(
                user == identity.QualifiedUser || identity.Manages(account), account == identity.Account, user);
        }

        return arguments.LastOf("ACCOUNT", "SYSTEM") switch
        {
            "SYSTEM" => Demand(identity.Has(Capabilities.SM), false, ""),
            "ACCOUNT" => Demand(identity.Manages(identity.Account), true, identity.Account),
            _ => identity.QualifiedUser,
        };

        static string Demand(bool allowed, bool inAccount, string owner) =>
            allowed
                ? owner
                : throw (inAccount ? AccountMessage.NeedsAccountManager : AccountMessage.NeedsSystemManager).Error();
    }

    private static void RunShowCatalog(CommandContext context, Arguments arguments)
    {
        var files = context.Interpreter.Udcs.Files;
        if (files.Count == 0)
        {
            context.Output.WriteLine("No user-defined command files are in the catalog.");
        }

        foreach (var file in files)
        {
            context.Output.WriteLine(file.Name);
            foreach (var command in file.Commands)
            {
                context.Output.WriteLine($"   {command.Name,-17} {file.Level.ToString().ToUpperInvariant()}");
            }
        }
    }
}
