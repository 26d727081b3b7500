using Mpex.Compilers.C.Preprocessing;
using Mpex.Compilers.C.Semantics;
using Mpex.Compilers.C.Tree;
using Mpex.Compilers.C.Types;
using Mpex.Compilers.Common;

namespace Mpex.Compilers.C.Parsing;

/// <summary>Reads the statements of one function.</summary>
internal sealed class StatementParser(Parser parser, string functionName, FunctionType function)
{
    private readonly Dictionary<string, (Label Label, Token FirstUse)> labels = [];
    private Targets targets = new(null, null, null);

    public string FunctionName => functionName;

    public FunctionType Function => function;

    public List<CSymbol> VariableArrays { get; } = [];

    private TokenCursor Tokens => parser.Tokens;

    /// <summary>The parameters share the scope of the outermost block.</summary>
    public Compound ParseFunctionBody(Scope parameters, out SourcePosition end)
    {
        int errors = parser.Diagnostics.ErrorCount;
        var body = ParseBlock(parameters);
        end = Tokens.Peek(-1).Position;

        // After an error, a label may lie in text that was skipped.
        if (parser.Diagnostics.ErrorCount == errors)
        {
            foreach (var (_, use) in labels.Values.Where(entry => !entry.Label.IsDefined))
            {
                parser.Diagnostics.Error(use.Position, $"there is no label '{use.Text}' in '{functionName}'");
            }
        }

        return body;
    }

    // block: "{" { declaration | statement } "}"
    public Compound ParseBlock(Scope scope) => parser.Symbols.Within(scope, () =>
    {
        var open = Tokens.Expect("{");
        var statements = new List<Statement>();
        while (!Tokens.Current.Is("}"))
        {
            if (Tokens.IsAtEnd)
            {
                throw SourceErrorException.Fatal(open.Position, "this '{' has no '}'");
            }

            if (parser.Recovering(ParseStatement) is { } statement)
            {
                statements.Add(statement);
            }
        }

        parser.Pragmas.ApplyThoseReached();
        Tokens.Take();
        return new Compound(statements, open.Position);
    });

    // statement: { label } ( declaration | unlabeled-statement )
    private Statement ParseStatement()
    {
        using var level = parser.Guard.Enter(Tokens.Position);
        var position = Tokens.Position;
        var labeled = new List<Statement>();
        while (TryParseLabel() is { } label)
        {
            labeled.Add(new LabelDefinition(label, position));
        }

        if (labeled.Count > 0 && Tokens.Current.Is("}"))
        {
            return new Compound(labeled, position);
        }

        var statement = parser.Declarations.IsAtDeclaration ? parser.Declarations.Parse() : ParseUnlabeled();
        return labeled.Count == 0 ? statement : new Compound([.. labeled, statement], position);
    }

    private Statement ParseUnlabeled() => Tokens.Current.Text switch
    {
        "{" => ParseBlock(new Scope()),
        ";" => new Compound([], Tokens.Take().Position),
        "if" => ParseIf(),
        "switch" => ParseSwitch(),
        "while" => ParseWhile(),
        "do" => ParseDo(),
        "for" => parser.Symbols.Within(new Scope(), ParseFor),
        "goto" or "break" or "continue" => Terminated(ParseJump()),
        "return" => Terminated(ParseReturn()),
        "else" => throw new SourceErrorException(Tokens.Position, "this 'else' has no 'if'"),
        "__asm__" or "asm" when parser.Symbols.Find(Tokens.Current.Text) is null =>
            throw new SourceErrorException(Tokens.Position, "asm statements are not supported; assemble with ASMXL"),
        _ => Terminated(new ExpressionStatement(parser.Expressions.ParseExpression())),
    };

    private Statement Terminated(Statement statement)
    {
        Tokens.ExpectSemicolon();
        return statement;
    }

    // label: ( name | "case" constant [ "..." constant ] | "default" ) ":"
    private Label? TryParseLabel()
    {
        var first = Tokens.Current;
        Label label;
        if (first.Is("case") || first.Is("default"))
        {
            var cases = targets.Switch
                ?? throw new SourceErrorException(first.Position, $"'{first.Text}' is not in a switch");
            var low = Tokens.Take().Is("case") ? parser.Expressions.ParseConstant() : null;
            label = low is null
                ? cases.AddDefault(first.Position)
                : cases.Add(low, Tokens.TryTake("...") ? parser.Expressions.ParseConstant() : low);
        }
        else if (Tokens.IsAtName && Tokens.Peek().Is(":"))
        {
            label = NamedLabel(Tokens.Take());
            label.IsDefined = !label.IsDefined
                ? true
                : throw new SourceErrorException(first.Position, $"there is already a label '{first.Text}'");
        }
        else
        {
            return null;
        }

        Tokens.Expect(":");
        return label;
    }

