using Mpex.Files;
using Mpex.Shell.Commands;
using Mpex.Shell.Syntax;

namespace Mpex.Shell.Lessons;

internal static class LearnCommand
{
    public static CommandFamily Family() => new("Learning", [new("LEARN", Declare)]);

    private static Command Declare() => new("LEARN", "Lists the lessons, or takes you through one.", Run)
    {
        Parameters =
        [
            Parameter.Optional(
                "WHAT",
                "{n|file|HINT|CHECK|STEP|STOP}",
                "A lesson's number or file; a hint, and at last the solution; what is still missing; the step "
                + "again; a pause."),
            Parameter.Flag("RESTART", "Starts the lesson from its first step."),
        ],
        Details = "This command is mpex's own. A lesson puts its sample files in your group. Your progress is kept.",
        Examples = ["LEARN", "LEARN 2", "LEARN HINT"],
    };

    private static void Run(CommandContext context, Arguments arguments)
    {
        var tutor = context.Interpreter.Tutor ??= new Tutor(context);
        Action action = arguments.Text("WHAT")?.ToUpperInvariant() switch
        {
            null => tutor.List,
            "HINT" => tutor.Hint,
            "CHECK" => tutor.Check,
            "STEP" => tutor.ShowStep,
            "STOP" => tutor.Stop,
            _ => () => tutor.Start(Find(context, tutor, arguments.Required("WHAT")), arguments.Has("RESTART")),
        };
        action();
    }

    private static Lesson Find(CommandContext context, Tutor tutor, Argument what)
    {
        if (!int.TryParse(what.Text, out _))
        {
            return Lesson.Read(context.Files.Read(Designator.Actual(what.Text)));
        }

        var lessons = tutor.Lessons();
        return lessons[what.Number(1, lessons.Count) - 1];
    }
}
