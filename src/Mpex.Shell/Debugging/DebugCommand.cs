using Mpex.Shell.Commands;
using Mpex.Shell.Loading;

namespace Mpex.Shell.Debugging;

internal static class DebugCommand
{
    public static Command Declare() => new("DEBUG", "Inspects the last program, if it was aborted.", (context, _) =>
    {
        var process = context.Session.Aborted ?? throw RunMessage.NothingAborted.Error();
        new DebuggerProgram(context, process).Converse();
    })
    {
        Details = "Its registers, memory and stack are as they were at the abort. "
            + "HELP at the debugger's prompt lists the "
            + "commands. To debug a program from its start, use RUN with ;DEBUG.",
    };
}
