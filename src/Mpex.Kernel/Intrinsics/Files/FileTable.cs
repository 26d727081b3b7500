using Mpex.Files;
using Mpex.Kernel.Processes;

namespace Mpex.Kernel.Intrinsics;

/// <summary>A file that a process has open, with what FCHECK and FGETINFO tell of it.</summary>
internal sealed class OpenFile(RecordFile records, bool isNameless = false)
{
    public RecordFile Records => records;

    public bool IsNameless { get; set; } = isNameless;

    public string Name => IsNameless ? "" : records.Name.ToString();

    public FileError LastError { get; set; }

    /// <summary>The length of the last transfer, in the unit that it asked for.</summary>
    public int LastLength { get; set; }

    public int Transfers { get; set; }

    /// <summary>The number of the record that was read last, for FUPDATE.</summary>
    public int? LastRead { get; set; }

    /// <summary>Whether a read of an empty message file waits even when the file has no writer.</summary>
    public bool WaitsAlways { get; set; }

    /// <summary>How long a read waits for a message; null for ever.</summary>
    public TimeSpan? Timeout { get; set; }

    public DateTimeOffset? WaitingSince { get; set; }

    public bool IsMessageFile => records.Layout.Type == FileType.Message;
}

/// <summary>A process's open files by number, and the condition code that each call on one leaves.</summary>
internal sealed class FileTable(Process process) : IDisposable
{
    private const int StdInNumber = 1;
    private const int StdListNumber = 2;
    private const int MostFiles = 1024;

    private readonly Dictionary<int, OpenFile> files = new()
    {
        [StdInNumber] = new OpenFile(new StandardFile(process, process.Session.Files.Resolve("$STDINX"))),
        [StdListNumber] = new OpenFile(new StandardFile(process, process.Session.Files.Resolve("$STDLIST"))),
    };

    public FileError LastOpenError { get; set; }

    public OpenFile? this[int number] => files.GetValueOrDefault(number);

    /// <exception cref="FileSystemException">The file cannot be opened.</exception>
    public short Open(OpenRequest request)
    {
        int number = Enumerable.Range(StdListNumber + 1, MostFiles).FirstOrDefault(each => !files.ContainsKey(each));
        if (number == 0)
        {
            throw new FileSystemException(FileError.TooManyOpenFiles, request.Name);
        }

        FileSystem view = process.Session.Files;
        Designator name = request.ToDesignator(view.Equations);
        ResolvedName resolved = view.Resolve(name);
        RecordFile records = resolved.System is SystemFile.StdIn or SystemFile.StdInX or SystemFile.StdList
            ? new StandardFile(process, resolved)
            : view.Open(name, request.ToOptions());
        files[number] = new OpenFile(records, request.IsNameless);
        return (short)number;
    }

    public void Remove(int number)
    {
        if (number > StdListNumber)
        {
            files.Remove(number);
        }
    }

    /// <summary>
    /// Does something to a file and sets the condition code. False from the work is the end of the file.
    /// </summary>
    /// <returns>Whether the code is CCE.</returns>
    public bool Use(int number, Func<OpenFile, bool> work)
    {
        process.ConditionCode = ConditionCode.Less;
        if (this[number] is not { } file)
        {
            return false;
        }

        try
        {
            process.ConditionCode = work(file) ? ConditionCode.Equal : ConditionCode.Greater;
            file.LastError = FileError.EndOfFile;
        }
        catch (FileSystemException refusal)
        {
            process.ConditionCode = refusal.Error == FileError.EndOfFile ? ConditionCode.Greater : ConditionCode.Less;
            file.LastError = refusal.Error;
        }

        return process.ConditionCode == ConditionCode.Equal;
    }

    /// <summary>The end of a process closes its files. Nobody can ask FCHECK then, so a failure is printed.</summary>
    public void Dispose()
    {
        foreach (RecordFile records in files.Values.Select(file => file.Records))
        {
            try
            {
                records.Close();
            }
            catch (FileSystemException refusal)
            {
                process.Session.StdList.FinishLine();
                process.Session.StdList.WriteLine($"Unable to close {records.Name}: {refusal.Message}");
            }
            finally
            {
                records.Dispose();
            }
        }

        files.Clear();
    }
}
