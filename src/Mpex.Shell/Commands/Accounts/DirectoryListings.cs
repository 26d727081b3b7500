using Mpex.Files;
using Mpex.Shell.Commands.Files;
using Mpex.Shell.Syntax;

namespace Mpex.Shell.Commands.Accounts;

/// <summary>
/// LISTACCT, LISTGROUP, LISTUSER and REPORT. A system manager sees everything and an account manager the account;
/// others see their own account, logon group and user.
/// </summary>
internal sealed class DirectoryListings(CommandContext context, Arguments arguments)
{
    /// <summary>The image knows its entries by name alone.</summary>
    private const string NoUniqueId = "$00000000 $00000000 $00000000 $00000000 $00000000";

    private AccountDirectory Directory => context.Files.Accounts;

    private Identity Viewer => context.Files.Identity;

    private string Set => arguments.Text("SET")?.ToUpperInvariant() ?? "@";

    public static Command ListAcct() =>
        Declare("LISTACCT", "Lists accounts.", "accountset", listing => listing.AccountLines());

    public static Command ListGroup() =>
        Declare("LISTGROUP", "Lists groups.", "group[.account]", listing => listing.GroupLines());

    public static Command ListUser() =>
        Declare("LISTUSER", "Lists users.", "user[.account]", listing => listing.UserLines());

    public static Command Report() => Declare(
        "REPORT",
        "Shows the disc space and time that groups use.",
        "group[.account]",
        listing => listing.ReportLines());

    private static Command Declare(
        string name, string summary, string set, Func<DirectoryListings, IEnumerable<string>> list) =>
        new(name, summary, (context, arguments) => new DirectoryListings(context, arguments).Write(list))
        {
            Parameters =
            [
                Parameter.Optional("SET", set, "A name that may hold wildcards; by default @."),
                Parameter.Optional("LISTFILE", "listfile", "Where the list goes, in place of $STDLIST."),
                .. name == "REPORT" ? [] : new[] { Parameter.Flag("PASS", "Shows managers if there is a password.") },
            ],
            Details = "A system manager sees all, an account manager the account, and others only what they are logged "
                + "on to.",
        };

    private static string Limit(int? limit, string unit) => limit is null ? "UNLIMITED" : $"{limit}({unit})";

    private void Write(Func<DirectoryListings, IEnumerable<string>> list)
    {
        List<string> lines = [.. list(this)];
        if (lines.Count == 0)
        {
            context.Warn(AccountMessage.NothingToList.With(Set));
            return;
        }

        context.WriteListing(arguments["LISTFILE"], lines);
    }

    private IEnumerable<Account> Accounts(string pattern)
    {
        IReadOnlyList<Account> all = Wildcard.IsPattern(pattern)
            ? Directory.ListAccounts()
            : [Directory.GetAccount(pattern)];
        return all.Where(account =>
            Wildcard.Matches(pattern, account.Name) && (account.Name == Viewer.Account || Viewer.Has(Capabilities.SM)));
    }

    private IEnumerable<Account> AccountsOfSet() =>
        Accounts(Set.Split('.', 2) is [_, string account] ? account : Viewer.Account);

    private bool IsListed(string name, string account, string viewersOwn) =>
        Wildcard.Matches(Set.Split('.')[0], name) && (Viewer.Manages(account) || name == viewersOwn);

    private IEnumerable<Group> Groups(Account account) =>
        Directory.ListGroups(account.Name).Where(group => IsListed(group.Name, account.Name, Viewer.Group));

    private string Password(PasswordHash? password, string account) => arguments.Has("PASS") && Viewer.Manages(account)
        ? $"PASSWORD: {(password is null ? "" : "*ENCRYPTED*")}"
        : $"PASSWORD: {EntryForm.Hidden}";

    private int CountLogons(User user) =>
        Purging.LoggedOn(context).Count(job => job.User == user.Name && job.Account == user.Account);

    private string[] Resources(FilePath path, ResourceLimits limits, TimeUsed used) =>
    [
        $"DISC SPACE: {Directory.SectorsUnder(path)}(SECTORS)",
        $"CPU TIME  : {used.CpuSeconds}(SECONDS)",
        $"CONNECT TIME: {used.ConnectMinutes}(MINUTES)",
        $"DISC LIMIT: {Limit(limits.Sectors, "SECTORS")}",
        $"CPU LIMIT : {Limit(limits.CpuSeconds, "SECONDS")}",
        $"CONNECT LIMIT: {Limit(limits.ConnectMinutes, "MINUTES")}",
    ];

    private IEnumerable<string> AccountLines() => Accounts(Set).SelectMany(account => EntryForm.Lines(
        $"ACCOUNT: {account.Name}",
        [
            .. Resources(account.Path, account.Limits, account.Used),
            $"MAX PRI  : {account.MaxPriority}",
            $"GRP UFID : {NoUniqueId}",
            $"USER UFID: {NoUniqueId}",
            $"CAP: {account.Capabilities.Spell()}",
        ],
        [
            Password(account.Password, account.Name),
            $"LOC ATTR: ${account.LocalAttributes:X8}",
            .. EntryForm.Security(account.Access, AccessMode.Execute),
        ]));

    private IEnumerable<Group> GroupsOfSet() => AccountsOfSet().SelectMany(Groups);

    private IEnumerable<string> GroupLines() => GroupsOfSet().SelectMany(group => EntryForm.Lines(
        $"GROUP: {group.Name}.{group.Account}",
        [.. Resources(group.Path, group.Limits, group.Used), "", $"CAP: {group.Capabilities.Spell()}"],
        [Password(group.Password, group.Account), .. EntryForm.Security(group.Access, AccessMode.Save)]));

    private IEnumerable<string> UserLines() => AccountsOfSet()
        .SelectMany(account => Directory.ListUsers(account.Name))
        .Where(user => IsListed(user.Name, user.Account, Viewer.User))
        .SelectMany(user => EntryForm.Lines(
            $"USER: {user.Name}.{user.Account}",
            [
                $"HOME GROUP: {user.HomeGroup}",
                $"MAX PRI   : {user.MaxPriority}",
                $"LOGON CNT : {CountLogons(user)}",
                $"CAP: {user.Capabilities.Spell()}",
            ],
            [Password(user.Password, user.Account), $"LOC ATTR: ${user.LocalAttributes:X8}"]));

    private IEnumerable<string> ReportLines()
    {
        List<string> rows =
        [
            .. AccountsOfSet().SelectMany(account => Groups(account)
                .Select(group => ReportRow($"   /{group.Name}", group.Path, group.Limits, group.Used))
                .Prepend(ReportRow(account.Name, account.Path, account.Limits, account.Used))),
        ];
        return rows.Count == 0 ? [] :
        [
            "ACCOUNT       FILESPACE-SECTORS      CPU-SECONDS     CONNECT-MINUTES",
            "   /GROUP       COUNT    LIMIT     COUNT    LIMIT     COUNT    LIMIT",
            .. rows,
        ];
    }

    private string ReportRow(string name, FilePath path, ResourceLimits limits, TimeUsed used)
    {
        static string Pair(long count, int? limit) => $"{count,9}{limit?.ToString() ?? "**",9}";

        return $"{name,-12}{Pair(Directory.SectorsUnder(path), limits.Sectors)} "
            + $"{Pair(used.CpuSeconds, limits.CpuSeconds)} {Pair(used.ConnectMinutes, limits.ConnectMinutes)}";
    }
}
