using Mpex.Compilers.C.Preprocessing;
using Mpex.Compilers.C.Semantics;
using Mpex.Compilers.C.Tree;
using Mpex.Compilers.C.Types;
using Mpex.Compilers.Common;

namespace Mpex.Compilers.C.Parsing;

/// <summary>Reads expressions by precedence climbing. <see cref="Operators"/> checks and builds the nodes.</summary>
internal sealed class ExpressionParser(Parser parser)
{
    private readonly PrimaryParser primaries = new(parser);

    private TokenCursor Tokens => parser.Tokens;

    // expression: assignment { "," assignment }
    public Expression ParseExpression()
    {
        var expression = ParseAssignment();
        while (Tokens.TryTake(","))
        {
            expression = new Sequence(expression, Conversions.Value(ParseAssignment()));
        }

        return expression;
    }

    public IntegerConstant ParseConstant()
    {
        var position = Tokens.Position;
        return ParseChoice() is IntegerConstant { Type: IntegerType } constant
            ? constant
            : throw new SourceErrorException(position, "an integer constant is needed here");
    }

    // assignment: choice [ assignment-operator assignment ]
    public Expression ParseAssignment()
    {
        var target = ParseChoice();
        var sign = Tokens.Current;
        if (sign is not { Kind: TokenKind.Punctuator, Text: [.., '='] })
        {
            return target;
        }

        using var level = parser.Guard.Enter(Tokens.Take().Position);
        return sign.Is("=")
            ? parser.Operators.Assignment(target, ParseAssignment())
            : parser.Operators.Update(Describe(sign.Text[..^1]).Operator, sign, target, ParseAssignment(), false);
    }

    // choice: binary [ "?" [ expression ] ":" choice ]
    private Expression ParseChoice()
    {
        var condition = ParseBinary(1);
        if (!Tokens.Current.Is("?"))
        {
            return condition;
        }

        var sign = Tokens.Take();
        using var level = parser.Guard.Enter(sign.Position);
        var whenTrue = condition;
        if (!Tokens.Current.Is(":"))
        {
            whenTrue = ParseExpression();
        }
        else if (condition is not IntegerConstant)
        {
            // GNU's "a ?: b" evaluates a once.
            var value = Conversions.Value(condition);
            whenTrue = Places.Of(new CSymbol("", value.Type, Storage.Automatic, sign.Position), sign.Position);
            condition = new Assignment(whenTrue, value);
        }

        Tokens.Expect(":");
        return parser.Operators.Choice(condition, sign, whenTrue, ParseChoice());
    }

    // binary: cast { binary-operator cast }
    private Expression ParseBinary(int lowest)
    {
        var left = ParseCast();
        while (Describe(Tokens.Current.Text) is var (precedence, operation) && precedence >= lowest)
        {
            var sign = Tokens.Take();
            var right = ParseBinary(precedence + 1);
            left = sign.Text is "&&" or "||"
                ? Operators.Logical(sign.Is("&&"), left, right)
                : parser.Operators.Binary(operation, sign, left, right);
        }

        return left;
    }

    private static (int Precedence, Operator Operator) Describe(string sign) => sign switch
    {
        "||" => (1, Operator.Or),
        "&&" => (2, Operator.And),
        "|" => (3, Operator.Or),
        "^" => (4, Operator.Xor),
        "&" => (5, Operator.And),
        "==" => (6, Operator.Equal),
        "!=" => (6, Operator.NotEqual),
        "<" => (7, Operator.Less),
        "<=" => (7, Operator.LessOrEqual),
        ">" => (7, Operator.Greater),
        ">=" => (7, Operator.GreaterOrEqual),
        "<<" => (8, Operator.ShiftLeft),
        ">>" => (8, Operator.ShiftRight),
        "+" => (9, Operator.Add),
        "-" => (9, Operator.Subtract),
        "*" => (10, Operator.Multiply),
        "/" => (10, Operator.Divide),
        "%" => (10, Operator.Remainder),
        _ => default,
    };

    // cast: "(" type-name ")" ( cast | braced-initializer { postfix } ) | unary
    private Expression ParseCast()
    {
        var position = Tokens.Position;
        using var level = parser.Guard.Enter(position);
        if (TryParseParenthesizedType() is not { } declarator)
        {
            return ParseUnary();
        }

        return Tokens.Current.Is("{")
            ? ParseCompoundLiteral(declarator.Type)
            : AfterSizes(declarator, Conversions.Cast(ParseCast(), declarator.Type, position));
    }

