using Mpex.Files;
using Mpex.Shell.LinkEditor.Syntax;

namespace Mpex.Shell.LinkEditor.Storage;

/// <summary>
/// The Link Editor's use of the file system. File equations apply to every name. A command writes once, as its last
/// step, which is why a failed command changes no file.
/// </summary>
internal sealed class EditorFiles(FileSystem files)
{
    public const string OldPass = "$OLDPASS";
    public const string NewPass = "$NEWPASS";

    private InputAllowance allowance = new();

    /// <summary>
    /// The name as messages and listings show it: in upper case and without a lockword, unless it is HFS.
    /// </summary>
    public static string DisplayName(string name)
    {
        if (FilePath.IsHfsSyntax(name))
        {
            return name;
        }

        string[] parts = name.ToUpperInvariant().Split('.');
        parts[0] = parts[0].Split('/')[0];
        return string.Join('.', parts);
    }

    public static void DemandCode(string name, FileLabel label, int code)
    {
        if (label.Code != code)
        {
            throw new EditorException(EditorMessage.WrongFileCode, FileCodes.Mnemonic(code), DisplayName(name));
        }
    }

    public void BeginCommand() => allowance = new InputAllowance();

    /// <summary>Whether the text has the form of a file's name. The file need not exist.</summary>
    public bool IsValidName(string name)
    {
        try
        {
            var resolved = files.Resolve(Designator.Actual(name.TrimStart('*')));
            return resolved.System is SystemFile.None or SystemFile.OldPass;
        }
        catch (FileSystemException)
        {
            return false;
        }
    }

    /// <summary>Whether the name is that of a classic HP 3000 program or library.</summary>
    public bool IsCompatibilityMode(string name) =>
        FindOld(name) is { } label && FileCodes.Mnemonic(label.Code) is "USL" or "RL" or "PROG" or "SL";

    /// <summary>The file that writing to this name would replace. $NEWPASS is always new.</summary>
    public FileLabel? FindOld(string name)
    {
        try
        {
            return files.Resolve(name).System == SystemFile.NewPass ? null : files.Find(name);
        }
        catch (FileSystemException refusal) when (refusal.Error == FileError.InvalidReference)
        {
            // The attempt to write will say what is wrong with the name.
            return null;
        }
    }

    public FileLabel Check(string name, AccessMode mode) =>
        Try(EditorMessage.CannotOpen, name, () => files.Check(name, mode));

    public InputFile Read(string name) => Try(EditorMessage.CannotOpen, name, () =>
    {
        var content = files.Read(name);
        bool isEquated = files.Resolve(name).Equation is not null;
        allowance.Take(content.Label.Size);
        return new InputFile(name, isEquated ? content.Label.Path.ToString() : DisplayName(name), content, allowance);
    });

    public InputFile Read(string name, int code)
    {
        var file = Read(name);
        DemandCode(name, file.Label, code);
        return file;
    }

    public List<InputFile> ReadAll(IEnumerable<string> names) =>
        InSnapshot(() => names.Select(name => Read(name)).ToList());

    public T InSnapshot<T>(Func<T> reads) => files.InSnapshot(reads);

    /// <summary>The names, with each ^file replaced by the names that it lists.</summary>
    public List<string> Expand(IEnumerable<string> names, EditorMessage notText = EditorMessage.BinaryIndirectFile)
    {
        return new IndirectFiles(ReadLines).Expand(names);

        IEnumerable<string> ReadLines(string name)
        {
            var file = Read(name);
            return file.Label.Layout.IsAscii ? file.Content.Lines : throw new EditorException(notText, file.Name);
        }
    }

    /// <summary>Makes a file whose name must be free.</summary>
    public FileLabel Create(string name, int code, byte[] bytes) => Try(EditorMessage.CannotCreate, name, () =>
    {
        if (FindOld(name) is { } old)
        {
            throw new FileSystemException(old.Domain == FileDomain.Permanent
                ? FileError.DuplicatePermanentFile
                : FileError.DuplicateTemporaryFile);
        }

        return files.Write(name, FileLayout.Binary(code), bytes);
    });

    public void CreateOrReplace(string name, int code, byte[] bytes) =>
        Try(EditorMessage.CannotCreate, name, () => files.Write(name, FileLayout.Binary(code), bytes));

    /// <summary>Replaces files that were read, all or none, unless another session has changed one meanwhile.</summary>
    public void Update(params IReadOnlyList<(InputFile File, byte[] Bytes)> updates)
    {
        // The image must not stay locked while somebody types a lockword.
        if (updates.Any(update => update.File.Label.Lockword is not null)
            || updates.All(update => update.File.Label.Domain == FileDomain.Temporary))
        {
            WriteAll();
            return;
        }

        Try(EditorMessage.CannotWrite, updates[0].File.Designator, () =>
        {
            files.Atomically(WriteAll);
            return true;
        });

        // Temporary files are outside the transaction, so they come last.
        void WriteAll()
        {
            foreach (var (file, bytes) in updates.OrderBy(update => update.File.Label.Domain))
            {
                Try(EditorMessage.CannotWrite, file.Designator, () => Replace(file, bytes));
            }
        }
    }

    private FileLabel Replace(InputFile file, byte[] bytes) => files.Find(file.Designator)?.Stamp == file.Label.Stamp
        ? files.Write(file.Designator, FileLayout.Binary(file.Code), bytes)
        : throw new FileSystemException(FileError.BeingAccessed, file.Name, "another session has just changed it");

    private static T Try<T>(EditorMessage failure, string name, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (FileSystemException refusal)
        {
            throw new EditorException(failure, DisplayName(name)) { Detail = refusal.Message };
        }
    }
}
