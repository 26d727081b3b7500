using Mpex.Kernel.Sessions;
using Mpex.Shell.Commands;
using Mpex.Shell.Loading;
using Mpex.Shell.Syntax;

namespace Mpex.Shell.Debugging;

internal static class DebugCommand
{
    public static Command Declare() => new("DEBUG", "Inspects the last program, if it was aborted.", Run)
    {
        Details = "Its registers, memory and stack are as they were at the abort. HELP at the debugger's prompt lists "
            + "the commands. To debug a program from its start, use RUN with ;DEBUG.",
    };

    private static void Run(CommandContext context, Arguments arguments)
    {
        // A program that is run from the debugger's prompt must not displace this one.
        var process = context.Session.TakeAborted() ?? throw RunMessage.NothingAborted.Error();
        using var putBack = new Scope(() => context.Session.KeepAborted(process));
        new DebuggerProgram(context, process).Converse();
    }
}
