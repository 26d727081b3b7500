using Mpex.Compilers.Common;

namespace Mpex.Compilers.C.Preprocessing;

// Macro replacement (C89 3.8.3).
//
// A replacement is pushed on a stack and read again before the rest of the input. While it is on the stack its
// macro is switched off, and the macro's name met meanwhile is painted, so that it is never replaced later.
// An argument is expanded by an expander of its own, which sees nothing beyond the argument.
internal sealed class MacroExpander(
    Dictionary<string, Macro> macros,
    GrowthBudget budget,
    Func<Token> input,
    int depth = 0)
{
    private readonly Stack<Replacement> replacements = [];

    /// <summary>Whether this is the line of an #if, where the operand of <c>defined</c> is left alone.</summary>
    private bool IsCondition { get; init; }

    public Token Next()
    {
        while (true)
        {
            var token = NextUnexpanded();
            if (IsCondition && token.Is("defined"))
            {
                return ReadDefined(token);
            }

            if (token.Kind != TokenKind.Identifier || token.IsPainted || !macros.TryGetValue(token.Text, out var macro))
            {
                return token;
            }

            if (macro.Compute is { } compute)
            {
                return compute(token);
            }

            if (macro.IsFunctionLike && !TakeOpeningParenthesis())
            {
                return token;
            }

            var arguments = macro.IsFunctionLike ? ReadArguments(macro, token) : [];
            var tokens = new MacroCall(macro, token, arguments, budget, list => Expand(list, IsCondition)).Replace();
            macro.IsExpanding = true;
            replacements.Push(new Replacement(macro, new Queue<Token>(tokens)));
        }
    }

    /// <summary>Expands a list of tokens on its own.</summary>
    public List<Token> Expand(List<Token> tokens, bool isCondition = false)
    {
        if (tokens.Count == 0)
        {
            return tokens;
        }

        if (depth >= CLimits.MacroNesting)
        {
            throw SourceErrorException.Fatal(
                tokens[0].Position,
                $"macro calls nest more than {CLimits.MacroNesting} deep");
        }

        budget.SpendTokens(tokens.Count, tokens[0].Position);
        var queue = new Queue<Token>(tokens);
        var end = new Token(TokenKind.End, "", tokens[^1].Position);
        var inner = new MacroExpander(macros, budget, () => queue.TryDequeue(out var next) ? next : end, depth + 1)
        {
            IsCondition = isCondition,
        };
        var result = new List<Token>();
        for (var token = inner.Next(); token.Kind != TokenKind.End; token = inner.Next())
        {
            result.Add(token);
        }

        return result;
    }

    private Token NextUnexpanded()
    {
        while (replacements.TryPeek(out var top))
        {
            if (top.Tokens.TryDequeue(out var token))
            {
                return Paint(token);
            }

            replacements.Pop();
            top.Macro?.IsExpanding = false;
        }

        return Paint(input());
    }

    private Token Paint(Token token) =>
        token.Kind == TokenKind.Identifier && macros.TryGetValue(token.Text, out var macro) && macro.IsExpanding
            ? token with { IsPainted = true }
            : token;

    private bool TakeOpeningParenthesis()
    {
        var next = NextUnexpanded();
        if (!next.Is("("))
        {
            replacements.Push(new Replacement(null, new Queue<Token>([next])));
        }

        return next.Is("(");
    }

    private List<List<Token>> ReadArguments(Macro macro, Token name)
    {
        List<List<Token>> arguments = [[]];
        int open = 0;
        for (var token = NextUnexpanded(); open > 0 || !token.Is(")"); token = NextUnexpanded())
        {
            if (token.Kind == TokenKind.End)
            {
                throw SourceErrorException.Fatal(name.Position, $"the call of macro '{macro.Name}' has no ')'");
            }

            open += token.Is("(") ? 1 : token.Is(")") ? -1 : 0;
            bool takesTheRest = macro.IsVariadic && arguments.Count == macro.ParameterCount;
            if (token.Is(",") && open == 0 && !takesTheRest)
            {
                arguments.Add([]);
            }
            else
            {
                arguments[^1].Add(token);
            }
        }

        if (macro.IsVariadic && arguments.Count == macro.ParameterCount - 1)
        {
            arguments.Add([]);
        }

        if (arguments.Count != macro.ParameterCount && !(macro.ParameterCount == 0 && arguments is [[]]))
        {
            throw SourceErrorException.Fatal(
                name.Position,
                $"macro '{macro.Name}' takes {macro.ParameterCount} argument(s), not {arguments.Count}");
        }

        return arguments;
    }

    // "defined" ( name | "(" name ")" )
    private Token ReadDefined(Token keyword)
    {
        bool isParenthesized = TakeOpeningParenthesis();
        var name = NextUnexpanded();
        if (name.Kind != TokenKind.Identifier || (isParenthesized && !NextUnexpanded().Is(")")))
        {
            throw SourceErrorException.Fatal(keyword.Position, "'defined' needs one macro name");
        }

        return keyword with { Kind = TokenKind.Number, Text = macros.ContainsKey(name.Text) ? "1" : "0" };
    }

    private sealed record Replacement(Macro? Macro, Queue<Token> Tokens);
}
