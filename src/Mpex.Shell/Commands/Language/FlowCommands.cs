using Mpex.Kernel.Sessions;
using Mpex.Kernel.Sessions.Variables;
using Mpex.Shell.Interpreter;
using Mpex.Shell.Interpreter.Expressions;
using Mpex.Shell.Messages;
using Mpex.Shell.Syntax;

namespace Mpex.Shell.Commands.Language;

internal static class FlowCommands
{
    public static Command If() => Conditional(
        "IF",
        "THEN",
        "Runs the commands up to ELSEIF, ELSE or ENDIF if a condition holds.",
        (script, condition) => script.If(condition()));

    public static Command ElseIf() => Conditional(
        "ELSEIF",
        "THEN",
        "Starts a branch that runs if no earlier one did and a condition holds.",
        (script, condition) => script.Else(condition));

    public static Command Else() => Block("ELSE", "Starts the branch that runs if no other did.", Remark(), RunElse);

    public static Command EndIf() => Block("ENDIF", "Ends an IF.", Remark(), (script, _, _) => script.EndIf());

    public static Command While() => Conditional(
        "WHILE",
        "DO",
        "Repeats the commands up to ENDWHILE as long as a condition holds.",
        (script, condition) => script.While(condition()));

    public static Command EndWhile() =>
        Block("ENDWHILE", "Ends a WHILE.", Remark(), (script, _, _) => script.EndWhile());

    public static Command Continue() => new("CONTINUE", "Lets the next command fail.", RunContinue)
    {
        Details =
            "Without it an error ends a job, a command file, a UDC or a loop, and makes the exit status of mpex 1. "
            + "SETVAR HPAUTOCONT TRUE puts it before every command.",
    };

    public static Command Return() => new("RETURN", "Leaves the current command file or UDC.", RunReturn);

    public static Command Escape() => new("ESCAPE", "Leaves all command files and UDCs, up to a CONTINUE.", RunEscape)
    {
        Parameters = [Parameter.Optional("CIERR", "n", "The error number to leave in HPCIERR and CIERROR.")],
        Details = "In a job with no CONTINUE in force, it ends the job.",
    };

    public static Command Comment() => new("COMMENT", "Does nothing. So does a line that starts with #.", (_, _) => { })
    {
        Parameters = [Remark()],
        IsRedirectable = false,
    };

    private static Parameter Remark() => Parameter.Optional("REMARK", "remark", "Ignored.").AsText();

    /// <param name="act">Evaluates the condition only if it matters.</param>
    private static Command Conditional(string name, string closingWord, string summary, Action<Script, Func<bool>> act)
    {
        var condition = Parameter.Required(
            "CONDITION", $"condition [{closingWord}]", "An expression that is TRUE or FALSE.");
        return Block(name, summary, condition.AsText(), (script, session, text) =>
            act(script, () => Evaluate(session, text, closingWord)));
    }

    /// <summary>A command that opens, divides or closes a block, and takes the rest of its line.</summary>
    private static Command Block(string name, string summary, Parameter rest, Action<Script, Session, Argument> act)
    {
        return new Command(name, summary, Run) { Parameters = [rest], IsRedirectable = false };

        void Run(CommandContext context, Arguments arguments)
        {
            var level = context.Interpreter.Level;
            if (level.Kind == LevelKind.Program)
            {
                throw CiMessage.NotFromProgram.Error(name);
            }

            bool wasSkipping = level.Script.IsSkipping;
            act(level.Script, context.Session, arguments[rest.Name]!);
            if (level.Script.IsSkipping != wasSkipping && level.Script.IsFirstReading && TellsSkipping(context, level))
            {
                context.Output.WriteLine(wasSkipping
                    ? "*** RESUME EXECUTION OF COMMANDS"
                    : "*** EXPRESSION FALSE: COMMANDS IGNORED UNTIL MATCHING ELSEIF/ELSE/ENDIF");
            }
        }
    }

    private static bool TellsSkipping(CommandContext context, Level level) =>
        level.Kind == LevelKind.Job || (level.Kind == LevelKind.Prompt && context.Session.IsInteractive);

    private static bool Evaluate(Session session, Argument condition, string closingWord)
    {
        var value = ExpressionParser.Evaluate(condition, session, closingWord);
        return value.Type == CiType.Boolean
            ? value.Boolean
            : throw condition.Error(CiMessage.NotACondition.With(Expression.Describe(value)));
    }

    /// <summary>Taken for a remark, the IF of "ELSE IF" would let its branch run whatever the condition.</summary>
    private static void RunElse(Script script, Session session, Argument remark)
    {
        if (CommandName.Of(remark.Raw) is { Upper: "IF" } word)
        {
            script.SkipBranches();
            throw CiMessage.IfAfterElse.Error().At(remark.Column + word.Start);
        }

        script.Else(null);
    }

    private static void RunContinue(CommandContext context, Arguments arguments) =>
        context.Interpreter.Level.Continues = true;

    private static void RunReturn(CommandContext context, Arguments arguments)
    {
        var level = context.Interpreter.Level;
        level.IsEnded = level.Kind == LevelKind.UserCommand;
        level.Script.LeaveLoops();
    }

    private static void RunEscape(CommandContext context, Arguments arguments)
    {
        var interpreter = context.Interpreter;
        int? number = arguments.Number("CIERR", -ushort.MaxValue, ushort.MaxValue);
        if (number is { } error)
        {
            interpreter.Errors.Publish(error, CatalogFile.FindCiMessage(Math.Abs(error))?.ToString() ?? "");
            interpreter.Errors.Last = new CommandResult(error);
        }

        var escape = new EscapeException(isFailure: number > 0);
        if (interpreter.Level.Kind != LevelKind.UserCommand)
        {
            throw escape;
        }

        // A user command is left even when HPAUTOCONT is set.
        interpreter.Level.IsEnded = true;
        interpreter.Level.Escape = escape;
    }
}
