namespace Mpex.Files;

/// <summary>The rows of accounts, groups and users. In a query, a null name stands for all.</summary>
internal sealed class AccountTables(Database database)
{
    private const string Resources = "sector_limit, cpu_limit, connect_limit, cpu_seconds, connect_minutes";
    private const string AccountColumns = $"{GroupColumns}, max_priority, local_attributes";
    private const string GroupColumns = $"password, capabilities, access, {Resources}";
    private const string UserColumns = "password, capabilities, home_group, max_priority, local_attributes";
    private const string InAccount = "WHERE account = ?1 AND (?2 IS NULL OR name = ?2) ORDER BY name";

    public List<Account> Accounts(string? name) => database.Query(
        $"SELECT name, {AccountColumns} FROM accounts WHERE ?1 IS NULL OR name = ?1 ORDER BY name",
        row => new Account(row.Text())
        {
            Password = ReadPassword(row),
            Capabilities = (Capabilities)row.Int(),
            Access = new AccessMatrix(row.Long()),
            Limits = ReadLimits(row),
            Used = new TimeUsed(row.Long(), row.Long()),
            MaxPriority = row.Int(),
            LocalAttributes = row.Int(),
        },
        name);

    public List<Group> Groups(string account, string? name) => database.Query(
        $"SELECT name, account, {GroupColumns} FROM groups {InAccount}",
        row => new Group(row.Text(), row.Text())
        {
            Password = ReadPassword(row),
            Capabilities = (Capabilities)row.Int(),
            Access = new AccessMatrix(row.Long()),
            Limits = ReadLimits(row),
            Used = new TimeUsed(row.Long(), row.Long()),
        },
        account,
        name);

    public List<User> Users(string account, string? name) => database.Query(
        $"SELECT name, account, {UserColumns} FROM users {InAccount}",
        row => new User(row.Text(), row.Text())
        {
            Password = ReadPassword(row),
            Capabilities = (Capabilities)row.Int(),
            HomeGroup = row.OptionalText(),
            MaxPriority = row.Int(),
            LocalAttributes = row.Int(),
        },
        account,
        name);

    /// <summary>The matrices of the account and the group that a file lies under, as far as it does.</summary>
    public (AccessMatrix? Account, AccessMatrix? Group) MatricesOver(FilePath path)
    {
        List<AccessMatrix?[]> rows = database.Query<AccessMatrix?[]>(
            """
            SELECT a.access, g.access FROM accounts a LEFT JOIN groups g ON g.account = a.name AND g.name = ?2
            WHERE a.name = ?1
            """,
            row => [new AccessMatrix(row.Long()), row.OptionalLong() is { } bits ? new AccessMatrix(bits) : null],
            path.Account,
            path.Group);
        return rows is [var pair] ? (pair[0], pair[1]) : (null, null);
    }

    public void Save(Account account)
    {
        const string Values = "?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10, ?11";

        // REPLACE would delete the row first, and its groups and users with it.
        database.Execute(
            $"""
            INSERT INTO accounts (name, {AccountColumns}) VALUES (?1, {Values})
            ON CONFLICT DO UPDATE SET ({AccountColumns}) = ({Values})
            """,
            account.Name, account.Password?.Stored, (uint)account.Capabilities, account.Access.Bits,
            account.Limits.Sectors, account.Limits.CpuSeconds, account.Limits.ConnectMinutes,
            account.Used.CpuSeconds, account.Used.ConnectMinutes, account.MaxPriority, account.LocalAttributes);
    }

    public void Save(Group group) => database.Execute(
        $"REPLACE INTO groups (name, account, {GroupColumns}) VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10)",
        group.Name, group.Account, group.Password?.Stored, (uint)group.Capabilities, group.Access.Bits,
        group.Limits.Sectors, group.Limits.CpuSeconds, group.Limits.ConnectMinutes,
        group.Used.CpuSeconds, group.Used.ConnectMinutes);

    public void Save(User user) => database.Execute(
        $"REPLACE INTO users (name, account, {UserColumns}) VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7)",
        user.Name, user.Account, user.Password?.Stored, (uint)user.Capabilities, user.HomeGroup,
        user.MaxPriority, user.LocalAttributes);

    public void Delete(Account account)
    {
        database.Execute("DELETE FROM accounts WHERE name = ?1", account.Name);
        database.Execute("DELETE FROM settings WHERE owner = ?1 OR owner GLOB '*.' || ?1", account.Name);
    }

    public void Delete(Group group) =>
        database.Execute("DELETE FROM groups WHERE name = ?1 AND account = ?2", group.Name, group.Account);

    public void Delete(User user)
    {
        database.Execute("DELETE FROM users WHERE name = ?1 AND account = ?2", user.Name, user.Account);
        database.Execute("DELETE FROM settings WHERE owner = ?1", $"{user.Name}.{user.Account}");
    }

    public void Charge(Identity identity, TimeUsed used)
    {
        const string Add = "SET cpu_seconds = cpu_seconds + ?1, connect_minutes = connect_minutes + ?2";
        database.Execute(
            $"UPDATE accounts {Add} WHERE name = ?3", used.CpuSeconds, used.ConnectMinutes, identity.Account);
        database.Execute(
            $"UPDATE groups {Add} WHERE account = ?3 AND name = ?4",
            used.CpuSeconds, used.ConnectMinutes, identity.Account, identity.Group);
    }

    private static PasswordHash? ReadPassword(Row row) =>
        row.OptionalText() is { } text ? new PasswordHash(text) : null;

    private static ResourceLimits ReadLimits(Row row) =>
        new((int?)row.OptionalLong(), (int?)row.OptionalLong(), (int?)row.OptionalLong());
}
