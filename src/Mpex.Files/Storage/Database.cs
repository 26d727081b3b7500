using Microsoft.Data.Sqlite;

namespace Mpex.Files;

internal enum DatabaseMode
{
    ReadWrite,
    ReadOnly,

    /// <summary>The disc has no room even for the index of the write-ahead log.</summary>
    ReadOnFullDisc,
}

/// <summary>One connection to an image, for one thread at a time. SQLite's failures leave it as FSERRs.</summary>
internal sealed class Database : IDisposable
{
    private const int BusySeconds = 30;
    private const string DiscIsFull = "the disc that holds the image is full";

    /// <summary>SQLITE_IOERR_SHMSIZE.</summary>
    private const int LogIndexCannotGrow = SQLitePCL.raw.SQLITE_IOERR | (19 << 8);

    private readonly SqliteConnection connection;
    private readonly Dictionary<string, SqliteCommand> commands = [];
    private int writeDepth;
    private bool inSnapshot;

    public Database(string path, DatabaseMode mode = DatabaseMode.ReadWrite)
    {
        Mode = mode;
        connection = new SqliteConnection(new SqliteConnectionStringBuilder
        {
            DataSource = AddressOf(path, mode),
            Mode = mode == DatabaseMode.ReadWrite ? SqliteOpenMode.ReadWriteCreate : SqliteOpenMode.ReadOnly,
            Pooling = false,
            DefaultTimeout = BusySeconds,
        }.ConnectionString);
        try
        {
            connection.Open();
            SQLitePCL.raw.sqlite3_busy_timeout(connection.Handle, BusySeconds * 1000);
            ExecuteScript("PRAGMA synchronous = NORMAL; PRAGMA foreign_keys = ON; PRAGMA trusted_schema = OFF");
        }
        catch (SqliteException failure)
        {
            connection.Dispose();
            throw Translate(failure);
        }
        catch (FileSystemException)
        {
            connection.Dispose();
            throw;
        }
    }

    public DatabaseMode Mode { get; }

    /// <summary>SQLite opens a file for reading, whatever the mode, if the host allows no more.</summary>
    public bool IsReadOnly => SQLitePCL.raw.sqlite3_db_readonly(connection.Handle, "main") == 1;

    private bool InTransaction => SQLitePCL.raw.sqlite3_get_autocommit(connection.Handle) == 0;

    /// <summary>Why nothing can be written, if <see cref="IsReadOnly"/>.</summary>
    public FileSystemException WriteRefusal(string? fileName = null) => Mode == DatabaseMode.ReadOnFullDisc
        ? new(FileError.OutOfSpace, fileName, DiscIsFull)
        : new(FileError.InconsistentWithAccess, fileName, "the image is read-only");

    /// <summary>Runs one statement, whose parameters are ?1, ?2 and so on.</summary>
    public void Execute(string sql, params ReadOnlySpan<object?> arguments)
    {
        try
        {
            Prepare(sql, arguments).ExecuteNonQuery();
        }
        catch (SqliteException failure)
        {
            throw Translate(failure);
        }
    }

    public void ExecuteScript(string sql)
    {
        try
        {
            using var command = new SqliteCommand(sql, connection);
            command.ExecuteNonQuery();
        }
        catch (SqliteException failure)
        {
            throw Translate(failure);
        }
    }

    /// <summary>Writes into a blob that has its size already. A bound parameter would be copied twice.</summary>
    public void FillBlob(string table, string column, long row, ReadOnlySpan<byte> bytes)
    {
        try
        {
            if (!bytes.IsEmpty)
            {
                using var blob = new SqliteBlob(connection, table, column, row);
                blob.Write(bytes);
            }
        }
        catch (SqliteException failure)
        {
            throw Translate(failure);
        }
    }

