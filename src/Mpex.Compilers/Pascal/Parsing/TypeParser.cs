using Mpex.Compilers.Pascal.Source;
using Mpex.Compilers.Pascal.Tree;

namespace Mpex.Compilers.Pascal.Parsing;

/// <summary>Types, and the headings of routines, which are the types of procedural parameters too.</summary>
internal sealed class TypeParser(TokenCursor tokens)
{
    private readonly ExpressionParser expressions = new(tokens);

    public VariableDeclaration ParseVariables() => new(tokens.ListUpTo(":", tokens.Name), ParseType());

    public Heading ParseHeading()
    {
        using var level = tokens.Nest();
        bool isFunction = tokens.Next().Is("function");
        var name = tokens.Name();
        var parameters = tokens.Accept("(") ? tokens.ListUpTo(")", ParseFormalGroup, ";") : [];
        return new Heading(name, isFunction, parameters, isFunction && tokens.Accept(":") ? tokens.Name() : null);
    }

    public TypeDenoter ParseType()
    {
        using var level = tokens.Nest();
        var position = tokens.Position;
        bool isPacked = tokens.Accept("packed");
        if (tokens.At("array"))
        {
            return ParseArray(isPacked, ParseType, ",", ParseType);
        }

        if (tokens.Accept("record"))
        {
            return tokens.Then(new RecordDenoter(position, ParseFields(), isPacked), "end");
        }

        if (tokens.At("set") || tokens.At("file"))
        {
            bool isSet = tokens.Then(tokens.Next(), "of").Is("set");
            return isSet ? new SetDenoter(ParseType()) : new FileDenoter(ParseType());
        }

        return isPacked ? throw tokens.Expected("ARRAY, RECORD, SET or FILE") : ParseSimpleType();
    }

    private FormalGroup ParseFormalGroup()
    {
        if (tokens.At("procedure") || tokens.At("function"))
        {
            var heading = ParseHeading();
            return new FormalGroup([heading.Name], Passing.Value, new RoutineDenoter(heading));
        }

        var passing = tokens.Accept("var") ? Passing.Var : tokens.AcceptWord("anyvar") ? Passing.AnyVar : Passing.Value;
        return tokens.AtWord("readonly")
            ? throw tokens.Unsupported("a READONLY parameter")
            : new FormalGroup(tokens.ListUpTo(":", tokens.Name), passing, ParseFormalType());
    }

    // formal-type = name | [PACKED] ARRAY "[" bounds {";" bounds} "]" OF formal-type
    private TypeDenoter ParseFormalType()
    {
        using var level = tokens.Nest();
        bool isPacked = tokens.Accept("packed");
        if (!isPacked && !tokens.At("array"))
        {
            return tokens.Current.Kind == TokenKind.Identifier && !tokens.Following.Is("[")
                ? new NamedDenoter(tokens.Name())
                : throw tokens.Error("a parameter's type must be a name: declare it under TYPE");
        }

        return ParseArray(isPacked, ParseBounds, ";", ParseFormalType);
    }

    // bounds = name ".." name ":" name
    private BoundsDenoter ParseBounds() =>
        new(tokens.Then(tokens.Name(), ".."), tokens.Then(tokens.Name(), ":"), tokens.Name());

    private TypeDenoter ParseSimpleType()
    {
        if (tokens.Accept("^"))
        {
            return new PointerDenoter(tokens.Name());
        }

        if (tokens.At("procedure") || tokens.At("function") || (tokens.At("crunched") && !tokens.Following.Is(";")))
        {
            throw tokens.Unsupported($"a {tokens.Current.Text.ToUpperInvariant()} type");
        }

        if (tokens.Accept("("))
        {
            return new EnumerationDenoter(tokens.ListUpTo(")", tokens.Name));
        }

        var first = expressions.ParseSimpleExpression();
        return first switch
        {
            _ when tokens.Accept("..") => new SubrangeDenoter(first, expressions.ParseSimpleExpression()),
            Name name => new NamedDenoter(name),
            Brackets { Prefix: Name { Text: "string" }, Elements: [var length] } => new StringDenoter(length.Value),
            _ => throw tokens.Expected("'..'"),
        };
    }

    private TypeDenoter ParseArray(
        bool isPacked,
        Func<TypeDenoter> parseIndex,
        string separator,
        Func<TypeDenoter> parseElement)
    {
        tokens.Expect("array");
        tokens.Expect("[");
        var indexes = tokens.Then(tokens.ListUpTo("]", parseIndex, separator), "of");
        indexes.Reverse();
        return indexes.Aggregate(parseElement(), (element, index) => new ArrayDenoter(index, element, isPacked));
    }

    // fields = {names ":" type ";"} [CASE [tag ":"] name OF {labels ":" "(" fields ")" ";"}]
    private FieldList ParseFields()
    {
        using var level = tokens.Nest();
        var fields = new List<VariableDeclaration>();
        while (tokens.Current.Kind == TokenKind.Identifier)
        {
            fields.Add(ParseVariables());
            if (!tokens.Accept(";"))
            {
                break;
            }
        }

        if (!tokens.Accept("case"))
        {
            return new FieldList(fields, null);
        }

        var first = tokens.Name();
        var part = tokens.Accept(":") ? new VariantPart(first, tokens.Name(), []) : new VariantPart(null, first, []);
        tokens.Expect("of");
        do
        {
            var labels = tokens.Then(tokens.ListUpTo(":", expressions.ParseRange), "(");
            part.Variants.Add((labels, tokens.Then(ParseFields(), ")")));
        }
        while (tokens.Accept(";") && !tokens.At("end") && !tokens.At(")"));
        return new FieldList(fields, part);
    }
}
