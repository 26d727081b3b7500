using Mpex.Kernel.Sessions;
using Mpex.Kernel.Sessions.Variables;
using Mpex.Shell.Interpreter;

namespace Mpex.Shell.Commands.Programs;

/// <summary>CI.PUB.SYS: runs its INFO as a command, and then its $STDIN up to EXIT unless PARM is 1 or 3.</summary>
internal static class NestedInterpreter
{
    public static void Start(CommandContext context, ProgramStart start)
    {
        var (session, variables) = (context.Session, context.Session.Variables);
        int depth = variables["HPCIDEPTH"]!.Integer;
        variables.Publish("HPCIDEPTH", depth + 1);
        using var leave = new Scope(() => variables.Publish("HPCIDEPTH", depth));

        string? info = start.Info.Length > 0 ? start.Info : null;
        var script = new Script(CommandReader.Of(NextLine)) { OnRead = context.Interpreter.Record };
        context.Interpreter.Run(new Level(LevelKind.Prompt, script));
        variables.Jcw = Jcw.Ok;

        string? NextLine()
        {
            string? line = info ?? (start.Parm is 1 or 3 ? null : session.StdIn.ReadLine(PromptReader.Prompt(session)));
            info = null;
            return line;
        }
    }
}
