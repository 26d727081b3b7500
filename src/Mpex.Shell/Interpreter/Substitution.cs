using System.Text;
using Mpex.Kernel.Sessions;
using Mpex.Kernel.Sessions.Variables;
using Mpex.Shell.Interpreter.Expressions;
using Mpex.Shell.Messages;
using Mpex.Shell.Syntax;

namespace Mpex.Shell.Interpreter;

/// <summary>
/// Replaces !name, !"name" and ![expression] in a command, and folds !! to !. A variable's value is substituted in
/// turn; a parameter's value and an expression's result are not.
/// </summary>
internal sealed class Substitution
{
    public const int LongestResult = 4096;

    private const int DeepestNesting = 30;
    private const int MostReplacements = 10_000;

    private readonly Session session;
    private readonly IReadOnlyDictionary<string, string>? parameters;
    private int replacements;

    private Substitution(Session session, IReadOnlyDictionary<string, string>? parameters) =>
        (this.session, this.parameters) = (session, parameters);

    public static string Expand(string text, Session session, IReadOnlyDictionary<string, string>? parameters = null) =>
        text.Contains('!') ? new Substitution(session, parameters).Expand(text, depth: 0) : text;

    private string Expand(string text, int depth)
    {
        var result = new StringBuilder();
        for (int position = 0; position < text.Length;)
        {
            int start = position++;
            try
            {
                _ = text[start] == '!' ? result.Append(Replace(text, ref position, depth)) : result.Append(text[start]);
            }
            catch (CommandException error) when (depth == 0)
            {
                error.Column = start;
                throw;
            }

            if (result.Length > LongestResult)
            {
                throw CiMessage.EndlessSubstitution.Error(LongestResult);
            }
        }

        return result.ToString();
    }

    /// <summary>What stands for the "!" before the position, which moves past all that was used.</summary>
    private string Replace(string text, ref int position, int depth)
    {
        if (depth > DeepestNesting || ++replacements > MostReplacements)
        {
            throw CiMessage.EndlessSubstitution.Error(LongestResult);
        }

        int start = position;
        switch (text.AsSpan(start))
        {
            case ['!', ..]:
                position++;
                return "!";
            case ['[', ..]:
                int close = Scanning.ClosingBracket(text, start);
                position = close >= 0 ? close + 1 : throw CiMessage.UnclosedBracket.Error();
                return ExpressionParser.Evaluate(new Argument(Expand(text[(start + 1)..close], depth + 1), 0), session)
                    .ToString();
            case ['"' or '\'', var first, ..] when VariableTable.IsNameStart(first) || first == '!':
                int end = Scanning.SkipWhile(text, start + 1, c => VariableTable.IsNamePart(c) || c == '!');
                if (end == text.Length || text[end] != text[start])
                {
                    return "!";
                }

                position = end + 1;
                return ValueOf(Expand(text[(start + 1)..end], depth + 1), depth);
            case [var first, ..] when VariableTable.IsNameStart(first):
                position = Scanning.SkipWhile(text, start, VariableTable.IsNamePart);
                return ValueOf(text[start..position], depth);
            default:
                return "!";
        }
    }

    private string ValueOf(string name, int depth)
    {
        if (parameters?.GetValueOrDefault(name) is { } argument)
        {
            return argument;
        }

        var value = session.Variables[name] ?? throw CiMessage.VariableNotFound.Error(name.ToUpperInvariant());
        return value.String.Contains('!') ? Expand(value.String, depth + 1) : value.ToString();
    }
}
