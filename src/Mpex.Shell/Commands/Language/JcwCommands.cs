using Mpex.Kernel.Sessions.Variables;
using Mpex.Shell.Interpreter;
using Mpex.Shell.Interpreter.Expressions;
using Mpex.Shell.Messages;
using Mpex.Shell.Syntax;

namespace Mpex.Shell.Commands.Language;

internal static class JcwCommands
{
    public static Command SetJcw() => new("SETJCW", "Sets a job control word.", RunSetJcw)
    {
        Parameters =
        [
            Parameter.Required(
                "ASSIGNMENT",
                "name=value",
                "From 0 to 65535: a number, another JCW, or a word such as WARN3.").AsText(),
        ],
        Details = "OK is 0, WARN 16384, FATAL 32768 and SYSTEM 49152. The name @ sets every JCW of your own.",
        Examples = ["SETJCW JCW=OK", "SETJCW TRIES=TRIES+1"],
        IsRedirectable = false,
    };

    public static Command ShowJcw() => new("SHOWJCW", "Shows job control words.", RunShowJcw)
    {
        Parameters = [Parameter.Optional("NAME", "name", "The default is all of them.")],
    };

    public static Command ErrClear() =>
        new("ERRCLEAR", "Sets CIERROR, HPCIERR, HPCIERRCOL and HPFSERR to 0.", RunErrClear);

    private static void RunSetJcw(CommandContext context, Arguments arguments)
    {
        var (line, variables) = (arguments.Line, context.Session.Variables);
        int start = Scanning.SkipBlanks(line, arguments.Required("ASSIGNMENT").Column);
        int end = Scanning.SkipWhile(line, start, c => VariableTable.IsNamePart(c) || c == '@');

        // Any punctuation may stand between the name and the value.
        int next = Scanning.SkipWhile(
            line, end, c => !char.IsAsciiLetterOrDigit(c) && c is not ('%' or '$' or '-' or '('));
        var value = ExpressionParser.Evaluate(Argument.Between(line, next, line.Length), context.Session);
        if (value is not { Type: CiType.Integer, Integer: >= 0 and <= ushort.MaxValue })
        {
            throw CiMessage.JcwOutOfRange.Error().At(next);
        }

        var own = variables.All().Where(variable => variable is { IsJcw: true, IsPredefined: false });
        string[] names = line[start..end] == "@" ? [.. own.Select(variable => variable.Name)] : [line[start..end]];
        foreach (string name in names)
        {
            variables.SetJcw(name, (ushort)value.Integer).Check(name, start);
        }
    }

    private static void RunShowJcw(CommandContext context, Arguments arguments)
    {
        var name = arguments["NAME"] ?? new Argument("@", 0);
        var jcws = VariableCommands.Matching(context.Session.Variables, name.Text).FindAll(variable => variable.IsJcw);
        (jcws.Count > 0 ? VariableStatus.Ok : VariableStatus.NotFound).Check(name.Text, name.Column);
        jcws.ForEach(jcw => context.Output.WriteLine($"{jcw.Name} = {Jcw.Format(jcw.Value.Integer)}"));
    }

    private static void RunErrClear(CommandContext context, Arguments arguments)
    {
        context.Interpreter.Errors.Publish(0, "");
        context.Session.Variables.Publish("HPCIERRCOL", 0);
        context.Session.Variables.Publish("HPFSERR", 0);
    }
}
