namespace Mpex.Files;

/// <summary>The format of an image. docs/image.md explains the columns.</summary>
internal static class Schema
{
    /// <summary>"MPEX", in SQLite's application_id.</summary>
    public const int ApplicationId = 0x4D504558;

    /// <summary>Step n takes user_version from n to n + 1. A released step never changes: add another.</summary>
    private static readonly string[] Steps =
    [
        """
        CREATE TABLE accounts (
            name TEXT PRIMARY KEY, password TEXT, capabilities INTEGER NOT NULL, access INTEGER NOT NULL,
            sector_limit INTEGER, cpu_limit INTEGER, connect_limit INTEGER,
            cpu_seconds INTEGER NOT NULL, connect_minutes INTEGER NOT NULL,
            max_priority INTEGER NOT NULL, local_attributes INTEGER NOT NULL
        ) STRICT, WITHOUT ROWID;
        CREATE TABLE groups (
            name TEXT, account TEXT REFERENCES accounts ON DELETE CASCADE,
            password TEXT, capabilities INTEGER NOT NULL, access INTEGER NOT NULL,
            sector_limit INTEGER, cpu_limit INTEGER, connect_limit INTEGER,
            cpu_seconds INTEGER NOT NULL, connect_minutes INTEGER NOT NULL,
            PRIMARY KEY (account, name)
        ) STRICT, WITHOUT ROWID;
        CREATE TABLE users (
            name TEXT, account TEXT REFERENCES accounts ON DELETE CASCADE,
            password TEXT, capabilities INTEGER NOT NULL, home_group TEXT,
            max_priority INTEGER NOT NULL, local_attributes INTEGER NOT NULL,
            PRIMARY KEY (account, name)
        ) STRICT, WITHOUT ROWID;
        CREATE TABLE files (
            id INTEGER PRIMARY KEY, directory TEXT NOT NULL, name TEXT NOT NULL,
            code INTEGER NOT NULL, format INTEGER NOT NULL, is_ascii INTEGER NOT NULL, record_size INTEGER NOT NULL,
            has_control INTEGER NOT NULL, record_limit INTEGER NOT NULL, blocking INTEGER NOT NULL,
            extents INTEGER NOT NULL, is_directory INTEGER NOT NULL, eof INTEGER NOT NULL, size INTEGER NOT NULL,
            creator TEXT NOT NULL, lockword TEXT, access INTEGER NOT NULL, is_released INTEGER NOT NULL,
            created INTEGER NOT NULL, modified INTEGER NOT NULL, stamp INTEGER NOT NULL,
            type INTEGER NOT NULL, UNIQUE (directory, name)
        ) STRICT;
        CREATE TABLE contents (
            file INTEGER PRIMARY KEY REFERENCES files ON DELETE CASCADE, bytes BLOB NOT NULL
        ) STRICT;
        CREATE TABLE appended (
            file INTEGER REFERENCES files ON DELETE CASCADE, start INTEGER, bytes BLOB NOT NULL,
            PRIMARY KEY (file, start)
        ) STRICT;
        CREATE TABLE shipped (path TEXT PRIMARY KEY, stamp INTEGER NOT NULL) STRICT, WITHOUT ROWID;
        CREATE TABLE settings (
            owner TEXT, name TEXT, value TEXT NOT NULL, PRIMARY KEY (owner, name)
        ) STRICT, WITHOUT ROWID;
        """,
    ];

    public static int Version => Steps.Length;

    public static int VersionOf(Database database) => (int)database.Number("PRAGMA user_version");

    /// <summary>Brings an empty database or an older image to today's format.</summary>
    public static void Migrate(Database database) => database.Write(() =>
    {
        foreach (string step in Steps.Skip(VersionOf(database)))
        {
            database.ExecuteScript(step);
        }

        database.ExecuteScript($"PRAGMA application_id = {ApplicationId}; PRAGMA user_version = {Version}");
    });
}
