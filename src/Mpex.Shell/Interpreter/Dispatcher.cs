using Mpex.Shell.Commands;
using Mpex.Shell.Help;
using Mpex.Shell.Interpreter.UserCommands;
using Mpex.Shell.Messages;

namespace Mpex.Shell.Interpreter;

/// <summary>Runs one command: substitutes, redirects, and then tries a UDC, a built-in command and a file.</summary>
internal sealed class Dispatcher(CommandContext context)
{
    private readonly CommandTable commands = new();

    private CommandInterpreter Interpreter => context.Interpreter;

    /// <exception cref="EscapeException">The command failed, and its error has been reported.</exception>
    public void Execute(string typed, bool builtInOnly)
    {
        string line = typed;
        try
        {
            if (typed.AsSpan().TrimEnd().Length > CommandReader.LongestCommand)
            {
                throw CiMessage.CommandTooLong.Error(CommandReader.LongestCommand);
            }

            line = Substitution.Expand(typed, context.Session, Interpreter.Level.Parameters);
            Trace(line);
            if (!CommandName.IsRemark(line))
            {
                Redirect(ref line, builtInOnly);
            }
        }
        catch (Exception error) when (ErrorReporter.IsCommandFailure(error))
        {
            throw Report(error, line, isAsTyped: line == typed);
        }
    }

    private void Redirect(ref string line, bool builtInOnly)
    {
        bool mayRedirect = line.AsSpan().ContainsAny('<', '>')
            && commands.Find(CommandName.Of(line).Text) is not { IsRedirectable: false };
        if (!mayRedirect)
        {
            Start(line, builtInOnly);
            return;
        }

        var operators = RedirectionOperators.Extract(line);
        using var redirection = new Redirection(context.Session);
        operators.ApplyTo(redirection);
        line = operators.Command;
        try
        {
            Start(line, builtInOnly);
        }
        catch (Exception error) when (ErrorReporter.IsCommandFailure(error))
        {
            // Errors go where the output goes, which is how scripts silence them with >$NULL.
            throw Report(error, line, isAsTyped: false);
        }
    }

    private void Start(string line, bool builtInOnly)
    {
        var name = CommandName.Of(line);
        if (!builtInOnly && Interpreter.Udcs.Find(name.Text, Interpreter.Level) is { } udc)
        {
            udc.Run(context, line, name.End);
        }
        else if (commands.Find(name.Text) is { } command)
        {
            command.Run(context, command.Parse(line, name.End));
        }
        else if (builtInOnly || !ImpliedRun.TryRun(context, line, name))
        {
            string? whyNot = builtInOnly ? null : ImpliedRun.WhyNot(context.Session, name.Text);
            throw new CommandException(CiMessage.UnknownCommand.With()) { Hint = whyNot ?? Hints.For(name.Upper) };
        }
    }

    private void Trace(string line)
    {
        var level = Interpreter.Level;
        if (level.ListsCommands
            || (level.Kind == LevelKind.UserCommand && context.Session.Variables.IsTrue("HPCMDTRACE")))
        {
            context.Output.FinishLine();
            context.Output.WritePrintable(line);
        }
    }

    private EscapeException Report(Exception error, string line, bool isAsTyped)
    {
        var session = context.Session;
        bool standsAbove = isAsTyped && session.IsInteractive && session.Variables["HPPROMPT"]!.String == ":"
            && Interpreter.Level is { Kind: LevelKind.Prompt, Script.Depth: 0 } && error is Syntax.SyntaxException;
        Interpreter.Errors.Report(error, line, standsAbove ? 1 : null);
        return new EscapeException(isFailure: true);
    }
}
