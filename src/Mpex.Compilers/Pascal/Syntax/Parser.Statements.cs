namespace Mpex.Compilers.Pascal.Syntax;

// Statements and expressions.
internal sealed partial class Parser
{
    private const int MaxLabel = 9999;

    private bool IsComparing => IsOperator("=", "<>", "<", "<=", ">", ">=", "in");

    // expression = simple [("=" | "<>" | "<" | "<=" | ">" | ">=" | IN) simple]
    public Expression ParseExpression()
    {
        var left = ParseSimpleExpression();
        var whole = IsComparing ? ParseRight(left, ParseSimpleExpression) : left;
        return IsComparing
            ? throw diagnostics.Fatal(token.Position, "put each comparison in parentheses, as in (a < b) and (b < c)")
            : whole;
    }

    private Compound ParseCompound()
    {
        var (options, begin) = (tokens.Options, Expect("begin"));
        return ParseSequence("end") with { Position = begin.Position, Options = options };
    }

    private Compound ParseSequence(string end)
    {
        var statements = ParseList(ParseStatement, ";");
        if (token.Is("else") && statements is [.., If { Else: null }, Compound { Statements: [] }])
        {
            throw diagnostics.Fatal(token.Position, "a ';' before ELSE ends the IF statement: remove it");
        }

        return token.Is(end) ? new Compound(statements, Advance().Position) : throw Unexpected($"';' or '{end}'");
    }

    private Name ParseLabel()
    {
        bool isValid = int.TryParse(token.Text, out int number) && token.Kind == TokenKind.Integer
            && number <= MaxLabel;
        return isValid ? new Name(Advance().Position, $"{number}") : throw Unexpected($"a label from 0 to {MaxLabel}");
    }

    private Statement ParseStatement()
    {
        using var level = guard.Enter(token.Position);
        var (position, options) = (token.Position, tokens.Options);
        Statement statement = token.Kind switch
        {
            TokenKind.Integer => new Labeled(Then(ParseLabel(), ":"), ParseStatement()),
            TokenKind.Identifier => ParseSimpleStatement(),
            _ when token.Is("begin") => ParseCompound(),
            _ when Accept("goto") => new Goto(ParseLabel()),
            _ when Accept("if") =>
                new If(Then(ParseExpression(), "then"), ParseStatement(), Accept("else") ? ParseStatement() : null),
            _ when Accept("case") => ParseCase(),
            _ when Accept("while") => new While(Then(ParseExpression(), "do"), ParseStatement()),
            _ when Accept("repeat") => new Repeat(ParseSequence("until"), ParseExpression()),
            _ when Accept("for") => ParseFor(),
            _ when Accept("with") => new With(ParseListUpTo("do", ParseFactor), ParseStatement()),
            _ => new Compound([]),
        };
        return statement with { Position = position, Options = options };
    }

    private Statement ParseSimpleStatement()
    {
        if (token.Is("try")
            && (Following.Kind == TokenKind.Identifier || Following.Text is "begin" or "if" or "for" or "while"))
        {
            throw Unsupported("TRY ... RECOVER");
        }

        var first = ParseFactor();
        return first switch
        {
            _ when Accept(":=") => new Assignment(first, ParseExpression()),
            Call call => new ProcedureCall(call),
            Name name when !token.Is("=") => new ProcedureCall(new Call(name, [])),
            _ => throw Unexpected("':='"),
        };
    }

    // case = CASE expression OF {labels ":" statement ";"} [(OTHERWISE | ELSE) statements] END
    private Case ParseCase()
    {
        var selector = Then(ParseExpression(), "of");
        var arms = new List<CaseArm>();
        for (bool more = true; more && !IsOperator("end", "else") && !IsWord("otherwise"); more = Accept(";"))
        {
            var labels = ParseListUpTo(":", ParseRange);
            arms.Add(new CaseArm(labels, IsWord("otherwise") ? new Compound([]) : ParseStatement()));
        }

        return Accept("otherwise") || Accept("else")
            ? new Case(selector, arms, ParseSequence("end"))
            : Then(new Case(selector, arms, null), "end");
    }

    private For ParseFor()
    {
        var (control, first) = (Then(ParseName(), ":="), ParseExpression());
        bool isDownward = IsOperator("to", "downto") ? Advance().Is("downto") : throw Unexpected("'to' or 'downto'");
        return new For(control, first, isDownward, Then(ParseExpression(), "do"), ParseStatement());
    }

    private bool IsOperator(params ReadOnlySpan<string> operators) =>
        token.Kind == TokenKind.Symbol && operators.Contains(token.Text);

    private Binary ParseRight(Expression left, Func<Expression> parseOperand)
    {
        var mark = Advance();
        return new Binary(mark.Position, mark.Text, left, parseOperand());
    }

    // simple = ["+" | "-"] term {("+" | "-" | OR) term}
    private Expression ParseSimpleExpression()
    {
        var sum = IsOperator("+", "-") ? new Unary(token.Position, Advance().Text, ParseTerm()) : ParseTerm();
        while (IsOperator("+", "-", "or"))
        {
            sum = ParseRight(sum, ParseTerm);
        }

        return sum;
    }

    // term = factor {("*" | "/" | DIV | MOD | AND) factor}
    private Expression ParseTerm()
    {
        var product = ParseFactor();
        while (IsOperator("*", "/", "div", "mod", "and"))
        {
            product = ParseRight(product, ParseFactor);
        }

        return product;
    }

    private Expression ParseFactor()
    {
        using var level = guard.Enter(token.Position);
        var position = token.Position;
        return token.Kind switch
        {
            TokenKind.Identifier => ParseDesignator(),
            TokenKind.Integer or TokenKind.Real or TokenKind.String => new Literal(Advance()),
            _ when token.Is("nil") => new Literal(Advance()),
            _ when IsOperator("not", "-", "+") => new Unary(position, Advance().Text, ParseFactor()),
            _ when Accept("(") => new Parenthesized(position, Then(ParseExpression(), ")")),
            _ when token.Is("[") => ParseBrackets(null),
            _ => throw Unexpected("an expression"),
        };
    }

    // designator = name ["(" arguments ")"] {"[" elements "]" | "." name | "^"}
    private Expression ParseDesignator()
    {
        var name = ParseName();
        Expression designator = Accept("(")
            ? new Call(name, Accept(")") ? [] : ParseListUpTo(")", ParseArgument))
            : name;
        while (IsOperator("[", ".", "^"))
        {
            designator = token.Is("[") ? ParseBrackets(designator)
                : Accept(".") ? new Selection(designator, ParseName())
                : new Dereference(Advance().Position, designator);
        }

        return designator;
    }

    private ActualParameter ParseArgument() => IsOperator(",", ")")
        ? new ActualParameter(null)
        : new ActualParameter(
            ParseExpression(),
            Accept(":") ? ParseExpression() : null,
            Accept(":") ? ParseExpression() : null);

    private Brackets ParseBrackets(Expression? prefix) =>
        new(Expect("[").Position, prefix, Accept("]") ? [] : ParseListUpTo("]", ParseElement));

    // element = expression [".." expression] | field ":" expression | count OF expression
    private Element ParseElement()
    {
        var element = ParseRange();
        return element switch
        {
            { Value: Name field, High: null } when Accept(":") => new Element(ParseExpression(), Field: field),
            { High: null } when Accept("of") => new Element(ParseExpression(), Count: element.Value),
            _ => element,
        };
    }

    private Element ParseRange() => new(ParseExpression(), Accept("..") ? ParseExpression() : null);
}
