using Mpex.Compilers.Common;

namespace Mpex.Compilers.C.Preprocessing;

/// <summary>One use of a macro: puts the arguments into its body and applies # and ##.</summary>
internal sealed class MacroCall(
    Macro macro,
    Token name,
    List<List<Token>> arguments,
    GrowthBudget budget,
    Func<List<Token>, List<Token>> expand)
{
    private readonly List<Token>?[] expandedArguments = new List<Token>?[arguments.Count];
    private readonly List<Token> result = [];

    public List<Token> Replace()
    {
        var body = macro.Body;
        for (int i = 0; i < body.Count; i++)
        {
            bool isPasted = body[i].Is("##");
            i += isPasted ? 1 : 0;
            var first = body[i];
            var operand = ReadOperand(ref i, isPasted);
            budget.SpendTokens(operand.Count + 1, name.Position);
            budget.SpendCharacters(operand.Sum(token => (long)token.Text.Length), name.Position);
            if (!isPasted)
            {
                Append(operand, first.FollowsSpace);
            }
            else if (macro.IsVariadic && macro.ParameterIndex(first) == arguments.Count - 1 && result[^1].Is(","))
            {
                // GNU's ", ## __VA_ARGS__" drops the comma when there are no arguments.
                result.RemoveRange(result.Count - 1, arguments[^1].Count == 0 ? 1 : 0);
                result.AddRange(operand);
            }
            else
            {
                result[^1] = Paste(result[^1], operand[0]);
                result.AddRange(operand.Skip(1));
            }
        }

        result.RemoveAll(token => token.Kind == TokenKind.Placemarker);
        if (result.Count > 0)
        {
            result[0] = result[0] with { FollowsSpace = name.FollowsSpace };
        }

        return result;
    }

    private List<Token> ReadOperand(ref int i, bool isPasted)
    {
        var token = macro.Body[i];
        if (token.Is("#") && macro.IsFunctionLike)
        {
            return [Stringize(arguments[macro.ParameterIndex(macro.Body[++i])])];
        }

        int parameter = macro.ParameterIndex(token);
        if (parameter < 0)
        {
            // Errors and __LINE__ speak of the place where the macro was used.
            return [token with { Position = name.Position }];
        }

        var argument = arguments[parameter];
        if (isPasted || (i + 1 < macro.Body.Count && macro.Body[i + 1].Is("##")))
        {
            return argument.Count > 0 ? argument : [new Token(TokenKind.Placemarker, "", name.Position)];
        }

        return expandedArguments[parameter] ??= expand(argument);
    }

    private void Append(List<Token> tokens, bool followsSpace)
    {
        if (tokens is [var first, ..])
        {
            result.Add(first.FollowsSpace == followsSpace ? first : first with { FollowsSpace = followsSpace });
            result.AddRange(tokens.Skip(1));
        }
    }

    private Token Stringize(List<Token> argument)
    {
        var escaped = argument.Select(token =>
            token.Kind is TokenKind.String or TokenKind.Character ? token with { Text = Escape(token.Text) } : token);
        return new Token(TokenKind.String, $"\"{Token.Spell(escaped)}\"", name.Position);
    }

    private static string Escape(string text) =>
        text.Replace("\\", "\\\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal);

    private Token Paste(Token left, Token right)
    {
        if (left.Kind == TokenKind.Placemarker || right.Kind == TokenKind.Placemarker)
        {
            return left.Kind == TokenKind.Placemarker ? right with { FollowsSpace = left.FollowsSpace } : left;
        }

        string text = left.Text + right.Text;
        budget.SpendCharacters(text.Length, name.Position);
        return Lexer.Tokenize(text, name.Position) is [var pasted]
            ? pasted with { FollowsSpace = left.FollowsSpace, StartsLine = false }
            : throw SourceErrorException.Fatal(
                name.Position,
                $"'{left.Text}' ## '{right.Text}' does not make one token");
    }
}