    private Label NamedLabel(Token name)
    {
        labels.TryAdd(name.Text, (new Label(), name));
        return labels[name.Text].Label;
    }

    private Expression ParseCondition()
    {
        Tokens.Expect("(");
        var condition = Conversions.Condition(parser.Expressions.ParseExpression());
        Tokens.Expect(")");
        return condition;
    }

    // "if" "(" expression ")" statement [ "else" statement ]
    // A chain of else-ifs is read as a list, so that its length is not nesting.
    private IfStatement ParseIf()
    {
        var position = Tokens.Position;
        var arms = new List<(Expression, Statement)>();
        while (Tokens.TryTake("if"))
        {
            arms.Add((ParseCondition(), ParseStatement()));
            if (!Tokens.TryTake("else"))
            {
                return new IfStatement(arms, null, position);
            }
        }

        return new IfStatement(arms, ParseStatement(), position);
    }

    // "switch" "(" expression ")" statement
    private Compound ParseSwitch()
    {
        var position = Tokens.Take().Position;
        var value = Conversions.Promote(ParseCondition());
        if (value.Type is not IntegerType type)
        {
            throw new SourceErrorException(value.Position, $"a switch needs an integer, not '{value.Type}'");
        }

        var cases = new SwitchCases(type);
        var end = new Label();
        var body = ParseWith(targets with { Break = end, Switch = cases });
        var dispatch = new Dispatch(value, cases.Finish(parser.Diagnostics), cases.Default ?? end);
        return new Compound([dispatch, body, new LabelDefinition(end, position)], position);
    }

    // "while" "(" expression ")" statement
    private Loop ParseWhile()
    {
        var position = Tokens.Take().Position;
        var condition = ParseCondition();
        return ParseLoopBody(position) with { Condition = condition };
    }

    // "do" statement "while" "(" expression ")" ";"
    private Statement ParseDo()
    {
        var loop = ParseLoopBody(Tokens.Take().Position);
        Tokens.Expect("while");
        return Terminated(loop with { Condition = ParseCondition(), TestsFirst = false });
    }

    // "for" "(" ( declaration | [ expression ] ";" ) [ expression ] ";" [ expression ] ")" statement
    private Compound ParseFor()
    {
        var position = Tokens.Take().Position;
        Tokens.Expect("(");
        var start = parser.Declarations.IsAtDeclaration ? parser.Declarations.Parse()
            : ParseUpTo(";") is { } first ? new ExpressionStatement(first)
            : new Compound([], position);
        var condition = ParseUpTo(";") is { } test ? Conversions.Condition(test) : null;
        var step = ParseUpTo(")");
        return new Compound([start, ParseLoopBody(position) with { Condition = condition, Step = step }], position);
    }

    private Expression? ParseUpTo(string end)
    {
        var expression = Tokens.Current.Is(end) ? null : parser.Expressions.ParseExpression();
        Tokens.Expect(end);
        return expression;
    }

    private Loop ParseLoopBody(SourcePosition position)
    {
        var (next, end) = (new Label(), new Label());
        return new Loop(ParseWith(targets with { Break = end, Continue = next }), next, end, position);
    }

    private Statement ParseWith(Targets inner)
    {
        var outer = targets;
        targets = inner;
        try
        {
            return ParseStatement();
        }
        finally
        {
            targets = outer;
        }
    }

    // "goto" name | "break" | "continue"
    private Jump ParseJump()
    {
        var keyword = Tokens.Take();
        var target = keyword.Text switch
        {
            "goto" when Tokens.Current.Is("*") =>
                throw new SourceErrorException(keyword.Position, "computed goto is not supported"),
            "goto" => NamedLabel(Tokens.ExpectName("a label")),
            "break" =>
                targets.Break ?? throw new SourceErrorException(keyword.Position, "'break' is not in a loop or switch"),
            _ => targets.Continue ?? throw new SourceErrorException(keyword.Position, "'continue' is not in a loop"),
        };
        return new Jump(target, keyword.Position);
    }

    // "return" [ expression ]
    private ReturnStatement ParseReturn()
    {
        var position = Tokens.Take().Position;
        if (Tokens.Current.Is(";"))
        {
            return new ReturnStatement(null, position);
        }

        var value = parser.Expressions.ParseExpression();
        if (function.Result is not VoidType)
        {
            string where = $"the result of '{functionName}'";
            return new ReturnStatement(Conversions.Assign(value, function.Result, where, parser.Diagnostics), position);
        }

        if (value.Type is not VoidType)
        {
            parser.Diagnostics.Warning(position, $"'{functionName}' is void, so this value is not returned");
        }

        return new ReturnStatement(Conversions.Cast(value, CType.Void, position), position);
    }

    /// <summary>What break, continue and case refer to at this point.</summary>
    private sealed record Targets(Label? Break, Label? Continue, SwitchCases? Switch);
}
