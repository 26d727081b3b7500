namespace Mpex.Compilers.Cobol.Source;

/// <summary>The pairs of a REPLACING phrase or a REPLACE statement.</summary>
internal sealed class Replacements
{
    private readonly List<(List<Token> Old, List<Token> New)> pairs = [];

    public static Replacements Parse(TokenCursor tokens)
    {
        var replacements = new Replacements();
        int length = 0;
        do
        {
            var first = tokens.Current;
            var old = Operand(tokens);
            length += old.Count;
            if (old.Count == 0 || length > CobolLimits.Replacements)
            {
                throw first.Error($"the texts to replace must have from 1 to {CobolLimits.Replacements} words in all");
            }

            tokens.Expect("BY");
            replacements.pairs.Add((old, Operand(tokens)));
        }
        while (!tokens.At("."));
        return replacements;
    }

    public static List<Token> ApplyReplaceStatements(List<Token> source)
    {
        var result = new List<Token>();
        var active = new Replacements();
        var tokens = new TokenCursor(source);
        while (!tokens.IsAtEnd)
        {
            if (tokens.Accept("REPLACE"))
            {
                active = tokens.Accept("OFF") ? new Replacements() : Parse(tokens);
                tokens.Expect(".");
            }
            else
            {
                active.Transfer(tokens, result);
            }
        }

        return result;
    }

    public List<Token> Apply(List<Token> source)
    {
        var result = new List<Token>();
        for (var tokens = new TokenCursor(source); !tokens.IsAtEnd;)
        {
            Transfer(tokens, result);
        }

        return result;
    }

    private void Transfer(TokenCursor tokens, List<Token> result)
    {
        var first = tokens.Current;
        if (result.Count > CobolLimits.Tokens)
        {
            throw first.Error($"the source has more than {CobolLimits.Tokens} words after replacing");
        }

        foreach (var (old, replacement) in pairs)
        {
            if (Enumerable.Range(0, old.Count).All(i => Matches(old[i], tokens.Peek(i))))
            {
                result.AddRange(replacement.Select(token => token with { Position = first.Position }));
                tokens.Index += old.Count;
                return;
            }
        }

        result.Add(tokens.Next());
    }

    private static bool Matches(Token one, Token other) =>
        one.Text == other.Text && (one.Kind == TokenKind.Text) == (other.Kind == TokenKind.Text);

    private static List<Token> Operand(TokenCursor tokens)
    {
        var text = new List<Token>();
        if (tokens.Accept("=="))
        {
            while (!tokens.Accept("=="))
            {
                text.Add(tokens.IsAtEnd ? throw tokens.Expected("'=='") : tokens.Next());
            }

            return text;
        }

        text.Add(
            tokens.IsAtEnd || tokens.At(".") ? throw tokens.Expected("a word, a literal or ==text==") : tokens.Next());
        while (tokens.At("OF", "IN"))
        {
            text.AddRange(tokens.Next(), tokens.Next());
        }

        return text;
    }
}
