using Mpex.Kernel.Sessions;
using Mpex.Kernel.Sessions.Variables;
using Mpex.Shell.Messages;
using Mpex.Shell.Syntax;

namespace Mpex.Shell.Interpreter.UserCommands;

/// <summary>Gives the parameters of a command file or a UDC their values, by position or as NAME=value.</summary>
internal static class ParameterBinder
{
    public static Dictionary<string, string> Bind(UserCommand command, Session session, string line, int start)
    {
        var formals = command.Header.Parameters;
        var values = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        var named = formals.Where(formal => !formal.TakesRest).Select(formal => formal.Name).ToList();
        int position = 0;
        foreach (var item in Split(line, start, word => named.Contains(word.ToUpperInvariant())))
        {
            position = item.Keyword is null ? position : named.IndexOf(item.Keyword.ToUpperInvariant());
            var formal = formals.ElementAtOrDefault(position++);
            if (formal is { TakesRest: true })
            {
                values[formal.Name] = line[item.Column..].TrimEnd();
                break;
            }

            if (item.Raw.Length > 0)
            {
                values[formal?.Name ?? throw CiMessage.TooManyArguments.Error(command.Name).At(item.Column)] =
                    Scanning.Unquote(item.Raw);
            }
        }

        foreach (var formal in formals.Where(formal => !values.ContainsKey(formal.Name)))
        {
            string text = formal.Default ?? throw CiMessage.ParameterRequired.Error(formal.Name, command.Name);
            values[formal.Name] = Substitution.Expand(text, session, values);
        }

        return values;
    }

    /// <summary>
    /// Items are separated by blanks, commas or semicolons; two commas leave an empty one between them.
    /// </summary>
    public static IEnumerable<Item> Split(string line, int position, Func<string, bool> isKeyword)
    {
        for (position = Scanning.SkipBlanks(line, position); position < line.Length;)
        {
            int column = position;
            int wordEnd = Scanning.SkipWhile(line, position, VariableTable.IsNamePart);
            int next = Scanning.SkipBlanks(line, wordEnd);
            bool hasKeyword = wordEnd > position && line.AsSpan(next).StartsWith('=')
                && isKeyword(line[position..wordEnd]);
            int valueStart = hasKeyword ? Scanning.SkipBlanks(line, next + 1) : position;
            position = EndOfValue(line, valueStart);
            yield return new Item(hasKeyword ? line[column..wordEnd] : null, line[valueStart..position], column);

            position = Scanning.SkipBlanks(line, position);
            position = line.AsSpan(position) is [',' or ';', ..] ? Scanning.SkipBlanks(line, position + 1) : position;
        }
    }

    /// <summary>Unlike a built-in command's values, these may hold a lone quote or bracket.</summary>
    private static int EndOfValue(string line, int position)
    {
        while (position < line.Length && line[position] is not (',' or ';') && !Scanning.IsBlank(line[position]))
        {
            position = Scanning.SkipUnit(line, position);
        }

        return position;
    }

    internal sealed record Item(string? Keyword, string Raw, int Column);
}
