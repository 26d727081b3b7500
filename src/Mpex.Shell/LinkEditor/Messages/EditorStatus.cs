// Messages, and the job control words that they set. See the Reference, chapter 3, "Checking the Execution Status".
//
// Our choices: LKEDCMD takes the number of a command's first error, since later ones follow from it or sum it up.
// LKEDSTAT holds the worst outcome of the whole run.
using Mpex.Kernel.Sessions;
using Mpex.Kernel.Sessions.Variables;
using Mpex.Linker;
using Mpex.Shell.LinkEditor.Listings;

namespace Mpex.Shell.LinkEditor;

internal sealed class EditorStatus(Session session)
{
    private int severity = Jcw.Ok;
    private int commandError;

    public bool HasFailed => severity == Jcw.Fatal;

    public bool CommandHasFailed => commandError != 0;

    public void BeginCommand() => commandError = 0;

    public void Report(EditorMessage message, params string[] inserts) =>
        Report(new LinkMessage((int)message, inserts, []));

    public void Report(LinkMessage message)
    {
        foreach (string line in message.Details.Select(detail => $"   {detail}").Prepend(EditorCatalog.Format(message)))
        {
            session.StdList.WriteLine(ListedText.Of(line));
        }

        if (message.IsWarning)
        {
            severity = Math.Max(severity, Jcw.Warn);
        }
        else
        {
            Fail(message.Number);
        }
    }

    /// <summary>Notes an error whose message has been printed.</summary>
    public void Fail(int number)
    {
        severity = Jcw.Fatal;
        commandError = CommandHasFailed ? commandError : number;
    }

    public void SetJobControlWords()
    {
        session.Variables.SetJcw("LKEDCMD", (ushort)commandError);
        session.Variables.SetJcw("LKEDSTAT", (ushort)severity);
        if (HasFailed && session.IsJob)
        {
            session.Variables.Jcw = Jcw.Fatal;
        }
    }
}
