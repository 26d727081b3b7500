using Mpex.Files;

namespace Mpex.Kernel.Sessions;

/// <summary>Gives the file system a session's $STDIN, $STDLIST and printer.</summary>
internal sealed class SessionDevices(Session session) : IFileDevices
{
    public string? ReadLine(bool extended) =>
        session.StdIn.ReadData(extended) is { } line ? RecordText.Decode(line) : null;

    public void WriteLine(string line) => session.StdList.WriteLine(line);

    public string? AskLockword(FilePath path) =>
        session.OwnInput.IsInteractive
            ? session.OwnInput.ReadLine(new ReadRequest($"LOCKWORD: {path}?", Hidden: true))
            : null;

    public void Spool(FileContent content) => Spooler.Save(session, content.Label.Path.Name, content.LinesWithNumbers);
}
