using Mpex.Compilers.Cobol.Model;
using Mpex.Compilers.Cobol.Source;
using Mpex.Compilers.Common;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Cobol.Parsing;

// Conditions.
//
// A relation may leave out its subject, or its subject and operator, as in A = 1 OR 2 OR > 9. They are then those of
// the relation before it.
internal sealed class ConditionParser(
    TokenCursor tokens,
    OperandParser operands,
    SourceProgram program,
    NestingGuard guard)
{
    private (Expression Subject, Condition Operator)? previous;
    private bool allowsValue;

    public Test Parse() => Parse(orValue: false);

    /// <summary>Gives a <see cref="BareValue"/> for an expression that nothing tests.</summary>
    public Test ParseOrValue() => Parse(orValue: true);

    private Test Parse(bool orValue)
    {
        previous = null;
        allowsValue = orValue;
        return Disjunction();
    }

    private Test Disjunction()
    {
        var parts = tokens.Repeat(Conjunction, _ => tokens.Accept("OR"));
        return parts is [var only] ? only : new AnyOf(parts);
    }

    private Test Conjunction()
    {
        var parts = tokens.Repeat(Simple, _ => tokens.Accept("AND"));
        return parts is [var only] ? only : new AllOf(parts);
    }

    private Test Simple()
    {
        using var level = guard.Enter(tokens.Current.Position);
        if (previous is var (subject, _) && IsOperator(Predicate(0)))
        {
            return Finish(subject);
        }

        if (tokens.Accept("NOT"))
        {
            return new Negation(Simple());
        }

        if (tokens.At("(") && !ContinuesOperand(operands.DistancePastParentheses()))
        {
            tokens.Next();
            var inner = Disjunction();
            tokens.Expect(")");
            return inner;
        }

        if (NamedCondition() is { } named)
        {
            return named;
        }

        var operand = operands.Expression();
        if (IsOperator(Predicate(0)) || IsClassOrSign(Predicate(0)))
        {
            return Finish(operand);
        }

        if (previous is var (left, condition))
        {
            return new Relation(left, condition, operand);
        }

        return allowsValue
            ? new BareValue(operand)
            : throw tokens.Expected($"a comparison after {operand.Description}");
    }

    private Test? NamedCondition()
    {
        if (!tokens.Current.IsName)
        {
            return null;
        }

        int start = tokens.Index;
        var name = operands.QualifiedName();
        switch (program.Candidates(name.Name.Text, name.Qualifiers).FirstOrDefault())
        {
            case SwitchStatus status:
                return status.Test;
            case ConditionName:
                var condition = program.Resolve<ConditionName>(name, "a condition");
                var variable = operands.Subscripted(condition.Variable, name.Name);
                return new AnyOf([.. condition.Values.Select(range => Test.Within(variable, range.Low, range.High))]);
            default:
                tokens.Index = start;
                return null;
        }
    }

    // [IS] [NOT] {operator object | class | sign}
    private Test Finish(Expression subject)
    {
        tokens.Skip("IS");
        bool isNegated = tokens.Accept("NOT");
        if (IsClassOrSign(tokens.Current))
        {
            return ClassOrSign(subject, tokens.Next()).NegatedIf(isNegated);
        }

        var condition = isNegated ? Comparison().Negated() : Comparison();
        previous = (subject, condition);
        return new Relation(subject, condition, operands.Expression());
    }

    private Condition Comparison()
    {
        string word = tokens.Next().Text;
        tokens.Skip("THAN", "TO");
        bool orEqual = word is "GREATER" or "LESS" && tokens.AcceptPair("OR", "EQUAL");
        tokens.Skip("TO");
        return word switch
        {
            ">" or "GREATER" => orEqual ? Condition.GreaterOrEqual : Condition.Greater,
            "<" or "LESS" => orEqual ? Condition.LessOrEqual : Condition.Less,
            ">=" => Condition.GreaterOrEqual,
            "<=" => Condition.LessOrEqual,
            "<>" => Condition.NotEqual,
            _ => Condition.Equal,
        };
    }

    private Test ClassOrSign(Expression subject, Token word) => word.Text switch
    {
        "NUMERIC" => new ClassTest(subject, null),
        "ALPHABETIC" => new ClassTest(subject, [.. Letters('A'), .. Letters('a')]),
        "ALPHABETIC-UPPER" => new ClassTest(subject, Letters('A')),
        "ALPHABETIC-LOWER" => new ClassTest(subject, Letters('a')),
        _ when program.Find(word) is CharacterClass named => new ClassTest(subject, named.Members),
        _ => new Relation(
            OperandParser.RequireNumeric(subject),
            word.Is("POSITIVE") ? Condition.Greater : word.Is("NEGATIVE") ? Condition.Less : Condition.Equal,
            new NumberLiteral(word.Position, 0)),
    };

    private static byte[] Letters(char first) => [(byte)' ', .. Enumerable.Range(first, 26).Select(c => (byte)c)];

    private bool ContinuesOperand(int distance) =>
        tokens.Peek(distance).IsAny("+", "-", "*", "/", "**") || IsOperator(Predicate(distance))
            || IsClassOrSign(Predicate(distance));

    /// <summary>The token at a distance, or the one after IS and NOT.</summary>
    private Token Predicate(int distance)
    {
        distance += tokens.Peek(distance).Is("IS") ? 1 : 0;
        return tokens.Peek(tokens.Peek(distance).Is("NOT") ? distance + 1 : distance);
    }

    private static bool IsOperator(Token token) =>
        token.IsAny("=", "<", ">", "<=", ">=", "<>", "EQUAL", "EQUALS", "GREATER", "LESS");

    private bool IsClassOrSign(Token token) =>
        token.IsAny(
            "NUMERIC", "ALPHABETIC", "ALPHABETIC-UPPER", "ALPHABETIC-LOWER", "POSITIVE", "NEGATIVE", "ZERO", "ZEROS",
            "ZEROES")
        || program.Find(token) is CharacterClass;
}
