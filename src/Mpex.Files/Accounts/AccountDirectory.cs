namespace Mpex.Files;

/// <summary>
/// The accounts, groups and users of an image. Names are in upper case. Who may change them is for the caller to
/// decide, with <see cref="Identity.Manages"/>.
/// </summary>
public sealed class AccountDirectory
{
    private readonly Database database;
    private readonly AccountTables tables;
    private readonly PermanentFiles files;
    private readonly TimeProvider time;

    internal AccountDirectory(Database database, PermanentFiles files, TimeProvider time)
    {
        this.database = database;
        this.files = files;
        this.time = time;
        tables = new AccountTables(database);
    }

    public Account? FindAccount(string name) => tables.Accounts(name) is [var account] ? account : null;

    public Group? FindGroup(string name, string account) => tables.Groups(account, name) is [var group] ? group : null;

    internal User? FindUser(string name, string account) => tables.Users(account, name) is [var user] ? user : null;

    public Account GetAccount(string name) =>
        FindAccount(name) ?? throw new AccountException(AccountError.NoSuchAccount, $"Non-existent account {name}.");

    public Group GetGroup(string name, string account) => FindGroup(name, GetAccount(account).Name)
        ?? throw new AccountException(AccountError.NoSuchGroup, $"Non-existent group {name}.{account}.");

    public User GetUser(string name, string account) => FindUser(name, GetAccount(account).Name)
        ?? throw new AccountException(AccountError.NoSuchUser, $"Non-existent user {name}.{account}.");

    public IReadOnlyList<Account> ListAccounts() => tables.Accounts(null);

    public IReadOnlyList<Group> ListGroups(string account) => tables.Groups(account, null);

    public IReadOnlyList<User> ListUsers(string account) => tables.Users(account, null);

    /// <summary>The disc space of all files in or under an account, a group or another directory.</summary>
    public long SectorsUnder(FilePath directory) => files.SectorsUnder(directory);

    /// <summary>Makes an account with its PUB group and its manager.</summary>
    public void Add(Account account, string manager) => database.Write(() =>
    {
        AddDirectory(account.Path, $"{manager}.{account.Name}");
        tables.Save(account);
        Add(new Group(Group.Public, account.Name) { Capabilities = account.Capabilities & CapabilitySets.Program });
        Add(new User(manager, account.Name)
        {
            Capabilities = account.Capabilities | Capabilities.AM,
            HomeGroup = Group.Public,
            MaxPriority = account.MaxPriority,
            LocalAttributes = account.LocalAttributes,
        });
    });

    public void Add(Group group) => database.Write(() =>
    {
        AddDirectory(GetAccount(group.Account).Path.Child(group.Name), "");
        tables.Save(group);
    });

    public void Add(User user) => database.Write(() =>
    {
        if (FindUser(user.Name, GetAccount(user.Account).Name) is not null)
        {
            throw Duplicate($"{user.Name}.{user.Account}");
        }

        tables.Save(user);
    });

    public void Update(Account account) => database.Write(() => tables.Save(account));

    public void Update(Group group) => database.Write(() => tables.Save(group));

    public void Update(User user) => database.Write(() => tables.Save(user));

    /// <summary>Removes an account with its groups, users and files.</summary>
    public void Remove(Account account) => database.Write(() =>
    {
        files.RemoveTree(account.Path);
        tables.Delete(account);
    });

    /// <summary>Removes a group with its files.</summary>
    public void Remove(Group group) => database.Write(() =>
    {
        files.RemoveTree(group.Path);
        tables.Delete(group);
    });

    public void Remove(User user) => database.Write(() => tables.Delete(user));

    /// <summary>Adds the time of a session or a job to its group and account.</summary>
    public void Charge(Identity identity, TimeUsed used) => database.Write(() => tables.Charge(identity, used));

    /// <summary>Checks a logon. The group defaults to the home group, which needs no password.</summary>
    /// <param name="passwords">
    /// Given "ACCOUNT", "USER" or "GROUP" and its name, supplies the password. Null skips the passwords.
    /// </param>
    public Identity Logon(
        string user, string account, string? group = null, Func<string, string, string?>? passwords = null)
    {
        Account accountEntry = GetAccount(account.ToUpperInvariant());
        Demand(accountEntry.Password, "ACCOUNT", accountEntry.Name, passwords);
        User userEntry = GetUser(user.ToUpperInvariant(), accountEntry.Name);
        Demand(userEntry.Password, "USER", userEntry.Name, passwords);
        Capabilities capabilities = userEntry.Capabilities & accountEntry.Capabilities;
        var identity = new Identity(userEntry.Name, accountEntry.Name, "", userEntry.HomeGroup, capabilities)
        {
            LocalAttributes = userEntry.LocalAttributes,
        };
        identity = EnterGroup(identity, group, passwords);
        DemandTime(identity, accountEntry.Limits, accountEntry.Used, $"Account {identity.Account}");
        return identity;
    }

    /// <summary>The same user in another group, or at home, as for <see cref="Logon"/>.</summary>
    public Identity EnterGroup(Identity identity, string? group, Func<string, string, string?>? passwords = null)
    {
        string name = group?.ToUpperInvariant() ?? identity.HomeGroup ?? throw new AccountException(
            AccountError.NoHomeGroup, $"User {identity.QualifiedUser} has no home group, so name a group.");
        Group entry = FindGroup(name, identity.Account) ?? GetGroup(name, identity.Account);
        if (name != identity.HomeGroup)
        {
            Demand(entry.Password, "GROUP", name, passwords);
        }

        DemandTime(identity, entry.Limits, entry.Used, $"Group {name}.{identity.Account}");
        return identity with { Group = name };
    }

    private static void DemandTime(Identity identity, ResourceLimits limits, TimeUsed used, string owner)
    {
        // A system manager must always be able to log on and raise the limit.
        if ((used.CpuSeconds >= limits.CpuSeconds || used.ConnectMinutes >= limits.ConnectMinutes)
            && !identity.Has(Capabilities.SM))
        {
            throw new AccountException(AccountError.OutOfTime, $"{owner} has used up its CPU or connect time.");
        }
    }

    private static void Demand(PasswordHash? hash, string kind, string name, Func<string, string, string?>? passwords)
    {
        if (hash is not null && passwords is not null && !hash.Accepts(passwords(kind, name)?.Trim() ?? ""))
        {
            throw new AccountException(AccountError.IncorrectPassword, "Incorrect password.");
        }
    }

    private static AccountException Duplicate(string name) =>
        new(AccountError.DuplicateName, $"The name {name} is in the directory already.");

    private void AddDirectory(FilePath path, string creator)
    {
        if (files.Find(path) is not null)
        {
            throw Duplicate(path.Account is null ? path.Name : $"{path.Name}.{path.Account}");
        }

        files.AddDirectory(path, creator, time.GetUtcNow());
    }
}