    private Declarator? TryParseParenthesizedType()
    {
        if (!Tokens.Current.Is("(") || !parser.Specifiers.StartsAt(1))
        {
            return null;
        }

        Tokens.Take();
        var declarator = parser.Declarators.ParseAbstract();
        Tokens.Expect(")");
        return declarator;
    }

    private static Expression AfterSizes(Declarator declarator, Expression value) =>
        Enumerable.Reverse(declarator.RuntimeSizes).Aggregate(value, (rest, size) => new Sequence(size, rest));

    private Expression ParseCompoundLiteral(CType type)
    {
        var storage = parser.Body is null ? Storage.Static : Storage.Automatic;
        var symbol = new CSymbol("", type, storage, Tokens.Position) { IsLocal = true };
        parser.Initializers.Parse(symbol);
        if (storage == Storage.Automatic)
        {
            return ParsePostfix(new CompoundLiteral(symbol, symbol.Position));
        }

        parser.Symbols.Define(symbol);
        return ParsePostfix(Places.Of(symbol, symbol.Position));
    }

    // unary: unary-operator cast | ( "sizeof" | "_Alignof" ) ( unary | "(" type-name ")" ) | primary { postfix }
    private Expression ParseUnary()
    {
        var sign = Tokens.Current;
        if (sign.Text is not ("+" or "-" or "~" or "!" or "*" or "&" or "++" or "--" or "&&" or "sizeof" or "_Alignof"))
        {
            return ParsePostfix(primaries.Parse());
        }

        Tokens.Take();
        return sign.Text switch
        {
            "sizeof" or "_Alignof" => ParseMeasure(sign),
            "&&" => throw new SourceErrorException(sign.Position, "the address of a label is not supported"),
            "*" => Places.Follow(ParseCast(), "*", sign.Position),
            "&" => Places.Address(ParseCast(), sign.Position),
            "++" or "--" => Increment(sign, ParseCast(), yieldsOld: false),
            _ => Operators.Unary(sign, ParseCast()),
        };
    }

    private Expression ParseMeasure(Token keyword)
    {
        var declarator = TryParseParenthesizedType();
        var operand = declarator is null ? ParseCast()
            : Tokens.Current.Is("{") ? ParseCompoundLiteral(declarator.Type)
            : null;
        var type = operand?.Type ?? declarator!.Type;
        if (operand is MemberAccess { Member.Bits: not null })
        {
            throw new SourceErrorException(keyword.Position, $"'{keyword.Text}' cannot be applied to a bit field");
        }

        if (keyword.Is("_Alignof"))
        {
            int alignment = (operand as SymbolReference)?.Symbol.Alignment ?? type.Alignment;
            return new IntegerConstant(alignment, CType.UnsignedInt, keyword.Position);
        }

        var size = Places.SizeOf(type, keyword.Position);
        return declarator is null ? size : AfterSizes(declarator, size);
    }

    // postfix: "[" expression "]" | arguments | ( "." | "->" ) name | "++" | "--"
    private Expression ParsePostfix(Expression operand)
    {
        while (Tokens.Current.Text is "[" or "(" or "." or "->" or "++" or "--")
        {
            var sign = Tokens.Take();
            operand = sign.Text switch
            {
                "[" => ParseSubscript(operand, sign),
                "(" => parser.Operators.Call(operand, ParseArguments(), operand.Position),
                "." => ParseMember(operand),
                "->" => ParseMember(Places.Follow(operand, "->", sign.Position)),
                _ => Increment(sign, operand, yieldsOld: true),
            };
        }

        return operand;
    }

    /// <summary>Reads a call's arguments and the closing parenthesis.</summary>
    public List<Expression> ParseArguments()
    {
        var arguments = new List<Expression>();
        while (arguments.Count == 0 ? !Tokens.Current.Is(")") : Tokens.TryTake(","))
        {
            arguments.Add(ParseAssignment());
        }

        Tokens.Expect(")");
        return arguments;
    }

    /// <summary>Reads a subscript and the closing bracket.</summary>
    public Expression ParseSubscript(Expression array, Token open)
    {
        var index = ParseExpression();
        Tokens.Expect("]");
        var sum = parser.Operators.Binary(Operator.Add, open with { Text = "[]" }, array, index);
        return Places.Follow(sum, "[]", array.Position);
    }

    public Expression ParseMember(Expression record)
    {
        var name = Tokens.ExpectName("the name of a member");
        return Places.Member(record, name.Text, name.Position);
    }

    private Expression Increment(Token sign, Expression target, bool yieldsOld)
    {
        var operation = sign.Is("++") ? Operator.Add : Operator.Subtract;
        return parser.Operators.Update(operation, sign, target, Operators.Integer(1, sign.Position), yieldsOld);
    }
}
