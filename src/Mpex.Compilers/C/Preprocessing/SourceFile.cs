using Mpex.Compilers.Common;

namespace Mpex.Compilers.C.Preprocessing;

/// <summary>A file being read: the place reached in it, its open #if groups and what #line has said.</summary>
internal sealed class SourceFile(SourceText source, List<Token> tokens)
{
    private int position;

    public SourceText Source => source;

    public Token Current => tokens[position];

    public bool IsAtDirective => Current.StartsLine && Current.Is("#");

    public Stack<Conditional> Conditionals { get; } = [];

    /// <summary>The value of __FILE__.</summary>
    public string PresumedName { get; set; } = source.Name;

    /// <summary>What __LINE__ adds to the true line number.</summary>
    public int LineOffset { get; set; }

    public Token Take() => Current.Kind == TokenKind.End ? Current : tokens[position++];

    public List<Token> TakeRestOfLine()
    {
        int start = position;
        while (!Current.StartsLine)
        {
            position++;
        }

        return tokens[start..position];
    }

    /// <summary>Skips a group whose condition failed, up to the #elif, #else or #endif that ends it.</summary>
    public void SkipGroup()
    {
        for (int depth = 0; Current.Kind != TokenKind.End; position++)
        {
            string? directive = IsAtDirective && !tokens[position + 1].StartsLine ? tokens[position + 1].Text : null;
            if (depth == 0 && directive is "elif" or "else" or "endif")
            {
                return;
            }

            depth += directive is "if" or "ifdef" or "ifndef" ? 1 : directive is "endif" ? -1 : 0;
        }
    }
}

/// <summary>An #if that has not met its #endif.</summary>
internal sealed class Conditional(Token directive)
{
    public Token Directive => directive;

    public bool HasTakenGroup { get; set; }

    public bool HasElse { get; set; }
}