    public List<T> Query<T>(string sql, Func<Row, T> read, params ReadOnlySpan<object?> arguments)
    {
        try
        {
            using SqliteDataReader reader = Prepare(sql, arguments).ExecuteReader();
            List<T> rows = [];
            while (reader.Read())
            {
                rows.Add(read(new Row(reader)));
            }

            return rows;
        }
        catch (SqliteException failure)
        {
            throw Translate(failure);
        }
    }

    public long Number(string sql, params ReadOnlySpan<object?> arguments) =>
        Query(sql, row => row.Long(), arguments) is [long number, ..] ? number : 0;

    /// <summary>Makes all of the work's changes or none. Calls may nest.</summary>
    public void Write(Action work)
    {
        // A snapshot may be out of date by now, and SQLite lets only the newest state be changed.
        EndSnapshot();
        bool outermost = writeDepth == 0;
        Execute(outermost ? "BEGIN IMMEDIATE" : "SAVEPOINT nested");
        writeDepth++;
        bool done = false;
        try
        {
            work();
            Execute(outermost ? "COMMIT" : "RELEASE nested");
            done = true;
        }
        finally
        {
            writeDepth--;
            if (!done && InTransaction)
            {
                ExecuteScript(outermost ? "ROLLBACK" : "ROLLBACK TO nested; RELEASE nested");
            }
        }
    }

    /// <summary>Makes the work's reads see one state of the image, up to its first write.</summary>
    public T Read<T>(Func<T> work)
    {
        if (inSnapshot || writeDepth > 0)
        {
            return work();
        }

        Execute("BEGIN");
        inSnapshot = true;
        try
        {
            return work();
        }
        finally
        {
            EndSnapshot();
        }
    }

    public void Dispose()
    {
        foreach (SqliteCommand command in commands.Values)
        {
            command.Dispose();
        }

        connection.Dispose();
    }

    /// <summary>An immutable database is read without its log, which would need files beside the image.</summary>
    private static string AddressOf(string path, DatabaseMode mode) =>
        mode == DatabaseMode.ReadWrite || (mode == DatabaseMode.ReadOnly && File.Exists(ImageFile.LogOf(path)))
            ? path
            : $"file:{Uri.EscapeDataString(Path.GetFullPath(path))}?immutable=1";

    private FileSystemException Translate(SqliteException failure) => failure.SqliteErrorCode switch
    {
        SQLitePCL.raw.SQLITE_FULL => new(FileError.OutOfSpace, detail: DiscIsFull),
        _ when failure.SqliteExtendedErrorCode == LogIndexCannotGrow => new(FileError.OutOfSpace, detail: DiscIsFull),
        SQLitePCL.raw.SQLITE_READONLY => WriteRefusal(),
        SQLitePCL.raw.SQLITE_BUSY => new(FileError.BeingAccessed, detail: "another process keeps the image locked"),
        SQLitePCL.raw.SQLITE_NOTADB => new(FileError.InputOutput, detail: "the file is no mpex image"),
        SQLitePCL.raw.SQLITE_CANTOPEN =>
            new(FileError.InconsistentWithAccess, detail: "the host cannot open the image"),
        SQLitePCL.raw.SQLITE_IOERR => new(
            FileError.InputOutput, detail: "the host could not read or write the image; its disc may be full"),
        _ => new(FileError.InputOutput, detail: $"the image is damaged ({failure.Message})"),
    };

    private void EndSnapshot()
    {
        if (inSnapshot && InTransaction)
        {
            Execute("ROLLBACK");
        }

        inSnapshot = false;
    }

    private SqliteCommand Prepare(string sql, ReadOnlySpan<object?> arguments)
    {
        if (!commands.TryGetValue(sql, out SqliteCommand? command))
        {
            commands[sql] = command = new SqliteCommand(sql, connection);
            for (int i = 1; i <= arguments.Length; i++)
            {
                command.Parameters.Add(new SqliteParameter($"?{i}", null));
            }
        }

        for (int i = 0; i < arguments.Length; i++)
        {
            command.Parameters[i].Value = arguments[i] ?? DBNull.Value;
        }

        return command;
    }
}
