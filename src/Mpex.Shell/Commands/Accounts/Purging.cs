using Mpex.Kernel.Sessions;
using Mpex.Shell.Commands.Files;
using Mpex.Shell.Syntax;

namespace Mpex.Shell.Commands.Accounts;

/// <summary>What comes before an account, a group or a user is deleted.</summary>
internal static class Purging
{
    /// <param name="isVital">Whether the system cannot do without it.</param>
    /// <param name="uses">Whether somebody who is logged on depends on it.</param>
    public static bool IsAgreed(
        CommandContext context, Arguments arguments, string kind, string name, bool isVital, Func<JobEntry, bool> uses)
    {
        if (isVital)
        {
            throw AccountMessage.NeededBySystem.Error(name);
        }

        if (LoggedOn(context).Any(uses))
        {
            throw AccountMessage.InUse.Error(name);
        }

        return arguments.Has("NOCONFIRM") || context.Agrees($"{kind} {name} TO BE PURGED?");
    }

    public static JobEntry[] LoggedOn(CommandContext context) => context.Session.System.Jobs.Snapshot();
}
