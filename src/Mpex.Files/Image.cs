namespace Mpex.Files;

/// <summary>
/// A system on disc: one SQLite file. Any number of threads and host processes may use it at once, each session
/// through a <see cref="FileSystem"/> of its own. When the last one is disposed, the image is one file again.
/// </summary>
public sealed class Image : IDisposable
{
    private readonly DatabaseMode mode;

    /// <summary>The connection that opened the image, until the first session takes it over.</summary>
    private Database? spare;

    private Image(string path, TimeProvider time, Database database)
    {
        Path = path;
        Time = time;
        mode = database.Mode;
        spare = database;
    }

    /// <summary>The image that the build lays beside the executable. It holds the product's own files.</summary>
    public static string ShippedSystem => System.IO.Path.Combine(AppContext.BaseDirectory, "system.mpex");

    public string Path { get; }

    public TimeProvider Time { get; }

    public bool IsReadOnly => mode != DatabaseMode.ReadWrite;

    /// <summary>Somebody's versions of the SYS files that opening the image has renewed.</summary>
    public IReadOnlyList<FilePath> KeptAside { get; private init; } = [];

    internal OpenFiles Opens { get; } = new();

    /// <summary>Opens an image, making it if it is missing, and migrating and renewing it if it is older.</summary>
    /// <param name="system">The image that supplies the SYS files, usually <see cref="ShippedSystem"/>.</param>
    /// <exception cref="ImageException">The file is unusable.</exception>
    public static Image Open(string path, TimeProvider time, string? system = null)
    {
        if (system is not null && !File.Exists(system))
        {
            system = null;
        }

        return ImageFile.Guard(path, () =>
        {
            string place = ImagePlace.Prepare(path);
            if (!File.Exists(place))
            {
                ImagePlace.Publish(place, replace: false, draft => ImageFile.Make(draft, time, system));
            }

            (Database database, List<FilePath> keptAside) = ImageFile.Open(place, system);
            return new Image(place, time, database) { KeptAside = keptAside };
        });
    }

    /// <summary>
    /// Makes an image of the product's own files alone and has it furnished. A failure leaves no file.
    /// </summary>
    /// <exception cref="ImageException">The file exists, or cannot be written.</exception>
    public static void Create(string path, TimeProvider time, string system, Action<Image> furnish) =>
        ImageFile.Guard(path, () =>
        {
            string place = ImagePlace.Prepare(path);
            bool made = !File.Exists(place) && ImagePlace.Publish(place, replace: false, draft =>
            {
                // Made without a system and then renewed from one, it gets the SYS files but no other account.
                Open(draft, time).Dispose();
                using Image image = Open(draft, time, system);
                furnish(image);
            });
            return made ? path : throw new ImageException(path, "the file exists");
        });

    /// <summary>Starts a session's view. See <see cref="AccountDirectory.Logon"/> for the parameters.</summary>
    /// <exception cref="AccountException">The logon is refused.</exception>
    public FileSystem Logon(
        string user, string account, string? group = null, Func<string, string, string?>? passwords = null)
    {
        FileSystem files = OpenAs(Identity.System);
        try
        {
            files.Become(files.Accounts.Logon(user, account, group, passwords));
            return files;
        }
        catch
        {
            files.Dispose();
            throw;
        }
    }

    /// <summary>Starts a view for a user whose logon has been checked, or for <see cref="Identity.System"/>.</summary>
    public FileSystem OpenAs(Identity identity) => new(this, Connect(), identity);

    public void Dispose() => Interlocked.Exchange(ref spare, null)?.Dispose();

    internal Database Connect() => Interlocked.Exchange(ref spare, null) ?? new Database(Path, mode);
}
