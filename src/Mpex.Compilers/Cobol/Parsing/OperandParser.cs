using System.Text;
using Mpex.Compilers.Cobol.Model;
using Mpex.Compilers.Cobol.Source;
using Mpex.Compilers.Common;

namespace Mpex.Compilers.Cobol.Parsing;

/// <summary>Literals, identifiers and arithmetic expressions.</summary>
internal sealed class OperandParser(TokenCursor tokens, SourceProgram program, NestingGuard guard, DateTime compileTime)
{
    public static bool StartsLiteral(Token token) => token.Kind is TokenKind.Number or TokenKind.Text || token.IsAny(
        "ZERO", "ZEROS", "ZEROES", "SPACE", "SPACES", "HIGH-VALUE", "HIGH-VALUES",
            "LOW-VALUE", "LOW-VALUES", "QUOTE", "QUOTES", "ALL");

    public static bool StartsOperand(Token token) => token.IsName || token.Is("FUNCTION") || StartsLiteral(token);

    public static Expression RequireNumeric(Expression operand) =>
        operand.IsNumeric ? operand : throw operand.Error($"{operand.Description} is not numeric");

    public QualifiedName QualifiedName(string what = "a data name")
    {
        var name = tokens.Name(what);
        var qualifiers = new List<string>();
        while (tokens.Accept("OF", "IN"))
        {
            qualifiers.Add(tokens.Name("a qualifier").Text);
        }

        return new QualifiedName(name, qualifiers);
    }

    public FileDefinition File() => program.Resolve<FileDefinition>(QualifiedName("a file name"), "a file");

    public Expression Literal()
    {
        bool isRepeated = tokens.Accept("ALL");
        var token = tokens.Current;
        Expression literal = token switch
        {
            { Kind: TokenKind.Number } when !isRepeated => Number(token),
            { Kind: TokenKind.Text } =>
                new TextLiteral(token.Position, Encoding.Latin1.GetBytes(token.Text), isRepeated),
            { Text: "ZERO" or "ZEROS" or "ZEROES" } => TextLiteral.Zeros(token.Position),
            _ => new TextLiteral(
                token.Position,
                [Figurative(token) ?? throw tokens.Expected("a literal")],
                IsRepeated: true),
        };
        tokens.Next();
        return literal;
    }

    /// <summary>A literal, an identifier or a function.</summary>
    public Expression Operand()
    {
        var token = tokens.Current;
        var definition = program.Find(token);
        if (StartsLiteral(token) || definition is SymbolicCharacter)
        {
            return Literal();
        }

        if (tokens.Accept("FUNCTION"))
        {
            return Function();
        }

        if (definition is null && Register(token) is { } register)
        {
            tokens.Next();
            return register;
        }

        return token.Kind == TokenKind.Word ? Identifier() : throw tokens.Expected("a data name or a literal");
    }

    public Expression NumericOperand() => RequireNumeric(Operand());

    public Reference Identifier()
    {
        var name = QualifiedName();
        var reference = Subscripted(program.ResolveItem(name), name.Name);
        if (!AtModifier())
        {
            return reference;
        }

        if (reference.Item is { Usage: not Usage.Display, Picture: not null })
        {
            throw reference.Error($"{name} is not USAGE DISPLAY, so no characters can be taken from it");
        }

        var (start, length) = Modifier();
        return reference with { Start = start, Length = length };
    }

    public Reference NumericIdentifier() => (Reference)RequireNumeric(Identifier());

    public List<Reference> Identifiers() => tokens.Repeat(Identifier, token => token.IsName);

    /// <summary>Parses the subscripts that follow the name of an item or of one of its conditions.</summary>
    public Reference Subscripted(DataItem item, Token name)
    {
        var subscripts = new List<Expression>();
        if (tokens.At("(") && !AtModifier())
        {
            tokens.Next();
            subscripts = tokens.Repeat(Subscript, token => !token.Is(")"));
            tokens.Next();
        }

        int wanted = item.Tables.Count;
        if (subscripts.Count != wanted)
        {
            throw name.Error(wanted == 0
                ? $"{name} is not in a table, so it takes no subscript"
                : $"{name} needs {wanted} subscript{(wanted > 1 ? "s" : "")}, not {subscripts.Count}");
        }

        return new Reference(name.Position, item) { Subscripts = subscripts };
    }

    /// <summary>An arithmetic expression, or one operand of any kind.</summary>
    public Expression Expression() => Chain(Term, "+", Operator.Add, "-", Operator.Subtract);

