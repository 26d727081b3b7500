using Mpex.Compilers.Backend.Flow;
using Mpex.Compilers.Backend.Machine;
using Mpex.Compilers.Ir;
using static Mpex.Compilers.Backend.Selection.Spelling;

namespace Mpex.Compilers.Backend.Selection;

/// <summary>Instructions for comparisons, and for the ends of blocks.</summary>
internal sealed class BranchSelector(FlowGraph graph, Emitter output, CallSelector calls, StackSelector stack)
{
    private static string Completer(Condition condition) => condition switch
    {
        Condition.Equal => "=",
        Condition.NotEqual => "<>",
        Condition.Less => "<",
        Condition.LessOrEqual => "<=",
        Condition.Greater => ">",
        Condition.GreaterOrEqual => ">=",
        Condition.LessUnsigned => "<<",
        Condition.LessOrEqualUnsigned => "<<=",
        Condition.GreaterUnsigned => ">>",
        _ => ">>=",
    };

    // With a NaN "not less" differs from "greater or equal", so the opposite test of reals has its own spelling.
    private static string RealNullifier(Value compare, bool holds)
    {
        bool isInequality = compare.Condition == Condition.NotEqual;
        string relation = isInequality ? "=" : Completer(compare.Condition);
        string half = Half(compare[0].Type);
        string negation = holds == isInequality ? "!" : "";
        return $"fcmp,{Format(compare[0].Type)},{negation}{relation} @a{half},@b{half}\nftest";
    }

    private static BranchTest RegisterTest(Condition condition) =>
        new($"comb,{Completer(condition)}", "@a,@b", $"comclr,{Completer(condition)} @a,@b,%r0");

    // The immediate is the left operand of these instructions.
    private static BranchTest ImmediateTest(Condition condition, long immediate)
    {
        string completer = Completer(condition.Swapped());
        return new($"comib,{completer}", $"{immediate},@a", $"comiclr,{completer} {immediate},@a,%r0");
    }

    public void SelectCompare(Value compare)
    {
        var (x, y) = (compare[0], compare[1]);
        var opposite = compare.Condition.Negated();
        if (x.Type.IsFloat())
        {
            output.Emit(
                $"{RealNullifier(compare, true)}\nor,tr %r0,%r0,@d\nldi 1,@d",
                compare.Id,
                output.Register(x),
                output.Register(y),
                Traits.Indivisible);
        }
        else if (y.IsImmediate(11))
        {
            output.Emit(
                $"comiclr,{Completer(opposite.Swapped())} {y.Constant},@a,@d\nldi 1,@d",
                compare.Id,
                output.Register(x),
                Registers.None,
                Traits.Indivisible);
        }
        else
        {
            output.Emit(
                $"comclr,{Completer(opposite)} @a,@b,@d\nldi 1,@d",
                compare.Id,
                output.Register(x),
                output.Register(y),
                Traits.Indivisible);
        }
    }

    public void SelectExit(Value exit)
    {
        var operands = new MachineInstruction("") { Traits = Traits.Pinned };
        switch (exit.Op)
        {
            case Op.Branch:
                output.Current.Exit = ExitKind.Branch;
                (output.Current.Tests, operands.A, operands.B) = Tests(exit[0]);
                break;
            case Op.Switch:
                output.Current.Exit = ExitKind.Table;
                output.Current.Table = (int[])exit.Detail!;
                operands.A = output.Register(exit[0]);
                break;
            case Op.Return:
                output.Current.Exit = ExitKind.Return;
                operands = operands with { AlsoReads = exit.Operands is [var result] ? calls.MoveResult(result) : 0 };
                break;
            case Op.ResumeContext:
                output.Current.Exit = ExitKind.None;
                stack.SelectResume(exit);
                break;
            case Op.Unreachable:
                // This also keeps the return address of a last call inside the procedure.
                output.Current.Exit = ExitKind.None;
                output.Emit("break 0,0", Registers.None, traits: Traits.Pinned);
                break;
            default:
                output.Current.Exit = ExitKind.Jump;
                break;
        }

        output.Emit(operands);
    }

    private (BranchTest[] Tests, int A, int B) Tests(Value test)
    {
        if (test.Op == Op.And && test[1].IsConstant && uint.IsPow2((uint)test[1].Constant))
        {
            uint bit = uint.LeadingZeroCount((uint)test[1].Constant);
            BranchTest set = new("bb,<", $"@a,{bit}", $"extru,<> @a,{bit},1,%r0");
            BranchTest clear = new("bb,>=", $"@a,{bit}", $"extru,= @a,{bit},1,%r0");
            return ([set, clear], output.Register(test[0]), Registers.None);
        }

        var (condition, x, y) = test.Op == Op.Compare
            ? (test.Condition, test[0], test[1])
            : (Condition.NotEqual, test, graph.Zero(IrType.I32));
        if (x.Type.IsFloat())
        {
            BranchTest RealTest(bool holds) => new(null, "", RealNullifier(test, holds));
            return ([RealTest(true), RealTest(false)], output.Register(x), output.Register(y));
        }

        var opposite = condition.Negated();
        int left = output.Register(x);
        return y.IsImmediate(5)
            ? ([ImmediateTest(condition, y.Constant), ImmediateTest(opposite, y.Constant)], left, Registers.None)
            : ([RegisterTest(condition), RegisterTest(opposite)], left, output.Register(y));
    }
}
