using Mpex.Files;
using Mpex.Kernel.Processes;
using Mpex.Kernel.Sessions;

namespace Mpex.Kernel.Intrinsics;

/// <summary>A child's own $STDIN and $STDLIST, which close when it ends.</summary>
internal sealed class RedirectedFiles(Process process) : IDisposable
{
    private RecordFile? listing;

    private FileSystem Files => process.Session.Files;

    public void ReadFrom(string name)
    {
        if (Files.Resolve(name).System is not (SystemFile.StdIn or SystemFile.StdInX))
        {
            process.StdIn = LineInput.From(Files.Read(name).Lines.Select(RecordText.Encode));
        }
    }

    public void ListTo(string name)
    {
        var system = Files.Resolve(name).System;
        if (system != SystemFile.StdList)
        {
            bool isNew = system != SystemFile.Null && Files.Find(name) is null;
            var mode = isNew ? OpenMode.New : OpenMode.Old;
            var file = listing = Files.Open(name, new OpenOptions(mode, RecordAccess.Write)
            {
                Disposition = isNew ? Disposition.Temporary : Disposition.Unchanged,
            });
            process.StdList = LineOutput.To(line => file.WriteLine(RecordText.Decode(line)));
        }
    }

    public void Dispose()
    {
        using (listing)
        {
            if (listing is not null)
            {
                process.StdList.FinishLine();
                listing.Close();
            }
        }
    }
}
