namespace Mpex.Files;

/// <summary>
/// The files as one session or job sees them: its identity, current directory, temporary files and file equations.
/// Every call checks access and is atomic, and a refusal is a <see cref="FileSystemException"/>. One thread at a time.
/// </summary>
public sealed class FileSystem : IDisposable
{
    private static readonly OpenOptions Reader = new();

    private readonly Database database;
    private readonly FileKeeper keeper;

    internal FileSystem(Image image, Database database, Identity identity)
    {
        this.database = database;
        Image = image;
        keeper = new FileKeeper(image, database, identity);
        Accounts = new AccountDirectory(database, keeper.Permanent, image.Time);
        Settings = new Settings(database);
        Directory = new FileDirectory(this, keeper);
        CurrentDirectory = FilePath.OfGroup(identity.Group, identity.Account);
    }

    public Image Image { get; }

    public Identity Identity => keeper.Identity;

    public FilePath CurrentDirectory { get; internal set; }

    public FileEquations Equations { get; } = new();

    public AccountDirectory Accounts { get; }

    public Settings Settings { get; }

    /// <summary>Listing, purging, renaming, saving, security and HFS directories.</summary>
    public FileDirectory Directory { get; }

    /// <summary>$STDIN, $STDLIST, the lockword prompt and the printer. Without them the first two are $NULL.</summary>
    public IFileDevices? Devices
    {
        get => keeper.Devices;
        set => keeper.Devices = value;
    }

    private NameResolver Resolver => new(Equations, Identity, CurrentDirectory);

    /// <summary>Goes on as another identity, in its group, as CHGROUP does. Temporary files stay.</summary>
    public void Become(Identity identity)
    {
        FileStore temporary = keeper.StoreOf(FileDomain.Temporary);
        FileLabel? passed = temporary.Find(Resolver.OldPass);
        keeper.Identity = identity;
        CurrentDirectory = FilePath.OfGroup(identity.Group, identity.Account);
        if (passed is not null)
        {
            temporary.Relabel(passed.Path, passed with { Path = Resolver.OldPass });
        }
    }

    public ResolvedName Resolve(Designator name)
    {
        ResolvedName resolved = Resolver.Resolve(name);
        return resolved.Equation?.Device is { } device && OpenOptions.DeviceClassOf(device) is null
            ? throw new FileSystemException(FileError.DeviceUnavailable, name.Text, $"there is no device {device}")
            : resolved;
    }

    /// <summary>The label of a file or a directory, or null if there is none. This needs no access.</summary>
    public FileLabel? Find(Designator name) => keeper.Find(Resolve(name));

    /// <summary>Whether the access matrices let this user do that.</summary>
    public bool Allows(FileLabel label, AccessMode mode) => keeper.Allows(label, mode);

    /// <summary>The label of a file, after the checks that reading or writing it would make.</summary>
    public FileLabel Check(Designator name, AccessMode mode)
    {
        ResolvedName resolved = Resolve(name);
        FileLabel label = keeper.Get(resolved);
        keeper.Demand(resolved, label, mode);
        return label;
    }

    /// <summary>Reads a whole file; $STDIN is read to its end. A loader asks for execute access instead.</summary>
    public FileContent Read(Designator name, AccessMode mode = AccessMode.Read)
    {
        ResolvedName resolved = Resolve(name);
        if (resolved.IsDevice)
        {
            return ReadDevice(resolved);
        }

        FileContent content = keeper.Load(resolved) ?? throw keeper.Missing(resolved);
        keeper.Demand(resolved, content.Label, mode);
        keeper.StoreOf(content.Label.Domain).Opens.DemandCompatible(resolved.Path, Reader);
        return content;
    }

    /// <summary>Makes or replaces a file of fixed records or a byte stream, which keeps exactly these bytes.</summary>
    public FileLabel Write(Designator name, FileLayout layout, byte[] bytes)
    {
        if (layout.HasLengths)
        {
            throw new FileSystemException(FileError.InconsistentWithRecordType, name.Text);
        }

        ResolvedName resolved = Resolve(name);
        return resolved.System == SystemFile.Null
            ? keeper.NewLabel(resolved, layout)
            : Replace(resolved, layout, bytes);
    }

    /// <summary>Makes or replaces a file with the layout and the records of another.</summary>
    public FileLabel Write(Designator name, FileContent content)
    {
        ResolvedName resolved = Resolve(name);
        return resolved.IsDevice || Reader.Under(resolved.Equation).Prints
            ? WriteLines(name, content.LinesWithNumbers)
            : Replace(resolved, content.Label.Layout, content.Stored);
    }

