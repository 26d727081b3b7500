using Mpex.Files;
using Mpex.Kernel.Sessions;
using Mpex.Shell.Messages;

namespace Mpex.Shell.Logons;

/// <summary>A logon that has passed its checks.</summary>
internal sealed record Logon(Identity Identity, string JobName)
{
    /// <summary>
    /// Whoever can open the image file needs no password, though one that is given must be right.
    /// Over the network the user or the account must have one, and it is asked for if it was left out.
    /// </summary>
    public static Logon ForSession(AccountDirectory accounts, LogonRequest request, LineInput input, bool isRemote)
    {
        if (!isRemote)
        {
            return Trusted(accounts, request, Capabilities.IA);
        }

        DemandSomePassword(accounts, request);
        return Checked(
            accounts, request, Capabilities.IA, (kind, name) => request.PasswordOf(kind) ?? Ask(input, kind, name));
    }

    /// <summary>A user's own jobs, and a manager's for the users that they manage, need no password.</summary>
    public static Logon ForJob(Session streamer, LogonRequest request)
    {
        var (identity, accounts) = (streamer.Identity, streamer.Files.Accounts);
        bool isOwn = request.User == identity.User && request.Account == identity.Account
            && (request.Group is null || request.Group == identity.Group);
        if (isOwn || identity.Manages(request.Account))
        {
            return Trusted(accounts, request, Capabilities.BA);
        }

        if (streamer.Entry.IsRemote)
        {
            DemandSomePassword(accounts, request);
        }

        return Checked(
            accounts,
            request,
            Capabilities.BA,
            (kind, name) => request.PasswordOf(kind) ?? Ask(streamer.OwnInput, kind, name));
    }

    public static string? Ask(LineInput input, string kind, string name) =>
        input.IsInteractive ? input.ReadLine(new ReadRequest($"ENTER {kind} ({name}) PASSWORD:", Hidden: true)) : null;

    public JobEntry NewEntry(JobNumber number, MpeSystem system, Interrupts interrupts) =>
        new(number, JobName, Identity.User, Identity.Account, interrupts)
        {
            Group = Identity.Group,
            Introduced = system.Clock.GetUtcNow(),
        };

    /// <summary>Needs no password, but one that is given must be right.</summary>
    public static Logon Trusted(AccountDirectory accounts, LogonRequest request, Capabilities needed)
    {
        var logon = Checked(accounts, request, needed, passwords: null);
        var identity = logon.Identity;
        Verify("ACCOUNT", () => accounts.GetAccount(identity.Account).Password);
        Verify("USER", () => accounts.GetUser(identity.User, identity.Account).Password);
        Verify("GROUP", () => accounts.GetGroup(identity.Group, identity.Account).Password);
        return logon;

        void Verify(string kind, Func<PasswordHash?> stored)
        {
            if (request.PasswordOf(kind) is { } given && stored() is { } hash && !hash.Accepts(given))
            {
                throw new AccountException(AccountError.IncorrectPassword, "Incorrect password.");
            }
        }
    }

    private static Logon Checked(
        AccountDirectory accounts, LogonRequest request, Capabilities needed, Func<string, string, string?>? passwords)
    {
        var identity = accounts.Logon(request.User, request.Account, request.Group, passwords);
        return identity.Has(needed)
            ? new Logon(identity, request.JobName)
            : throw CiMessage.LogonLacksCapability.Error(identity.QualifiedUser, needed);
    }

    private static void DemandSomePassword(AccountDirectory accounts, LogonRequest request)
    {
        var user = accounts.GetUser(request.User, request.Account);
        if (user.Password is null && accounts.GetAccount(request.Account).Password is null)
        {
            throw CiMessage.RemoteNeedsPassword.Error($"{request.User}.{request.Account}");
        }
    }
}
