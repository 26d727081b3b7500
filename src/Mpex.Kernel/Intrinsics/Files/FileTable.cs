using Mpex.Files;
using Mpex.Kernel.Intrinsics.Terminals;
using Mpex.Kernel.Processes;

namespace Mpex.Kernel.Intrinsics.Files;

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

            // FSERR 0 stands for the end of the file and for no error alike.
            file.LastError = FileError.EndOfFile;
        }
        catch (FileSystemException refusal)
        {
            process.ConditionCode = refusal.Error == FileError.EndOfFile ? ConditionCode.Greater : ConditionCode.Less;
            file.LastError = refusal.Error;
        }

        return process.ConditionCode == ConditionCode.Equal;
    }

    public void Dispose()
    {
        foreach (OpenFile file in files.Values)
        {
            process.Family.CloseAtEnd(file.Records);
        }

        files.Clear();
    }
}