    /// <summary>
    /// Makes or replaces a text file, or writes to $STDLIST or a printer. The default layout has variable records that
    /// are long enough. In any other, a line that does not fit is an error.
    /// </summary>
    public FileLabel WriteLines(Designator name, IEnumerable<string> lines, FileLayout? layout = null)
    {
        ResolvedName resolved = Resolve(name);
        IReadOnlyCollection<string> all = lines as IReadOnlyCollection<string> ?? [.. lines];
        var options = new OpenOptions(OpenMode.New, RecordAccess.Write)
        {
            Layout = layout ?? FileLayout.TextHolding(all),
        };
        options = options.Under(resolved.Equation);
        if (resolved.IsDevice || options.Prints || options.Access == RecordAccess.Append)
        {
            OpenMode mode = keeper.Find(resolved) is null ? OpenMode.Create : OpenMode.Old;
            using RecordFile file = Open(resolved, options with { Mode = mode });
            foreach (string line in all)
            {
                file.WriteLine(line);
            }

            file.Close();
            return file.Label;
        }

        return WriteRecords(resolved, all.Select(line => RecordText.RecordOf(line, options.Layout)), options.Layout);
    }

    /// <summary>Makes or replaces a file. Fixed records are padded, and one that is too long is an error.</summary>
    public FileLabel WriteRecords(Designator name, IEnumerable<byte[]> records, FileLayout layout) =>
        WriteRecords(Resolve(name), records, layout);

    /// <summary>Opens a file for record access. Close it to keep what was written, and dispose of it always.</summary>
    public RecordFile Open(Designator name, OpenOptions options)
    {
        ResolvedName resolved = Resolve(name);
        return Open(resolved, options.Under(resolved.Equation));
    }

    /// <summary>
    /// Makes all of the work's changes to the image or none. Other writers wait meanwhile, so the work must not wait
    /// for a user or run a program.
    /// </summary>
    public void Atomically(Action work) => database.Write(work);

    /// <summary>Lets many reads see one state of the image, which is also faster. Writers do not wait.</summary>
    public T InSnapshot<T>(Func<T> work) => database.Read(work);

    public void Dispose() => database.Dispose();

    private static AccessMode[] ModesFor(OpenOptions options) => options.Access switch
    {
        RecordAccess.Read => options.WillLock ? [AccessMode.Read, AccessMode.Lock] : [AccessMode.Read],
        RecordAccess.Append => [AccessMode.Append],
        RecordAccess.Write or RecordAccess.WriteKeep => [AccessMode.Write],
        _ => [AccessMode.Read, AccessMode.Write],
    };

    private FileLabel WriteRecords(ResolvedName name, IEnumerable<byte[]> records, FileLayout layout)
    {
        var buffer = new RecordBuffer(layout);
        foreach (byte[] record in records)
        {
            buffer.Write(buffer.Count, record);
        }

        return Replace(name, layout, buffer.Snapshot());
    }

    private FileLabel Replace(ResolvedName name, FileLayout layout, ReadOnlyMemory<byte> stored) =>
        name.IsDevice ? throw keeper.Missing(name) : keeper.Replace(name, layout, stored);

    private FileContent ReadDevice(ResolvedName name)
    {
        using var device = new DeviceFile(name, Reader, Devices);
        FileLayout layout = FileLayout.Text with { RecordSize = FileLayout.MaxRecordSize };
        var records = new RecordBuffer(layout);
        while (device.Read() is { } record)
        {
            records.Write(records.Count, record);
        }

        return new FileContent(device.Label with { Layout = layout, Eof = records.Count }, records.Snapshot());
    }

    private RecordFile Open(ResolvedName name, OpenOptions options)
    {
        if (name.IsDevice)
        {
            return new DeviceFile(name, options, Devices);
        }

        if (options.Prints)
        {
            IFileDevices printer = Devices
                ?? throw new FileSystemException(FileError.DeviceUnavailable, name.ToString());
            options = options with { Layout = options.Layout with { Limit = int.MaxValue } };
            return new DiscFile(keeper, name, options, printer);
        }

        if (name.System == SystemFile.NewPass || (name.System == SystemFile.None && options.Mode == OpenMode.New))
        {
            return new DiscFile(keeper, name, options, printer: null);
        }

        if (name.System == SystemFile.None && options.Mode == OpenMode.Create)
        {
            FileLabel label = keeper.NewLabel(name, options.Layout) with { Domain = FileDomain.Permanent };
            return new DiscFile(keeper, name, options, keeper.Add(label, default));
        }

        return OpenOld(name, options);
    }

    private DiscFile OpenOld(ResolvedName name, OpenOptions options)
    {
        if (name.System == SystemFile.None && options.Mode != OpenMode.Old)
        {
            name = name with
            {
                Domain = options.Mode == OpenMode.Permanent ? FileDomain.Permanent : FileDomain.Temporary,
            };
        }

        name = keeper.WithLockword(name);
        FileLabel label = keeper.Get(name);
        foreach (AccessMode mode in ModesFor(options))
        {
            keeper.Demand(name, label, mode);
        }

        bool changes = options.Writes || label.Layout.Type == FileType.Message;
        if (changes && label.Domain == FileDomain.Permanent && Image.IsReadOnly)
        {
            throw database.WriteRefusal(name.ToString());
        }

        return new DiscFile(keeper, name, options, label);
    }
}
