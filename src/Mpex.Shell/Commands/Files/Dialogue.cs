using Mpex.Files;
using Mpex.Shell.Syntax;

namespace Mpex.Shell.Commands.Files;

/// <summary>How the file and account commands ask and report.</summary>
internal static class Dialogue
{
    /// <summary>Asks for YES or NO. In a job or a pipe nobody can answer, and the command goes ahead.</summary>
    public static bool Agrees(this CommandContext context, string question) =>
        context.Confirm($"{question} (YES/NO) ") ?? true;

    /// <summary>Writes to $STDLIST, or to a list file, which is temporary unless its equation says otherwise.</summary>
    public static void WriteListing(this CommandContext context, Argument? listFile, IEnumerable<string> lines)
    {
        if (listFile is { IsEmpty: false })
        {
            FileMessage.CannotWrite.IfRefused(
                listFile,
                () => context.Files.WriteLines(Designator.Actual(listFile.Text, FileDomain.Temporary), lines));
            return;
        }

        foreach (string line in lines)
        {
            context.Session.Interrupts.Serve();
            context.Output.WritePrintable(line);
        }
    }
}
