using Mpex.Compilers.Common;

namespace Mpex.Compilers.Pascal.Source;

internal enum TokenKind
{
    End,
    Identifier,

    /// <summary>A reserved word or a mark.</summary>
    Symbol,
    Integer,
    Real,
    String,

    /// <summary>What stands between the dollar signs of a list of compiler options.</summary>
    Options,
}

/// <param name="Text">Words are in lower case. A string has one character for each of its bytes.</param>
internal readonly record struct Token(TokenKind Kind, string Text, SourcePosition Position)
{
    /// <summary>Whether it is this reserved word, mark or identifier.</summary>
    public bool Is(string text) => Kind is TokenKind.Symbol or TokenKind.Identifier && Text == text;

    public bool IsSymbol(params ReadOnlySpan<string> symbols) => Kind == TokenKind.Symbol && symbols.Contains(Text);

    /// <summary>Source text that gives the same token.</summary>
    public override string ToString() => Kind switch
    {
        TokenKind.String => "''" + string.Concat(Text.Select(c => $"#{(int)c}")),
        _ => Text,
    };
}
