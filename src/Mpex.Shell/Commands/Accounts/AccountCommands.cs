using Mpex.Files;
using Mpex.Shell.Commands.Files;
using Mpex.Shell.Syntax;

namespace Mpex.Shell.Commands.Accounts;

/// <summary>NEWACCT, ALTACCT and PURGEACCT, which are the system manager's.</summary>
internal static class AccountCommands
{
    public static CommandFamily Family() => new(
        "Accounts, groups and users",
        [
            new("ALTACCT", AltAcct),
            new("ALTGROUP", GroupCommands.AltGroup),
            new("ALTUSER", UserCommands.AltUser),
            new("LISTACCT", DirectoryListings.ListAcct),
            new("LISTGROUP", DirectoryListings.ListGroup),
            new("LISTUSER", DirectoryListings.ListUser),
            new("NEWACCT", NewAcct),
            new("NEWGROUP", GroupCommands.NewGroup),
            new("NEWUSER", UserCommands.NewUser),
            new("PURGEACCT", PurgeAcct),
            new("PURGEGROUP", GroupCommands.PurgeGroup),
            new("PURGEUSER", UserCommands.PurgeUser),
            new("REPORT", DirectoryListings.Report),
        ]);

    private static Command NewAcct() => new("NEWACCT", "Makes an account with its manager and a PUB group.", RunNew)
    {
        Parameters = [Name(), Parameter.Required("MANAGER", "manager", "The account's first user."), .. Options()],
        Details = "It needs SM. The default capabilities are AM,AL,GL,ND,SF,BA,IA, and the default access is "
            + "R,A,W,L,X:AC.",
        Examples = ["NEWACCT PAYROLL,BOSS;PASS=MONEY"],
    };

    private static Command AltAcct() => new("ALTACCT", "Changes an account.", RunAlter)
    {
        Parameters = [Name(), .. Options()],
        Details = $"It needs SM. {EntryParameters.AlterHelp}",
        Examples = ["ALTACCT PAYROLL;CAP=+PH"],
    };

    private static Command PurgeAcct() => new(
        "PURGEACCT", "Deletes an account with its groups, users and files.", RunPurge)
    {
        Parameters = [Name(), EntryParameters.NoConfirm()],
        Details = "It needs SM.",
    };

    private static Parameter Name() => Parameter.Required("NAME", "account", "The account.");

    private static Parameter[] Options() =>
        [.. EntryParameters.Credentials(), .. EntryParameters.Resources(), .. EntryParameters.Attributes()];

    private static string ManagedName(CommandContext context, Arguments arguments) =>
        context.Files.Identity.Has(Capabilities.SM)
            ? EntryParameters.ReadName(arguments.Required("NAME"))
            : throw AccountMessage.NeedsSystemManager.Error();

    private static void RunNew(CommandContext context, Arguments arguments)
    {
        Account account = Apply(context, arguments, new Account(ManagedName(context, arguments)));
        context.Files.Accounts.Add(account, EntryParameters.ReadName(arguments.Required("MANAGER")));
    }

    private static void RunAlter(CommandContext context, Arguments arguments)
    {
        Account account = Apply(context, arguments, context.Files.Accounts.GetAccount(ManagedName(context, arguments)));
        if (account.Name == Account.System && !account.Capabilities.HasFlag(Capabilities.SM))
        {
            throw AccountMessage.MustKeep.Error(account.Name, Capabilities.SM);
        }

        context.Files.Accounts.Update(account);
    }

    private static void RunPurge(CommandContext context, Arguments arguments)
    {
        Account account = context.Files.Accounts.GetAccount(ManagedName(context, arguments));
        string name = account.Name;
        if (Purging.IsAgreed(context, arguments, "ACCOUNT", name, name == Account.System, job => job.Account == name))
        {
            context.Files.Accounts.Remove(account);
        }
    }

    private static Account Apply(CommandContext context, Arguments arguments, Account account)
    {
        var defaults = new Account(account.Name);
        var given = new EntryParameters(context, arguments);
        Capabilities usual = account.Name == Account.System ? CapabilitySets.All : defaults.Capabilities;
        return account with
        {
            Password = given.Password(account.Password),

            // Without AM nobody could manage the account.
            Capabilities = given.Capabilities(account.Name, account.Capabilities, usual, CapabilitySets.All)
                | Capabilities.AM,
            Access = given.Access(account.Access, defaults.Access),
            Limits = given.Limits(account.Limits),
            MaxPriority = given.MaxPriority(account.MaxPriority),
            LocalAttributes = given.LocalAttributes(account.LocalAttributes),
        };
    }
}
