using Mpex.Compilers.Common;

namespace Mpex.Compilers.C.Preprocessing;

internal enum TokenKind : byte
{
    Identifier,
    Number,
    Character,
    String,
    Punctuator,

    /// <summary>A stray character or an unclosed quote: an error only if it reaches the parser.</summary>
    Other,

    /// <summary>A #pragma line on its way to the parser. The text is what follows the word pragma.</summary>
    Pragma,

    /// <summary>An empty macro argument while ## is being applied.</summary>
    Placemarker,
    End,
}

/// <summary>A preprocessing token, spelled as in the source.</summary>
internal sealed record Token(TokenKind Kind, string Text, SourcePosition Position)
{
    public bool StartsLine { get; init; }

    public bool FollowsSpace { get; init; }

    /// <summary>Set on a macro's name met inside its own expansion: it is never replaced afterwards.</summary>
    public bool IsPainted { get; init; }

    public string Description => Kind == TokenKind.End ? "the end of the input" : $"'{Text}'";

    public bool Is(string text) => Kind is TokenKind.Punctuator or TokenKind.Identifier && Text == text;

    public static string Spell(IEnumerable<Token> tokens) =>
        string.Concat(tokens.Select(token => token.FollowsSpace ? " " + token.Text : token.Text)).TrimStart();
}
