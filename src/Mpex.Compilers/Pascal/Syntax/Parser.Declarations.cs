using System.Text;

namespace Mpex.Compilers.Pascal.Syntax;

// Declarations and types. As in HP Pascal, sections may repeat and come in any order.
internal sealed partial class Parser
{
    private bool StartsDefinition => token.Kind == TokenKind.Identifier
        && !IsWord("module") && !IsWord("import") && !IsWord("export") && !IsWord("implement");

    private List<Declaration> ParseDeclarations(bool headingsOnly = false)
    {
        using var level = guard.Enter(token.Position);
        var declarations = new List<Declaration>();
        while (true)
        {
            if (Accept("label"))
            {
                declarations.Add(new LabelSection(ParseListUpTo(";", ParseLabel)));
            }
            else if (Accept("const"))
            {
                declarations.AddRange(ParseSection(ParseConstant));
            }
            else if (Accept("type"))
            {
                declarations.Add(new TypeSection(ParseSection(() => (Then(ParseName(), "="), ParseType()))));
            }
            else if (Accept("var"))
            {
                declarations.AddRange(ParseSection(ParseVariables));
            }
            else if (token.Is("procedure") || token.Is("function"))
            {
                declarations.Add(ParseRoutine(headingsOnly));
            }
            else if (Accept("import"))
            {
                declarations.Add(new ImportSection(ParseListUpTo(";", ParseName), tokens.Options));
            }
            else if (token.Is("module") && !headingsOnly)
            {
                declarations.Add(Then(ParseModule(), ";"));
            }
            else
            {
                return declarations;
            }
        }
    }

    private List<T> ParseSection<T>(Func<T> parseDefinition)
    {
        var definitions = new List<T>();
        do
        {
            definitions.Add(Then(parseDefinition(), ";"));
        }
        while (StartsDefinition);
        return definitions;
    }

    // constant = name "=" expression | name ":" type "=" typed-value
    private ConstantDeclaration ParseConstant()
    {
        var name = ParseName();
        var type = Then(Accept(":") ? ParseType() : null, "=");
        return new ConstantDeclaration(name, type, type is null ? ParseExpression() : ParseTypedValue());
    }

    // typed-value = expression | "(" [field ":"] typed-value {("," | ";") [field ":"] typed-value} ")"
    private Expression ParseTypedValue()
    {
        using var level = guard.Enter(token.Position);
        var position = token.Position;
        if (!Accept("("))
        {
            return ParseExpression();
        }

        var elements = new List<Element>();
        do
        {
            var field = Following.Is(":") ? Then(ParseName(), ":") : null;
            elements.Add(new Element(ParseTypedValue(), Field: field));
        }
        while (Accept(",") || Accept(";"));
        return Then(new Components(position, elements), ")");
    }

    private VariableDeclaration ParseVariables() => new(ParseListUpTo(":", ParseName), ParseType());

    // module = MODULE name ";" [imports] EXPORT declarations IMPLEMENT declarations END
    private ModuleDeclaration ParseModule()
    {
        var text = transcript = new StringBuilder();
        Expect("module");
        var name = Then(ParseName(), ";");
        var exports = Then(ParseDeclarations(headingsOnly: true), "export");
        exports.AddRange(Then(ParseDeclarations(headingsOnly: true), "implement"));
        transcript = null;
        return new ModuleDeclaration(name, exports, Then(ParseDeclarations(), "end"), $"{text}end.");
    }

    // routine = heading ";" (FORWARD | EXTERNAL [language] | INTRINSIC | declarations compound) ";"
    private RoutineDeclaration ParseRoutine(bool isHeadingOnly)
    {
        var heading = ParseHeading();
        if (token.Is("option"))
        {
            throw Unsupported("OPTION in a routine's heading");
        }

        var before = tokens.Options;
        Expect(";");
        var directive = token.Is("forward") ? Directive.Forward
            : token.Is("external") ? Directive.External
            : token.Is("intrinsic") ? Directive.Intrinsic
            : Directive.None;

        // ALIAS and CHECK_FORMAL_PARM hold for one routine. After an exported heading they belong to the next.
        bool isExported = isHeadingOnly && directive == Directive.None;
        var options = isExported ? before : tokens.Options;
        tokens.Options = isExported && before != tokens.Options
            ? tokens.Options with { Alias = null }
            : tokens.Options with { Alias = null, FormalCheckLevel = 3 };
        if (isExported)
        {
            return new RoutineDeclaration(heading, options, Directive.Forward);
        }

        if (directive != Directive.None)
        {
            Advance();
            var language = directive == Directive.External && token.Kind == TokenKind.Identifier ? ParseName() : null;
            return Then(new RoutineDeclaration(heading, options, directive, language), ";");
        }

        var (declarations, body) = (ParseDeclarations(), ParseCompound());
        options = options with { Locality = tokens.Options.Locality };
        return Then(
            new RoutineDeclaration(heading, options, directive) { Declarations = declarations, Body = body },
            ";");
    }

