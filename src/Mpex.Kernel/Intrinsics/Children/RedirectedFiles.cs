using Mpex.Files;
using Mpex.Kernel.Processes;
using Mpex.Kernel.Sessions;

namespace Mpex.Kernel.Intrinsics.Children;

/// <summary>A child's own $STDIN and $STDLIST, which close when it ends.</summary>
internal sealed class RedirectedFiles(Process process) : IDisposable
{
    private readonly LineOutput inherited = process.StdList;
    private readonly List<RecordFile> open = [];
    private LineOutput? listing;
    private bool hasFailed;

    private FileSystem Files => process.Session.Files;

    public void ReadFrom(string name)
    {
        if (Files.Resolve(name).System is not (SystemFile.StdIn or SystemFile.StdInX))
        {
            // While it is open, it counts against what the session may hold in memory.
            open.Add(Files.Open(name, new OpenOptions()));
            process.StdIn = LineInput.From(Files.Read(name).Lines.Select(RecordText.Encode));
        }
    }

    public void ListTo(string name)
    {
        var system = Files.Resolve(name).System;
        if (system != SystemFile.StdList)
        {
            bool isNew = system != SystemFile.Null && Files.Find(name) is null;
            var file = Files.Open(name, new OpenOptions(isNew ? OpenMode.New : OpenMode.Old, RecordAccess.Write)
            {
                Disposition = isNew ? Disposition.Temporary : Disposition.Unchanged,
            });
            open.Add(file);
            process.StdList = listing = LineOutput.To(line => Write(file, line));
        }
    }

    public void Dispose()
    {
        try
        {
            listing?.FinishLine();
        }
        finally
        {
            open.ForEach(process.Family.CloseAtEnd);
        }
    }

    /// <summary>A full file aborts the child alone, and what it still prints goes to its parent's $STDLIST.</summary>
    private void Write(RecordFile file, byte[] line)
    {
        if (hasFailed)
        {
            inherited.WriteLine(line);
            return;
        }

        try
        {
            file.WriteLine(RecordText.Decode(line));
        }
        catch (FileSystemException refusal)
        {
            hasFailed = true;
            process.PendingAbort = $"Unable to write the $STDLIST {file.Name}: {refusal.Message}";
        }
    }
}