    /// <summary>The distance to the token after the parenthesis that closes the current one.</summary>
    public int DistancePastParentheses()
    {
        int distance = 0;
        int depth = 0;
        do
        {
            var token = tokens.Peek(distance++);
            depth += token.Is("(") ? 1 : token.Is(")") ? -1 : 0;
            if (token.Kind == TokenKind.End || token.Is(".") || token.IsVerb())
            {
                throw tokens.Current.Error("this parenthesis is not closed");
            }
        }
        while (depth > 0);
        return distance;
    }

    private Expression Term() => Chain(Power, "*", Operator.Multiply, "/", Operator.Divide);

    private Expression Power() => Chain(Factor, "**", Operator.Power, "**", Operator.Power);

    private Expression Chain(Func<Expression> operand, string first, Operator ifFirst, string second, Operator ifSecond)
    {
        var left = operand();
        while (tokens.At(first, second))
        {
            var chosen = tokens.Next().Is(first) ? ifFirst : ifSecond;
            left = new Operation(chosen, RequireNumeric(left), RequireNumeric(operand()));
        }

        return left;
    }

    private Expression Factor()
    {
        var token = tokens.Current;
        using var level = guard.Enter(token.Position);
        if (tokens.Accept("+", "-"))
        {
            var sign = token.Is("+") ? Operator.Add : Operator.Subtract;
            return new Operation(sign, new NumberLiteral(token.Position, 0), RequireNumeric(Factor()));
        }

        if (!tokens.Accept("("))
        {
            return Operand();
        }

        var inner = Expression();
        tokens.Expect(")");
        return inner;
    }

    private Expression Subscript()
    {
        var subscript = RequireNumeric(Expression());
        return subscript is NumberLiteral { Scale: > 0 } or Reference { Item.Picture.Scale: > 0 }
            ? throw subscript.Error("a subscript must be an integer")
            : subscript;
    }

    private bool AtModifier()
    {
        int depth = 0;
        for (int i = 0, end = tokens.At("(") ? DistancePastParentheses() : 0; i < end; i++)
        {
            depth += tokens.Peek(i).Is("(") ? 1 : tokens.Peek(i).Is(")") ? -1 : 0;
            if (depth == 1 && tokens.Peek(i).Is(":"))
            {
                return true;
            }
        }

        return false;
    }

    // (start : [length])
    private (Expression Start, Expression? Length) Modifier()
    {
        tokens.Expect("(");
        var start = RequireNumeric(Expression());
        tokens.Expect(":");
        var length = tokens.At(")") ? null : RequireNumeric(Expression());
        tokens.Expect(")");
        return (start, length);
    }

    private FunctionCall Function()
    {
        var name = tokens.Next();
        var signature = FunctionSignature.Of(name);
        var arguments = new List<Expression>();
        if (signature.Most > 0 && tokens.Accept("("))
        {
            arguments = tokens.Repeat(Expression, token => !token.Is(")"));
            tokens.Next();
        }

        var call = signature.Call(name, arguments);
        if (call.IsNumeric || !AtModifier())
        {
            return call;
        }

        var (start, length) = Modifier();
        return call with { Start = start, Length = length };
    }

    private Expression? Register(Token token) => token.Text switch
    {
        "CURRENT-DATE" => new ClockReading(token.Position, ClockFormat.CurrentDate),
        "TIME-OF-DAY" => new ClockReading(token.Position, ClockFormat.TimeOfDay),
        "WHEN-COMPILED" =>
            new TextLiteral(token.Position, Encoding.ASCII.GetBytes($"{compileTime:MM/dd/yy  HH:mm:ss}")),
        _ => null,
    };

    private byte? Figurative(Token token) => token.Text switch
    {
        "SPACE" or "SPACES" => (byte)' ',
        "QUOTE" or "QUOTES" => (byte)program.Settings.Quote,
        "LOW-VALUE" or "LOW-VALUES" => program.CollatingSequence?.Lowest ?? byte.MinValue,
        "HIGH-VALUE" or "HIGH-VALUES" => program.CollatingSequence?.Highest ?? byte.MaxValue,
        _ => (program.Find(token) as SymbolicCharacter)?.Value,
    };

    private static NumberLiteral Number(Token token)
    {
        string text = token.Text;
        if (text.Count(char.IsAsciiDigit) > CobolLimits.Digits)
        {
            throw token.Error($"a number has at most {CobolLimits.Digits} digits");
        }

        if (text[0] == '%')
        {
            return text.Any("89".Contains)
                ? throw token.Error("an octal number has no digit above 7")
                : new NumberLiteral(token.Position, Convert.ToInt64(text[1..], 8)) { IsOctal = true };
        }

        int scale = text.Contains('.') ? text.Length - text.IndexOf('.') - 1 : 0;
        return new NumberLiteral(token.Position, long.Parse(text.Replace(".", "")), scale) { Spelling = text };
    }
}
