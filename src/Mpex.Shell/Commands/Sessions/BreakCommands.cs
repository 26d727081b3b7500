using Mpex.Shell.Interpreter;
using Mpex.Shell.Messages;

namespace Mpex.Shell.Commands.Sessions;

/// <summary>The two ways out of the prompt that Break opens.</summary>
internal static class BreakCommands
{
    public static Command Resume() =>
        new("RESUME", "Lets the program go on that Break suspended.", (context, _) => Leave(context, null))
        {
            Details = "Break is Control-C. While a program is suspended, any command that runs no program is allowed.",
        };

    public static Command Abort() => new(
        "ABORT", "Ends the program that Break suspended.", (context, _) =>
            Leave(context, new EscapeException(isFailure: false)));

    private static void Leave(CommandContext context, EscapeException? escape)
    {
        var level = context.Interpreter.BreakLevel ?? throw CiMessage.OnlyInBreak.Error();
        level.IsEnded = true;
        level.Escape = escape;
    }
}
