using Mpex.Files;
using Mpex.Kernel.Sessions;
using Mpex.Kernel.Sessions.Variables;
using Mpex.Shell.FileCopier;
using Mpex.Shell.LinkEditor;
using Mpex.Shell.Messages;
using Mpex.Shell.TextEditor;

namespace Mpex.Shell.Commands.Programs;

/// <summary>What RUN or an implied run hands to a program. Its $STDIN and $STDLIST are the session's.</summary>
internal sealed record ProgramStart(string Info = "", int Parm = 0);

/// <summary>
/// A program of PUB.SYS that is written in C#. It fails by throwing, or by leaving JCW at FATAL or above.
/// </summary>
internal delegate void BuiltInProgram(CommandContext context, ProgramStart start);

internal static class BuiltInPrograms
{
    public static IEnumerable<(string Name, BuiltInProgram Main)> All()
    {
        yield return ("CI", NestedInterpreter.Start);
        yield return ("EDITOR", EditorProgram.Start);
        yield return ("FCOPY", FileCopierProgram.Start);
        yield return ("LINKEDIT", LinkEditorProgram.Start);
    }

    public static BuiltInProgram? Find(FilePath path) =>
        path.Directory == "/SYS/PUB/" ? All().FirstOrDefault(program => program.Name == path.Name).Main : null;

    /// <summary>False if the name is no built-in program's.</summary>
    public static bool TryRun(CommandContext context, Designator name, ProgramStart start)
    {
        if (Find(context.Files.Resolve(name).Path) is not { } main)
        {
            return false;
        }

        RunAsProgram(context, () => main(context, start));
        return true;
    }

    /// <summary>
    /// What the CI does around every program: clears JCW, lets Break suspend, and judges JCW at the end.
    /// </summary>
    public static void RunAsProgram(CommandContext context, Action program)
    {
        var session = context.Session;
        if (context.Interpreter.BreakLevel is not null)
        {
            throw CiMessage.NotInBreak.Error();
        }

        session.Variables.Jcw = Jcw.Ok;
        try
        {
            using var running = session.EnterProgram();
            program();
        }
        catch (InterruptedException interrupt) when (interrupt.Cause == Interrupt.Break)
        {
            session.Variables.Jcw = Jcw.System;
        }

        if (session.Variables.Jcw >= Jcw.Fatal)
        {
            throw (session.Variables.Jcw == Jcw.System ? CiMessage.ProgramAborted : CiMessage.ProgramFailed).Error();
        }
    }
}
