// The CI's expressions, by precedence climbing. From loose to tight:
//
//   OR XOR;  AND;  NOT;  = <> < <= > >=;  BOR BXOR;  BAND;  LSL LSR CSL CSR;  + -;  * / MOD;  ^ (from the right);
//   unary + - BNOT;  then a number, string, name, call, ( expression ) or [ expression ].
using Mpex.Kernel.Sessions;
using Mpex.Kernel.Sessions.Variables;
using Mpex.Shell.Messages;
using Mpex.Shell.Syntax;

namespace Mpex.Shell.Interpreter.Expressions;

internal sealed class ExpressionParser
{
    private const int DeepestNesting = 100;
    private const int NotLevel = 3;
    private const int PowerLevel = 10;

    private readonly string text;
    private readonly int offset;
    private int position;
    private int depth;

    private ExpressionParser(Argument source) => (text, offset) = (source.Raw, source.Column);

    private int Column => offset + position;

    /// <param name="closingWord">THEN or DO, which may follow the expression.</param>
    public static CiValue Evaluate(Argument source, Session session, string closingWord = "")
    {
        var parser = new ExpressionParser(source);
        var expression = parser.ParseBinary(1);
        parser.Accept(closingWord);

        // A lone # starts a remark; before digits it marks a decimal number.
        return parser.PeekToken() is "" or "#" ? expression.Evaluate(session) : throw parser.Expected("an operator");
    }

    private static int LevelOf(string symbol) => symbol switch
    {
        "OR" or "XOR" => 1,
        "AND" => 2,
        "=" or "<>" or "<" or "<=" or ">" or ">=" => 4,
        "BOR" or "BXOR" => 5,
        "BAND" => 6,
        "LSL" or "LSR" or "CSL" or "CSR" => 7,
        "+" or "-" => 8,
        "*" or "/" or "MOD" => 9,
        "^" => PowerLevel,
        _ => 0,
    };

    private Expression ParseBinary(int lowestLevel)
    {
        if (++depth > DeepestNesting)
        {
            throw CiMessage.ExpressionTooDeep.Error(DeepestNesting).At(Column);
        }

        var left = ParseUnary();
        for (string symbol; LevelOf(symbol = PeekToken()) is var level && level >= lowestLevel;)
        {
            int column = Column;
            position += symbol.Length;
            left = new BinaryOperation(symbol, left, ParseBinary(level == PowerLevel ? level : level + 1), column);
        }

        depth--;
        return left;
    }

    private Expression ParseUnary()
    {
        string token = PeekToken();
        int column = Column;
        if (token is not ("NOT" or "BNOT" or "+" or "-"))
        {
            return ParsePrimary(token);
        }

        position += token.Length;
        if (token == "-" && Accept("2147483648"))
        {
            return new Literal(int.MinValue, column);
        }

        return new UnaryOperation(token, ParseBinary(token == "NOT" ? NotLevel : PowerLevel + 1), column);
    }

    private Expression ParsePrimary(string token)
    {
        int column = Column;
        switch (token)
        {
            case "(" or "[":
                position++;
                var inner = ParseBinary(1);
                Expect(token == "(" ? ")" : "]");
                return inner;
            case "\"" or "'":
                return ParseString();
            case "TRUE" or "FALSE":
                position += token.Length;
                return new Literal(token == "TRUE", column);
            case [(>= '0' and <= '9') or '$' or '%' or '#', ..]:
                return ParseNumber(token);
            case [var first, ..] when VariableTable.IsNameStart(first):
                position += token.Length;
                return Accept("(") ? ParseCall(token, column) : new NameReference(token, column);
            default:
                throw Expected("a number, string, variable or function");
        }
    }

    private Literal ParseString()
    {
        int start = position;
        position = Scanning.EndOfString(text, start);
        return position >= 0
            ? new Literal(Scanning.Unquote(text[start..position]), offset + start)
            : throw new SyntaxException(SyntaxFault.UnclosedQuote, text[start..]).At(offset + start);
    }

    private Literal ParseNumber(string token)
    {
        int column = Column;
        long value = Scanning.ParseNumber(token)
            ?? throw new SyntaxException(SyntaxFault.ExpectedNumber, token).At(column);
        position += token.Length;

        // Octal and hexadecimal numbers give the bits, so $FFFFFFFF is -1.
        long largest = token[0] is '$' or '%' ? uint.MaxValue : int.MaxValue;
        return value <= largest ? new Literal((int)value, column) : throw CiMessage.Overflow.Error().At(column);
    }

    private FunctionCall ParseCall(string name, int column)
    {
        var function = Function.Find(name) ?? throw CiMessage.UnknownFunction.Error(name).At(column);
        var arguments = new List<Expression?>();
        if (function.TakesText)
        {
            arguments.Add(ParseRawText());
        }
        else if (PeekToken() != ")")
        {
            do
            {
                arguments.Add(PeekToken() is "," or ")" ? null : ParseBinary(1));
            }
            while (Accept(","));
        }

        Expect(")");
        return new FunctionCall(function, arguments, column);
    }

    /// <summary>Up to the parenthesis that closes the call. A quote that is never closed is plain text.</summary>
    private Literal ParseRawText()
    {
        int start = position;
        for (int open = 0; position < text.Length && (open > 0 || text[position] != ')');)
        {
            open += text[position] == '(' ? 1 : text[position] == ')' ? -1 : 0;
            position = Scanning.SkipCharacterOrString(text, position);
        }

        return new Literal(text[start..position], offset + start);
    }

    /// <summary>The next word, number or symbol, in upper case; empty at the end.</summary>
    private string PeekToken()
    {
        position = Scanning.SkipBlanks(text, position);
        var rest = text.AsSpan(position);
        int end = rest switch
        {
            [] => position,
            ['<', '=' or '>', ..] or ['>', '=', ..] => position + 2,
            [var first, ..] when VariableTable.IsNamePart(first) || first is '$' or '%' or '#' =>
                Scanning.SkipWhile(text, position + 1, VariableTable.IsNamePart),
            _ => position + 1,
        };
        return text[position..end].ToUpperInvariant();
    }

    private bool Accept(string token)
    {
        bool found = PeekToken() == token;
        position += found ? token.Length : 0;
        return found;
    }

    private void Expect(string token)
    {
        if (!Accept(token))
        {
            throw Expected($"\"{token}\"");
        }
    }

    private CommandException Expected(string what) => CiMessage.Expected.Error(what).At(Column);
}
