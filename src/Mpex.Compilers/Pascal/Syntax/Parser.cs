using System.Text;
using Mpex.Compilers.Common;

namespace Mpex.Compilers.Pascal.Syntax;

/// <summary>Recursive descent over HP Pascal. The first syntax error ends the compilation.</summary>
internal sealed partial class Parser
{
    private readonly TokenStream tokens;
    private readonly Diagnostics diagnostics;
    private readonly NestingGuard guard;
    private Token token;
    private Token? following;
    private StringBuilder? transcript;

    public Parser(TokenStream tokens, Diagnostics diagnostics)
    {
        (this.tokens, this.diagnostics) = (tokens, diagnostics);
        guard = new NestingGuard(diagnostics);
        token = tokens.Next();
    }

    private Token Following => following ??= tokens.Next();

    // unit = PROGRAM name ["(" names ")"] ";" declarations compound "." | module {";" module} "."
    public CompilationUnit ParseUnit()
    {
        CompilationUnit unit;
        if (token.Is("module"))
        {
            unit = new CompilationUnit(null, [], [], null);
            do
            {
                unit.Declarations.Add(ParseModule());
            }
            while (Accept(";") && token.Is("module"));
        }
        else
        {
            Expect("program");
            var name = ParseName();
            var parameters = Accept("(") ? ParseListUpTo(")", ParseName) : [];
            Expect(";");
            SkipUses();
            var declarations = ParseDeclarations();
            bool omitsBody = !tokens.Options.HasOuterBlock && token.Is(".");
            unit = new CompilationUnit(name, parameters, declarations, omitsBody ? null : ParseCompound());
        }

        // Whatever follows the period is not read: it may be the program's data.
        return token.Is(".") ? unit : throw Unexpected("'.'");
    }

    private void SkipUses()
    {
        var position = token.Position;
        if (Accept("uses"))
        {
            ParseListUpTo(";", ParseName);
            diagnostics.Warning(position, "USES has no effect: there are no units");
        }
    }

    private Token Advance()
    {
        var passed = token;
        transcript?.Append(passed).Append(passed.Is(";") ? '\n' : ' ');
        (token, following) = (Following, null);
        return passed;
    }

    private bool Accept(string text)
    {
        bool isThere = token.Is(text);
        if (isThere)
        {
            Advance();
        }

        return isThere;
    }

    private Token Expect(string text) => token.Is(text) ? Advance() : throw Unexpected($"'{text}'");

    /// <summary>
    /// Whether one of HP's words stands here as such, and not as a name that is being declared or used.
    /// </summary>
    private bool IsWord(string word) =>
        token.Is(word) && !(Following.Kind == TokenKind.Symbol && Following.Text is "=" or ":" or "," or ".." or ":=");

    private bool AcceptWord(string word) => IsWord(word) && Accept(word);

    private Name ParseName()
    {
        var name = token.Kind == TokenKind.Identifier ? Advance() : throw Unexpected("a name");
        return new Name(name.Position, name.Text);
    }

    private List<T> ParseList<T>(Func<T> parseItem, string separator = ",")
    {
        List<T> items = [parseItem()];
        while (Accept(separator))
        {
            items.Add(parseItem());
        }

        return items;
    }

    private List<T> ParseListUpTo<T>(string end, Func<T> parseItem, string separator = ",")
    {
        var items = ParseList(parseItem, separator);
        return Accept(end) ? items : throw Unexpected($"'{separator}' or '{end}'");
    }

    private T Then<T>(T parsed, string expected)
    {
        Expect(expected);
        return parsed;
    }

    private CompileAbortedException Unexpected(string expected)
    {
        string found = token.Kind switch
        {
            TokenKind.End => "the end of the file",
            TokenKind.String => "a string",
            _ => $"'{token.Text}'",
        };
        return diagnostics.Fatal(token.Position, $"expected {expected}, but found {found}");
    }

    private CompileAbortedException Unsupported(string feature) =>
        diagnostics.Fatal(token.Position, $"{feature} is not supported");
}
