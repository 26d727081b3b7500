namespace Mpex.Files;

/// <summary>
/// Small values that outlast a session, such as UDC catalogs and job numbers. The owner is "" for the system,
/// ACCOUNT or USER.ACCOUNT; a value goes when its owner does.
/// </summary>
public sealed class Settings
{
    private readonly Database database;

    internal Settings(Database database) => this.database = database;

    public string? Get(string owner, string name) => database
        .Query("SELECT value FROM settings WHERE owner = ?1 AND name = ?2", row => row.Text(), owner, name)
        .FirstOrDefault();

    /// <summary>Sets a value; null removes it.</summary>
    public void Set(string owner, string name, string? value) => database.Write(() =>
    {
        database.Execute("DELETE FROM settings WHERE owner = ?1 AND name = ?2", owner, name);
        if (value is not null)
        {
            database.Execute("INSERT INTO settings VALUES (?1, ?2, ?3)", owner, name, value);
        }
    });

    /// <summary>The next number of a system counter, from 1. No two processes get the same.</summary>
    public int Next(string counter)
    {
        int number = 0;
        database.Write(() =>
        {
            number = (int.TryParse(Get("", counter), out int last) ? last : 0) + 1;
            Set("", counter, number.ToString());
        });
        return number;
    }
}
