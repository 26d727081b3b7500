using Mpex.Files;
using Mpex.Shell.Syntax;

namespace Mpex.Shell.Commands.Accounts;

internal static class GroupCommands
{
    public static Command NewGroup() => new("NEWGROUP", "Makes a group.", RunNew)
    {
        Parameters = Options(),
        Details = $"{EntryParameters.ManagerHelp} The default capabilities are BA,IA, and the default access is "
            + "R,A,W,L,X,S:GU.",
        Examples = ["NEWGROUP WORK;CAP=IA,BA,PH"],
    };

    public static Command AltGroup() => new("ALTGROUP", "Changes a group.", RunAlter)
    {
        Parameters = Options(),
        Details = $"{EntryParameters.ManagerHelp} {EntryParameters.AlterHelp}",
        Examples = ["ALTGROUP WORK;ACCESS=(R,X:AC;W,S:GU)"],
    };

    public static Command PurgeGroup() => new("PURGEGROUP", "Deletes a group with its files.", RunPurge)
    {
        Parameters = [Name(), EntryParameters.NoConfirm()],
        Details = EntryParameters.ManagerHelp,
    };

    private static Parameter Name() => Parameter.Required("NAME", "group[.account]", "The group.");

    private static Parameter[] Options() => [Name(), .. EntryParameters.Credentials(), .. EntryParameters.Resources()];

    private static void RunNew(CommandContext context, Arguments arguments)
    {
        (string name, string account) = EntryParameters.ReadManagedName(context, arguments);
        context.Files.Accounts.Add(Apply(context, arguments, new Group(name, account)));
    }

    private static void RunAlter(CommandContext context, Arguments arguments) =>
        context.Files.Accounts.Update(Apply(context, arguments, Existing(context, arguments)));

    private static void RunPurge(CommandContext context, Arguments arguments)
    {
        Group group = Existing(context, arguments);
        bool isVital = group is { Name: Group.Public, Account: Account.System };
        string name = $"{group.Name}.{group.Account}";
        if (Purging.IsAgreed(context, arguments, "GROUP", name, isVital, job => $"{job.Group}.{job.Account}" == name))
        {
            context.Files.Accounts.Remove(group);
        }
    }

    private static Group Existing(CommandContext context, Arguments arguments)
    {
        (string name, string account) = EntryParameters.ReadManagedName(context, arguments);
        return context.Files.Accounts.GetGroup(name, account);
    }

    private static Group Apply(CommandContext context, Arguments arguments, Group group)
    {
        var defaults = new Group(group.Name, group.Account);
        var given = new EntryParameters(context, arguments);
        Capabilities allowed = context.Files.Accounts.GetAccount(group.Account).Capabilities & CapabilitySets.Program;
        return group with
        {
            Password = given.Password(group.Password),
            Capabilities = given.Capabilities(
                $"{group.Name}.{group.Account}", group.Capabilities, defaults.Capabilities, allowed),
            Access = given.Access(group.Access, defaults.Access),
            Limits = given.Limits(group.Limits),
        };
    }
}
