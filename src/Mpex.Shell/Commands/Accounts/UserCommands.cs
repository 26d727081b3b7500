using Mpex.Files;
using Mpex.Shell.Syntax;

namespace Mpex.Shell.Commands.Accounts;

internal static class UserCommands
{
    public static Command NewUser() => new("NEWUSER", "Makes a user.", RunNew)
    {
        Parameters = Options(),
        Details = $"{EntryParameters.ManagerHelp} The default capabilities are ND,SF,BA,IA.",
        Examples = ["NEWUSER ANN;PASS=SECRET;HOME=PUB"],
    };

    public static Command AltUser() => new("ALTUSER", "Changes a user, from the next logon on.", RunAlter)
    {
        Parameters = Options(),
        Details = $"{EntryParameters.ManagerHelp} {EntryParameters.AlterHelp}",
        Examples = ["ALTUSER ANN;CAP=+PH"],
    };

    public static Command PurgeUser() => new("PURGEUSER", "Deletes a user. The user's files stay.", RunPurge)
    {
        Parameters = [Name(), EntryParameters.NoConfirm()],
        Details = EntryParameters.ManagerHelp,
    };

    private static Parameter Name() => Parameter.Required("NAME", "user[.account]", "The user.");

    private static Parameter[] Options() =>
    [
        Name(),
        .. EntryParameters.Credentials(),
        .. EntryParameters.Attributes(),
        Parameter.Keyword("HOME", "group", "The group of a logon that names none."),
    ];

    private static bool IsSystemManager(User user) =>
        user.Name == Identity.System.User && user.Account == Account.System;

    private static void RunNew(CommandContext context, Arguments arguments)
    {
        (string name, string account) = EntryParameters.ReadManagedName(context, arguments);
        context.Files.Accounts.Add(Apply(context, arguments, new User(name, account)));
    }

    private static void RunAlter(CommandContext context, Arguments arguments)
    {
        User user = Apply(context, arguments, Existing(context, arguments));
        if (IsSystemManager(user) && !user.Capabilities.HasFlag(Capabilities.SM))
        {
            throw AccountMessage.MustKeep.Error(Identity.System.QualifiedUser, Capabilities.SM);
        }

        context.Files.Accounts.Update(user);
    }

    private static void RunPurge(CommandContext context, Arguments arguments)
    {
        User user = Existing(context, arguments);
        string name = $"{user.Name}.{user.Account}";
        bool isVital = IsSystemManager(user);
        if (Purging.IsAgreed(context, arguments, "USER", name, isVital, job => $"{job.User}.{job.Account}" == name))
        {
            context.Files.Accounts.Remove(user);
        }
    }

    private static User Existing(CommandContext context, Arguments arguments)
    {
        (string name, string account) = EntryParameters.ReadManagedName(context, arguments);
        User user = context.Files.Accounts.GetUser(name, account);

        // An account manager who could set a system manager's password would be one.
        return user.Capabilities.HasFlag(Capabilities.SM) && !context.Files.Identity.Has(Capabilities.SM)
            ? throw AccountMessage.NeedsSystemManager.Error()
            : user;
    }

    private static User Apply(CommandContext context, Arguments arguments, User user)
    {
        var given = new EntryParameters(context, arguments);
        Capabilities allowed = context.Files.Accounts.GetAccount(user.Account).Capabilities;
        if (!context.Files.Identity.Has(Capabilities.SM))
        {
            allowed &= ~Capabilities.SM;
        }

        return user with
        {
            Password = given.Password(user.Password),
            Capabilities = given.Capabilities(
                $"{user.Name}.{user.Account}", user.Capabilities, CapabilitySets.UserDefault, allowed),
            HomeGroup = given.Value("HOME", user.HomeGroup, null, EntryParameters.ReadName),
            MaxPriority = given.MaxPriority(user.MaxPriority),
            LocalAttributes = given.LocalAttributes(user.LocalAttributes),
        };
    }
}
