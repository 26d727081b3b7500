using Mpex.Compilers.Cobol.Model;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Cobol.Lowering;

/// <summary>Conditions, as branches. An operand is evaluated only if the outcome is still open.</summary>
internal sealed class Branches(ProcedureContext context) : ProcedurePart(context)
{
    public void JumpIf(Test test, Block target) => Jump(test, when: true, target);

    public void JumpUnless(Test test, Block target) => Jump(test, when: false, target);

    private void Jump(Test test, bool when, Block target)
    {
        switch (test)
        {
            case Negation negation:
                Jump(negation.Operand, !when, target);
                break;
            case AllOf all:
                Combine(all.Operands, decisive: false, when, target);
                break;
            case AnyOf any:
                Combine(any.Operands, decisive: true, when, target);
                break;
            default:
                var outcome = Evaluate(test);
                var next = Builder.NewLabel();
                Builder.Branch(outcome, when ? target : next, when ? next : target);
                Builder.Place(next);
                break;
        }
    }

    /// <summary>The first operand with the decisive outcome gives the whole that outcome.</summary>
    private void Combine(IReadOnlyList<Test> operands, bool decisive, bool when, Block target)
    {
        var next = Builder.NewLabel();
        foreach (var operand in operands)
        {
            Jump(operand, decisive, decisive == when ? target : next);
        }

        Builder.Jump(decisive == when ? next : target);
        Builder.Place(next);
    }

    private Value Evaluate(Test test) => test switch
    {
        Relation { Left.IsNumeric: true, Right.IsNumeric: true } relation =>
            Arithmetic.Compare(
                relation.Condition,
                Arithmetic.Evaluate(relation.Left),
                Arithmetic.Evaluate(relation.Right)),
        Relation relation => CompareCharacters(relation),
        ClassTest classTest => IsOfClass(classTest),
        SwitchTest status =>
            Builder.Compare(Condition.Equal, Runtime.Ask("SWITCH", Int(status.Number)), Flag(status.IsOn)),
        _ => throw ((BareValue)test).Value.Error("this is not a condition"),
    };

    private Value CompareCharacters(Relation relation)
    {
        var left = CharactersOf(relation.Left, relation.Right);
        var right = CharactersOf(relation.Right, relation.Left);
        var condition = relation.Condition;
        if (left.IsRepeated)
        {
            (left, right, condition) = (right, left, condition.Swapped());
        }

        var ranks = Program.CollatingSequence is { } alphabet ? Runtime.Literal(alphabet.Ranks).Address : null;
        if (ranks is null && left.Length is { IsConstant: true, Constant: 1 }
            && right.Length is { IsConstant: true, Constant: 1 })
        {
            return Builder.Compare(
                condition,
                Builder.Load(IrType.U8, left.Address),
                Builder.Load(IrType.U8, right.Address));
        }

        string routine = right.IsRepeated ? "COMPARE_ALL" : "COMPARE";
        return Builder.Compare(
            condition,
            Runtime.Ask(routine, left.Address, left.Length, right.Address, right.Length, ranks ?? Runtime.Null),
            0);
    }

    // A numeric item meets a figurative constant as it is, which is how programs look for blanks in one.
    private Text CharactersOf(Expression operand, Expression other) =>
        other is TextLiteral { IsRepeated: true, Bytes: [< (byte)'0' or > (byte)'9'] }
            ? Moves.BytesOf(operand)
            : Moves.TextOf(operand);

    private Value IsOfClass(ClassTest test)
    {
        var operand = Storage.Fix(test.Operand);
        if (test.Members is null && operand is Field { Category: Category.Numeric, Item: { } item } field)
        {
            return Runtime.Ask("IS_NUMERIC", field.Address, Int(NumericItems.FormatOf(item)));
        }

        var text = Moves.BytesOf(operand);
        var members = Runtime.Literal(test.Members ?? [.. "0123456789"u8]);
        return Runtime.Ask("IS_OF_CLASS", text.Address, text.Length, members.Address, members.Length);
    }
}
