using Mpex.Compilers.Pascal.Source;
using Mpex.Compilers.Pascal.Tree;

namespace Mpex.Compilers.Pascal.Parsing;

internal sealed class ExpressionParser(TokenCursor tokens)
{
    private bool IsComparing => tokens.AtSymbol("=", "<>", "<", "<=", ">", ">=", "in");

    // expression = simple [("=" | "<>" | "<" | "<=" | ">" | ">=" | IN) simple]
    public Expression ParseExpression()
    {
        var left = ParseSimpleExpression();
        var whole = IsComparing ? ParseRight(left, ParseSimpleExpression) : left;
        return IsComparing
            ? throw tokens.Error("put each comparison in parentheses, as in (a < b) and (b < c)")
            : whole;
    }

    // simple = ["+" | "-"] term {("+" | "-" | OR) term}
    public Expression ParseSimpleExpression()
    {
        var sum = tokens.AtSymbol("+", "-") ? new Unary(tokens.Position, tokens.Next().Text, ParseTerm()) : ParseTerm();
        while (tokens.AtSymbol("+", "-", "or"))
        {
            sum = ParseRight(sum, ParseTerm);
        }

        return sum;
    }

    public Expression ParseFactor()
    {
        using var level = tokens.Nest();
        var position = tokens.Position;
        return tokens.Current.Kind switch
        {
            TokenKind.Identifier => ParseDesignator(),
            TokenKind.Integer or TokenKind.Real or TokenKind.String => new Literal(tokens.Next()),
            _ when tokens.At("nil") => new Literal(tokens.Next()),
            _ when tokens.AtSymbol("not", "-", "+") => new Unary(position, tokens.Next().Text, ParseFactor()),
            _ when tokens.Accept("(") => new Parenthesized(position, tokens.Then(ParseExpression(), ")")),
            _ when tokens.At("[") => ParseBrackets(null),
            _ => throw tokens.Expected("an expression"),
        };
    }

    public Element ParseRange() => new(ParseExpression(), tokens.Accept("..") ? ParseExpression() : null);

    private Binary ParseRight(Expression left, Func<Expression> parseOperand)
    {
        var mark = tokens.Next();
        return new Binary(mark.Position, mark.Text, left, parseOperand());
    }

    // term = factor {("*" | "/" | DIV | MOD | AND) factor}
    private Expression ParseTerm()
    {
        var product = ParseFactor();
        while (tokens.AtSymbol("*", "/", "div", "mod", "and"))
        {
            product = ParseRight(product, ParseFactor);
        }

        return product;
    }

    // designator = name ["(" arguments ")"] {"[" elements "]" | "." name | "^"}
    private Expression ParseDesignator()
    {
        var name = tokens.Name();
        Expression designator = tokens.Accept("(")
            ? new Call(name, tokens.Accept(")") ? [] : tokens.ListUpTo(")", ParseArgument))
            : name;
        while (tokens.AtSymbol("[", ".", "^"))
        {
            designator = tokens.At("[") ? ParseBrackets(designator)
                : tokens.Accept(".") ? new Selection(designator, tokens.Name())
                : new Dereference(tokens.Next().Position, designator);
        }

        return designator;
    }

    private ActualParameter ParseArgument() => tokens.AtSymbol(",", ")")
        ? new ActualParameter(null)
        : new ActualParameter(
            ParseExpression(),
            tokens.Accept(":") ? ParseExpression() : null,
            tokens.Accept(":") ? ParseExpression() : null);

    private Brackets ParseBrackets(Expression? prefix) =>
        new(tokens.Expect("[").Position, prefix, tokens.Accept("]") ? [] : tokens.ListUpTo("]", ParseElement));

    // element = expression [".." expression] | field ":" expression | count OF expression
    private Element ParseElement()
    {
        var element = ParseRange();
        return element switch
        {
            { Value: Name field, High: null } when tokens.Accept(":") => new Element(ParseExpression(), Field: field),
            { High: null } when tokens.Accept("of") => new Element(ParseExpression(), Count: element.Value),
            _ => element,
        };
    }
}