    private Heading ParseHeading()
    {
        using var level = guard.Enter(token.Position);
        bool isFunction = Advance().Is("function");
        var name = ParseName();
        var parameters = Accept("(") ? ParseListUpTo(")", ParseFormalGroup, ";") : [];
        return new Heading(name, isFunction, parameters, isFunction && Accept(":") ? ParseName() : null);
    }

    private FormalGroup ParseFormalGroup()
    {
        if (token.Is("procedure") || token.Is("function"))
        {
            var heading = ParseHeading();
            return new FormalGroup([heading.Name], Passing.Value, new RoutineDenoter(heading));
        }

        var passing = Accept("var") ? Passing.Var : AcceptWord("anyvar") ? Passing.AnyVar : Passing.Value;
        return IsWord("readonly")
            ? throw Unsupported("a READONLY parameter")
            : new FormalGroup(ParseListUpTo(":", ParseName), passing, ParseFormalType());
    }

    // formal-type = name | [PACKED] ARRAY "[" bounds {";" bounds} "]" OF formal-type
    private TypeDenoter ParseFormalType()
    {
        using var level = guard.Enter(token.Position);
        bool isPacked = Accept("packed");
        if (!isPacked && !token.Is("array"))
        {
            return token.Kind == TokenKind.Identifier && !Following.Is("[")
                ? new NamedDenoter(ParseName())
                : throw diagnostics.Fatal(token.Position, "a parameter's type must be a name: declare it under TYPE");
        }

        TypeDenoter ParseBounds() => new BoundsDenoter(Then(ParseName(), ".."), Then(ParseName(), ":"), ParseName());
        return ParseArray(isPacked, ParseBounds, ";", ParseFormalType);
    }

    private TypeDenoter ParseType()
    {
        using var level = guard.Enter(token.Position);
        var position = token.Position;
        bool isPacked = Accept("packed");
        if (token.Is("array"))
        {
            return ParseArray(isPacked, ParseType, ",", ParseType);
        }

        if (Accept("record"))
        {
            return Then(new RecordDenoter(position, ParseFields(), isPacked), "end");
        }

        if (token.Is("set") || token.Is("file"))
        {
            bool isSet = Then(Advance(), "of").Is("set");
            return isSet ? new SetDenoter(ParseType()) : new FileDenoter(ParseType());
        }

        return isPacked ? throw Unexpected("ARRAY, RECORD, SET or FILE") : ParseSimpleType();
    }

    private TypeDenoter ParseSimpleType()
    {
        if (Accept("^"))
        {
            return new PointerDenoter(ParseName());
        }

        if (token.Is("procedure") || token.Is("function") || (token.Is("crunched") && !Following.Is(";")))
        {
            throw Unsupported($"a {token.Text.ToUpperInvariant()} type");
        }

        if (Accept("("))
        {
            return new EnumerationDenoter(ParseListUpTo(")", ParseName));
        }

        var first = ParseSimpleExpression();
        return first switch
        {
            _ when Accept("..") => new SubrangeDenoter(first, ParseSimpleExpression()),
            Name name => new NamedDenoter(name),
            Brackets { Prefix: Name { Text: "string" }, Elements: [var length] } => new StringDenoter(length.Value),
            _ => throw Unexpected("'..'"),
        };
    }

    private TypeDenoter ParseArray(
        bool isPacked,
        Func<TypeDenoter> parseIndex,
        string separator,
        Func<TypeDenoter> parseElement)
    {
        Expect("array");
        Expect("[");
        var indexes = Then(ParseListUpTo("]", parseIndex, separator), "of");
        indexes.Reverse();
        return indexes.Aggregate(parseElement(), (element, index) => new ArrayDenoter(index, element, isPacked));
    }

    // fields = {names ":" type ";"} [CASE [tag ":"] name OF {labels ":" "(" fields ")" ";"}]
    private FieldList ParseFields()
    {
        using var level = guard.Enter(token.Position);
        var fields = new List<VariableDeclaration>();
        for (bool more = true; more && token.Kind == TokenKind.Identifier; more = Accept(";") || token.Is("case"))
        {
            fields.Add(ParseVariables());
        }

        if (!Accept("case"))
        {
            return new FieldList(fields, null);
        }

        var first = ParseName();
        var part = Then(Accept(":") ? new VariantPart(first, ParseName(), []) : new VariantPart(null, first, []), "of");
        do
        {
            var labels = Then(ParseListUpTo(":", ParseRange), "(");
            part.Variants.Add((labels, Then(ParseFields(), ")")));
        }
        while (Accept(";") && !token.Is("end") && !token.Is(")"));
        return new FieldList(fields, part);
    }
}
