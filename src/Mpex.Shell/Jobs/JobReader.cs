using Mpex.Kernel.Sessions;
using Mpex.Shell.Interpreter;
using Mpex.Shell.Messages;

namespace Mpex.Shell.Jobs;

/// <summary>Echoes each command to the listing, and passes over data that no program has read.</summary>
internal sealed class JobReader(Session session) : CommandReader
{
    protected override string? ReadLine(LineRole role)
    {
        string? line = session.OwnInput.ReadLine();
        int unread = 0;
        for (; role == LineRole.First && line is not (null or [':', ..]); line = session.OwnInput.ReadLine())
        {
            unread += string.IsNullOrWhiteSpace(line) ? 0 : 1;
        }

        session.OwnOutput.FinishLine();
        if (unread > 0)
        {
            session.OwnOutput.WriteLine(CiMessage.StrayData.With(unread).ToString());
        }

        if (line is not null)
        {
            session.OwnOutput.WritePrintable(line);
        }

        return line;
    }
}
