using Mpex.Files;
using Mpex.Kernel.Sessions;
using Mpex.Shell.LinkEditor.Listings;

namespace Mpex.Shell.LinkEditor.Storage;

/// <summary>
/// LINKLIST: $STDLIST, unless a file equation says otherwise. A file is opened by the first listing of a run, takes
/// all of them, and is closed when the Link Editor ends.
/// </summary>
internal sealed class ListFile(Session session) : IDisposable
{
    private const string FormalName = "LINKLIST";

    private RecordFile? file;

    public void Write(IEnumerable<string> lines)
    {
        file ??= session.Files.Equations.Find(FormalName) is null ? null : Open();
        Action<string> writeLine = file is null ? session.StdList.WriteLine : file.WriteLine;
        try
        {
            foreach (string line in lines)
            {
                writeLine(ListedText.Of(line));
            }
        }
        catch (FileSystemException refusal)
        {
            throw new EditorException(EditorMessage.ListFileFull) { Detail = refusal.Message };
        }
    }

    public void Close()
    {
        try
        {
            file?.Close();
        }
        catch (FileSystemException refusal)
        {
            throw new EditorException(EditorMessage.CannotCloseListFile) { Detail = refusal.Message };
        }
    }

    public void Dispose() => file?.Dispose();

    private RecordFile Open()
    {
        try
        {
            bool isNew = session.Files.Find(FormalName) is null;
            var mode = isNew ? OpenMode.New : OpenMode.Old;
            return session.Files.Open(FormalName, new OpenOptions(mode, RecordAccess.Write)
            {
                Layout = FileLayout.Text with { Limit = int.MaxValue },
                Disposition = isNew ? Disposition.Permanent : Disposition.Unchanged,
            });
        }
        catch (FileSystemException refusal)
        {
            throw new EditorException(EditorMessage.CannotOpenListFile) { Detail = refusal.Message };
        }
    }
}
