using Mpex.Compilers.Cobol.Lowering;
using Mpex.Compilers.Cobol.Model;
using Mpex.Compilers.Cobol.Parsing;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Cobol.Statements;

/// <summary>
/// ADD, SUBTRACT, MULTIPLY, DIVIDE and COMPUTE. The operands are read once, before any result is stored.
/// </summary>
internal sealed class ArithmeticStatements(StatementCompiler compiler) : StatementGroup(compiler)
{
    private static readonly Phrase SizeError = new("ON", ["SIZE"], "ERROR");

    /// <summary>Set when a result does not fit, if the statement has a SIZE ERROR phrase.</summary>
    private Slot? failed;

    private sealed record Result(Expression Target, bool IsRounded);

    public void Add() => AddOrSubtract(Operator.Add, "TO", "END-ADD");

    public void Subtract() => AddOrSubtract(Operator.Subtract, "FROM", "END-SUBTRACT");

    // MULTIPLY a BY results | MULTIPLY a BY b GIVING results
    public void Multiply()
    {
        var factor = Operands.NumericOperand();
        Tokens.Expect("BY");
        Combine(Operator.Multiply, factor, Results());
        Finish("END-MULTIPLY");
    }

    // DIVIDE a INTO results | DIVIDE a {INTO | BY} b GIVING results [REMAINDER item]
    public void Divide()
    {
        var first = Operands.NumericOperand();
        if (Tokens.Expect("INTO", "BY").Is("INTO"))
        {
            Combine(Operator.Divide, first, Results());
        }
        else
        {
            var divisor = Operands.NumericOperand();
            Tokens.Expect("GIVING");
            Assign(new Operation(Operator.Divide, first, divisor), Results());
        }

        Finish("END-DIVIDE");
    }

    // COMPUTE results = expression
    public void Compute()
    {
        var results = Results();
        Tokens.Expect("=", "EQUAL");
        Assign(OperandParser.RequireNumeric(Operands.Expression()), results);
        Finish("END-COMPUTE");
    }

    private void AddOrSubtract(Operator op, string preposition, string terminator)
    {
        if (Tokens.Accept("CORRESPONDING", "CORR"))
        {
            Corresponding(op, preposition);
        }
        else
        {
            var terms = Tokens.Repeat(Operands.NumericOperand, OperandParser.StartsOperand);
            var sum = terms.Aggregate((left, right) => new Operation(Operator.Add, left, right));
            if (op == Operator.Add && Tokens.Accept("GIVING"))
            {
                Assign(sum, Results());
            }
            else
            {
                Tokens.Expect(preposition);
                Combine(op, sum, Results());
            }
        }

        Finish(terminator);
    }

    private void Corresponding(Operator op, string preposition)
    {
        var source = Operands.Identifier();
        Tokens.Expect(preposition);
        var pairs = Correspondence.Pairs(source, Operands.Identifier());
        bool isRounded = Tokens.Accept("ROUNDED");
        WatchSize();
        foreach (var (from, to) in pairs.Where(pair => pair.Source.IsNumeric && pair.Target.IsNumeric))
        {
            Update(op, Arithmetic.Evaluate(from), new Result(to, isRounded));
        }
    }

    /// <summary>Applies an operand to each of the results, or to the only one if GIVING follows.</summary>
    private void Combine(Operator op, Expression operand, List<Result> results)
    {
        results.ForEach(result => OperandParser.RequireNumeric(result.Target));
        if (results is [{ IsRounded: false } other] && Tokens.Accept("GIVING"))
        {
            Assign(new Operation(op, other.Target, operand), Results());
            return;
        }

        WatchSize();
        var value = Arithmetic.Evaluate(operand);
        results.ForEach(result => Update(op, value, result));
    }

    private void Update(Operator op, Number operand, Result result) => Attempt(onSizeError =>
    {
        var field = Receiver(result.Target);
        var old = Numbers.Load(field);
        var value = op == Operator.Divide
            ? Quotient(old, operand, result, onSizeError)
            : Arithmetic.Apply(op, old, operand);
        Numbers.Store(value, field, result.IsRounded, onSizeError);
    });

    private void Assign(Expression expression, List<Result> results)
    {
        if (expression is not Operation { Operator: Operator.Divide } division)
        {
            WatchSize();
            var value = Arithmetic.Evaluate(expression);
            results.ForEach(result =>
                Attempt(onSizeError => Numbers.Store(value, Receiver(result.Target), result.IsRounded, onSizeError)));
            return;
        }

        var remainder = results.Count == 1 && Tokens.Accept("REMAINDER") ? Operands.Identifier() : null;
        WatchSize();
        var dividend = Arithmetic.Evaluate(division.Left);
        var divisor = Arithmetic.Evaluate(division.Right);
        results.ForEach(result => Attempt(onSizeError =>
        {
            var quotient = Quotient(dividend, divisor, result, onSizeError);
            Numbers.Store(quotient, Receiver(result.Target), result.IsRounded, onSizeError);
            if (remainder is not null)
            {
                var taken =
                    Arithmetic.Apply(Operator.Multiply, Arithmetic.Truncate(quotient, ScaleOf(result)), divisor);
                Numbers.Store(
                    Arithmetic.Apply(Operator.Subtract, dividend, taken),
                    Receiver(remainder),
                    onSizeError: onSizeError);
            }
        }));
    }

    private Number Quotient(Number dividend, Number divisor, Result result, Block? onSizeError) =>
        Arithmetic.Divide(dividend, divisor, ScaleOf(result) + (result.IsRounded ? 1 : 0), onSizeError);

    private static int ScaleOf(Result result) => (result.Target as Reference)?.Item.Picture?.Scale ?? 0;

    private Field Receiver(Expression target) => target switch
    {
        Reference { Category: Category.Numeric or Category.NumericEdited } reference => Storage.Locate(reference),
        Reference => throw target.Error($"{target.Description} is not numeric, so it cannot take a result"),
        _ => throw target.Error("a literal cannot take a result; is GIVING missing?"),
    };

    private List<Result> Results() =>
        Tokens.Repeat(() => new Result(Operands.Operand(), Tokens.Accept("ROUNDED")), token => token.IsName);

    private void WatchSize() => failed = AtEither(SizeError) ? Variable(Flag(false)) : null;

    private void Attempt(Action<Block?> store)
    {
        if (failed is null)
        {
            store(null);
            return;
        }

        var onSizeError = Builder.NewLabel();
        var done = Builder.NewLabel();
        store(onSizeError);
        Builder.Jump(done);
        Builder.Place(onSizeError);
        Builder.Set(failed, Flag(true));
        Builder.Place(done);
    }

    private void Finish(string terminator)
    {
        if (failed is not null)
        {
            Handlers(SizeError, Builder.Get(failed));
        }

        Tokens.Skip(terminator);
    }
}
