using Mpex.Compilers.Common;

namespace Mpex.Compilers.Cobol.Source;

internal enum TokenKind
{
    Word,
    Number,

    /// <summary>A nonnumeric literal. Each character of its text stands for one byte.</summary>
    Text,
    Picture,

    /// <summary>An operator, a parenthesis or the period that ends a sentence.</summary>
    Symbol,
    End,
}

/// <summary>Words and pictures are in upper case.</summary>
internal sealed record Token(TokenKind Kind, string Text, SourcePosition Position)
{
    /// <summary>It starts in area A, as a header does.</summary>
    public bool IsAtMargin { get; init; }

    public bool IsName => Kind == TokenKind.Word && !ReservedWords.Contains(Text);

    public bool IsUnsignedInteger => Kind == TokenKind.Number && Text.All(char.IsAsciiDigit);

    public bool Is(string text) => Kind is TokenKind.Word or TokenKind.Symbol && Text == text;

    public bool IsAny(params ReadOnlySpan<string> texts) =>
        Kind is TokenKind.Word or TokenKind.Symbol && texts.Contains(Text);

    public SourceErrorException Error(string message) => new(Position, message);

    public SourceErrorException Unsupported(string feature) => Error($"{feature} is not supported");

    public override string ToString() => Kind switch
    {
        TokenKind.End => "the end of the source",
        TokenKind.Text => "a nonnumeric literal",
        TokenKind.Symbol => Text == "." ? "a period" : $"'{Text}'",
        _ => Text,
    };
}
