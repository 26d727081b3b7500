using Mpex.Files;
using Mpex.Kernel.Sessions.Variables;
using Mpex.Shell.Interpreter;
using Mpex.Shell.Interpreter.Expressions;
using Mpex.Shell.Messages;
using Mpex.Shell.Syntax;

namespace Mpex.Shell.Commands.Language;

internal static class VariableCommands
{
    public static Command Echo() => new("ECHO", "Prints a line.", RunEcho)
    {
        Parameters =
            [Parameter.Optional("TEXT", "text", "What to print, after substitution. Quotes are printed too.").AsText()],
        Examples = ["ECHO You are !HPUSER.!HPACCOUNT", "ECHO first line > NOTES"],
    };

    public static Command SetVar() => new("SETVAR", "Gives a variable a value.", RunSetVar)
    {
        Parameters =
        [
            Parameter.Required("ASSIGNMENT", "name expression", "A blank, comma or semicolon stands between the two.")
                .AsText(),
        ],
        Details = "A variable holds an integer, a string or a Boolean, and lasts until logoff. "
            + "HELP EXPRESSIONS and HELP FUNCTIONS tell what an expression may hold.",
        Examples = ["SETVAR COUNT COUNT + 1", "SETVAR HPPROMPT \"!!HPGROUP:\""],
        IsRedirectable = false,
    };

    public static Command ShowVar() => new("SHOWVAR", "Shows variables.", RunShowVar)
    {
        Parameters =
        [
            Parameter.Optional("NAME", "pattern,...", "Names, with wildcards. The default is all that you have set.")
                .AsClause(),
            Parameter.Flag("USER", "Only your own variables."),
            Parameter.Flag("HP", "Only the predefined ones."),
            Parameter.Flag("ANY", "Both kinds, which is the default for a pattern."),
        ],
        Examples = ["SHOWVAR HP@"],
    };

    public static Command DeleteVar() => new("DELETEVAR", "Deletes variables.", RunDeleteVar)
    {
        Parameters = [Parameter.Required("NAME", "pattern,...", "Names, with wildcards.").AsClause()],
    };

    public static Command Calc() => new("CALC", "Prints the value of an expression, and keeps it in HPRESULT.", RunCalc)
    {
        Parameters = [Parameter.Required("EXPRESSION", "expression", "An integer is shown in three bases.").AsText()],
        Examples = ["CALC $5000 + 4 * 1024"],
        IsRedirectable = false,
    };

    public static Command Input() => new("INPUT", "Reads a line of $STDIN into a string variable.", RunInput)
    {
        Parameters =
        [
            Parameter.Required("NAME", "name", "The variable. An empty line leaves an existing one as it is."),
            Parameter.Optional("PROMPT", "prompt", "Shown on a terminal."),
            Parameter.Optional("WAIT", "seconds", "How long to wait. After that, HPCIERR is -9003."),
            Parameter.Optional("READCNT", "length", "How many characters to keep."),
            Parameter.Optional("DEFAULT", "default", "The value for an empty line, or when the time runs out."),
        ],
        Examples = ["INPUT ANSWER;PROMPT=\"Go on? \";WAIT=30"],
    };

    /// <summary>The variables that a name or pattern means.</summary>
    public static List<Variable> Matching(VariableTable variables, string pattern) =>
        Wildcard.IsPattern(pattern)
            ? [.. variables.All().Where(variable => Wildcard.Matches(pattern.ToUpperInvariant(), variable.Name))]
            : variables.Find(pattern) is { } only ? [only] : [];

    private static void RunEcho(CommandContext context, Arguments arguments) =>
        context.Output.WriteLine(arguments["TEXT"]!.Raw);

    private static void RunSetVar(CommandContext context, Arguments arguments)
    {
        string line = arguments.Line;
        int start = Scanning.SkipBlanks(line, arguments.Required("ASSIGNMENT").Column);
        int end = Scanning.SkipWhile(line, start, c => !Scanning.IsBlank(c) && c is not (',' or ';' or '"' or '\''));
        int next = Scanning.SkipBlanks(line, end);
        next += line.AsSpan(next) is [',' or ';', ..] ? 1 : 0;
        if (line.AsSpan(start..end).Contains('=') || line.AsSpan(next).StartsWith('='))
        {
            throw CiMessage.EqualsInSetVar.Error().At(line.IndexOf('=', start));
        }

        if (!line[start..end].All(VariableTable.IsNamePart))
        {
            VariableStatus.BadName.Check(line[start..end], start);
        }

        var value = ExpressionParser.Evaluate(Argument.Between(line, next, line.Length), context.Session);
        context.Session.Variables.Set(line[start..end], value).Check(line[start..end], start);
    }

    private static void RunShowVar(CommandContext context, Arguments arguments)
    {
        string kind = arguments.LastOf("USER", "HP", "ANY") ?? (arguments.Has("NAME") ? "ANY" : "USER");
        Argument? missing = null;
        foreach (var pattern in (arguments["NAME"]?.Words ?? []).DefaultIfEmpty(new Argument("@", 0)))
        {
            var variables = Matching(context.Session.Variables, pattern.Text);
            missing ??= variables.Count == 0 && !Wildcard.IsPattern(pattern.Text) ? pattern : null;
            foreach (var variable in variables.Where(each => kind == "ANY" || each.IsPredefined == (kind == "HP")))
            {
                context.Output.WritePrintable($"{variable.Name} = {variable.Value}");
            }
        }

        if (missing is not null)
        {
            VariableStatus.NotFound.Check(missing.Text, missing.Column);
        }
    }

    private static void RunDeleteVar(CommandContext context, Arguments arguments)
    {
        var table = context.Session.Variables;
        var patterns = arguments.Required("NAME").Words.ToList();
        if (patterns.Find(pattern => table.Find(pattern.Text) is { IsPredefined: true }) is { } kept)
        {
            throw new CommandException(CiMessage.PredefinedVariable.With(kept.Upshifted))
            {
                Column = kept.Column,
                Hint = patterns.Count > 1 ? "No variable was deleted." : null,
            };
        }

        foreach (var pattern in patterns)
        {
            var variables = Matching(table, pattern.Text).FindAll(variable => !variable.IsPredefined);
            variables.ForEach(variable => table.Delete(variable.Name));
            if (variables.Count == 0)
            {
                context.Warn(CiMessage.NoVariableMatches.With(pattern.Upshifted));
            }
        }
    }

    private static void RunCalc(CommandContext context, Arguments arguments)
    {
        var value = ExpressionParser.Evaluate(arguments.Required("EXPRESSION"), context.Session);
        context.Session.Variables.Publish("HPRESULT", value);
        context.Output.WritePrintable(value.Type == CiType.Integer
            ? $"{value}, {ValueFunctions.Hexadecimal(value.Integer)}, {ValueFunctions.Octal(value.Integer)}"
            : value.ToString());
    }

    private static void RunInput(CommandContext context, Arguments arguments)
    {
        var (name, variables) = (arguments.Required("NAME"), context.Session.Variables);
        int seconds = arguments.Number("WAIT", 0) ?? 0;
        string? line = UserInput.Read(
            context.Session, arguments.Text("PROMPT") ?? "", seconds, arguments.Number("READCNT", 0) ?? 0);
        string? value = string.IsNullOrEmpty(line) ? arguments.Text("DEFAULT") : line;
        if (value is not null || variables[name.Text] is null)
        {
            variables.Set(name.Text, value ?? "").Check(name.Text, name.Column);
        }

        if (line is null)
        {
            context.Warn(CiMessage.InputTimedOut.With());
        }
    }
}
