using System.Text;
using Mpex.Compilers.Common;
using Mpex.Compilers.Pascal.Tree;

namespace Mpex.Compilers.Pascal.Source;

/// <summary>The parsers' place in the source, with one token of lookahead. A syntax error ends the compile.</summary>
internal sealed class TokenCursor(SourceReader reader, Diagnostics diagnostics)
{
    private readonly NestingGuard guard = new(diagnostics);
    private Token? following;

    public Token Current { get; private set; } = reader.Next();

    public Token Following => following ??= reader.Next();

    public SourcePosition Position => Current.Position;

    public Settings Settings
    {
        get => reader.Settings;
        set => reader.Settings = value;
    }

    /// <summary>While it is set, it gets the text of every token that is passed.</summary>
    public StringBuilder? Transcript { get; set; }

    public NestingGuard.Level Nest() => guard.Enter(Position);

    public Token Next()
    {
        var passed = Current;
        Transcript?.Append(passed).Append(passed.Is(";") ? '\n' : ' ');
        (Current, following) = (Following, null);
        return passed;
    }

    public bool At(string text) => Current.Is(text);

    public bool AtSymbol(params ReadOnlySpan<string> symbols) => Current.IsSymbol(symbols);

    /// <summary>
    /// Whether one of HP's words stands here as such, and not as a name that is being declared or used.
    /// </summary>
    public bool AtWord(string word) => At(word) && !Following.IsSymbol("=", ":", ",", "..", ":=");

    public bool Accept(string text)
    {
        bool isThere = At(text);
        if (isThere)
        {
            Next();
        }

        return isThere;
    }

    public bool AcceptWord(string word) => AtWord(word) && Accept(word);

    public Token Expect(string text) => At(text) ? Next() : throw Expected($"'{text}'");

    /// <summary>Hands on what was just parsed, once the token that must follow it is taken.</summary>
    public T Then<T>(T parsed, string expected)
    {
        Expect(expected);
        return parsed;
    }

    public Name Name()
    {
        var name = Current.Kind == TokenKind.Identifier ? Next() : throw Expected("a name");
        return new Name(name.Position, name.Text);
    }

    public List<T> List<T>(Func<T> parseItem, string separator = ",")
    {
        List<T> items = [parseItem()];
        while (Accept(separator))
        {
            items.Add(parseItem());
        }

        return items;
    }

    public List<T> ListUpTo<T>(string end, Func<T> parseItem, string separator = ",")
    {
        var items = List(parseItem, separator);
        return Accept(end) ? items : throw Expected($"'{separator}' or '{end}'");
    }

    public CompileAbortedException Error(string message) => diagnostics.Fatal(Position, message);

    public CompileAbortedException Unsupported(string feature) => Error($"{feature} is not supported");

    public CompileAbortedException Expected(string what)
    {
        string found = Current.Kind switch
        {
            TokenKind.End => "the end of the file",
            TokenKind.String => "a string",
            _ => $"'{Current.Text}'",
        };
        return Error($"expected {what}, but found {found}");
    }
}
