using Mpex.Compilers.Pascal.Source;
using Mpex.Compilers.Pascal.Tree;

namespace Mpex.Compilers.Pascal.Parsing;

internal sealed class StatementParser(TokenCursor tokens)
{
    private const int MaxLabel = 9999;

    private readonly ExpressionParser expressions = new(tokens);

    public Compound ParseCompound()
    {
        var (settings, begin) = (tokens.Settings, tokens.Expect("begin"));
        return ParseSequence("end") with { Position = begin.Position, Settings = settings };
    }

    private Compound ParseSequence(string end)
    {
        var statements = tokens.List(ParseStatement, ";");
        if (tokens.At("else") && statements is [.., If { Else: null }, Compound { Statements: [] }])
        {
            throw tokens.Error("a ';' before ELSE ends the IF statement: remove it");
        }

        return tokens.At(end)
            ? new Compound(statements, tokens.Next().Position)
            : throw tokens.Expected($"';' or '{end}'");
    }

    public Name ParseLabel()
    {
        bool isValid = int.TryParse(tokens.Current.Text, out int number) && tokens.Current.Kind == TokenKind.Integer
            && number <= MaxLabel;
        return isValid
            ? new Name(tokens.Next().Position, $"{number}")
            : throw tokens.Expected($"a label from 0 to {MaxLabel}");
    }

    private Statement ParseStatement()
    {
        using var level = tokens.Nest();
        var (position, settings) = (tokens.Position, tokens.Settings);
        Statement statement = tokens.Current.Kind switch
        {
            TokenKind.Integer => new Labeled(tokens.Then(ParseLabel(), ":"), ParseStatement()),
            TokenKind.Identifier => ParseSimpleStatement(),
            _ when tokens.At("begin") => ParseCompound(),
            _ when tokens.Accept("goto") => new Goto(ParseLabel()),
            _ when tokens.Accept("if") => ParseIf(),
            _ when tokens.Accept("case") => ParseCase(),
            _ when tokens.Accept("while") => new While(ExpressionBefore("do"), ParseStatement()),
            _ when tokens.Accept("repeat") => new Repeat(ParseSequence("until"), expressions.ParseExpression()),
            _ when tokens.Accept("for") => ParseFor(),
            _ when tokens.Accept("with") =>
                new With(tokens.ListUpTo("do", expressions.ParseFactor), ParseStatement()),
            _ => new Compound([]),
        };
        return statement with { Position = position, Settings = settings };
    }

    private Statement ParseSimpleStatement()
    {
        if (tokens.At("try") && tokens.Following is { Kind: TokenKind.Identifier }
            or { Text: "begin" or "if" or "for" or "while" })
        {
            throw tokens.Unsupported("TRY ... RECOVER");
        }

        var first = expressions.ParseFactor();
        return first switch
        {
            _ when tokens.Accept(":=") => new Assignment(first, expressions.ParseExpression()),
            Call call => new ProcedureCall(call),
            Name name when !tokens.At("=") => new ProcedureCall(new Call(name, [])),
            _ => throw tokens.Expected("':='"),
        };
    }

    private If ParseIf() =>
        new(ExpressionBefore("then"), ParseStatement(), tokens.Accept("else") ? ParseStatement() : null);

    // case = CASE expression OF {labels ":" statement ";"} [(OTHERWISE | ELSE) statements] END
    private Case ParseCase()
    {
        var selector = ExpressionBefore("of");
        var arms = new List<CaseArm>();
        while (!tokens.AtSymbol("end", "else") && !tokens.AtWord("otherwise"))
        {
            var labels = tokens.ListUpTo(":", expressions.ParseRange);
            arms.Add(new CaseArm(labels, tokens.AtWord("otherwise") ? new Compound([]) : ParseStatement()));
            if (!tokens.Accept(";"))
            {
                break;
            }
        }

        return tokens.Accept("otherwise") || tokens.Accept("else")
            ? new Case(selector, arms, ParseSequence("end"))
            : tokens.Then(new Case(selector, arms, null), "end");
    }

    private For ParseFor()
    {
        var control = tokens.Then(tokens.Name(), ":=");
        var first = expressions.ParseExpression();
        var direction = tokens.AtSymbol("to", "downto") ? tokens.Next() : throw tokens.Expected("'to' or 'downto'");
        return new For(control, first, direction.Is("downto"), ExpressionBefore("do"), ParseStatement());
    }

    private Expression ExpressionBefore(string word) => tokens.Then(expressions.ParseExpression(), word);
}
