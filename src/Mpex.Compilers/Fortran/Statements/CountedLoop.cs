using Mpex.Compilers.Common;
using Mpex.Compilers.Fortran.Lowering;
using Mpex.Compilers.Fortran.Model;
using Mpex.Compilers.Fortran.Parsing;
using Mpex.Compilers.Fortran.Source;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Fortran.Statements;

// The control of a DO loop, or of an implied DO in an I/O list.
//
// The turns are counted beforehand, so the limits may change within the loop. For integers the count is unsigned,
// because the distance between the limits need not fit their type.
internal sealed class CountedLoop(ExpressionLowering expressions, ProcedureBuilder builder, Block end)
{
    private readonly Block top = builder.NewLabel();
    private (Reference Variable, Slot Step, Slot TurnsLeft) control;

    public Entity Variable => control.Variable.Entity;

    // name "=" first "," last [ "," step ]
    public void Begin(ProgramUnit unit, Cursor cursor)
    {
        var parser = new ExpressionParser(unit, cursor);
        var place = parser.ParsePlace();
        if (place is not Reference { Entity.IsArray: false, Type.Kind: TypeKind.Integer or TypeKind.Real } variable)
        {
            throw new SourceErrorException(place.Position, "a DO variable is an INTEGER or REAL scalar");
        }

        cursor.Expect("=");
        var limits = cursor.TakeList(() => parser.Parse(variable.Type));
        if (limits is not ([_, _] or [_, _, not Constant { Number.Real: 0 }]))
        {
            throw new SourceErrorException(limits[0].Position, "a DO takes a start, an end and a step that is not 0");
        }

        var (first, last) = (expressions.Scalar(limits[0]), expressions.Scalar(limits[1]));
        var step = limits.Count == 3 ? expressions.Scalar(limits[2]) : builder.Constant(first.Type, 1);
        var (runs, turns) = variable.Type.IsInteger ? CountWhole(first, last, step) : CountReal(first, last, step);
        control = (variable, builder.NewVariable(step.Type), builder.NewVariable(turns.Type));
        builder.Set(control.Step, step);
        builder.Set(control.TurnsLeft, turns);
        expressions.Locate(variable).Store(builder, first);
        builder.Branch(runs, top, end);
        builder.Place(top);
    }

    public void FinishTurn()
    {
        var place = expressions.Locate(control.Variable);
        place.Store(builder, builder.Add(place.Load(builder).First, builder.Get(control.Step)));
        builder.Set(control.TurnsLeft, builder.Add(builder.Get(control.TurnsLeft), -1));
        builder.Branch(builder.Get(control.TurnsLeft), top, end);
    }

    private (Value Runs, Value Turns) CountWhole(Value first, Value last, Value step)
    {
        Value Directed(Value upward, Value downward) => !step.IsConstant
            ? builder.Select(builder.Compare(Condition.Greater, step, 0), upward, downward)
            : step.Constant > 0 ? upward : downward;

        var (low, high) = (Directed(first, last), Directed(last, first));
        var distance = builder.Subtract(high, low);
        var strides = step is { IsConstant: true, Constant: 1 or -1 }
            ? distance
            : builder.Binary(Op.DivideUnsigned, distance, Directed(step, builder.Unary(Op.Negate, step)));
        return (builder.Compare(Condition.LessOrEqual, low, high), builder.Add(strides, 1));
    }

    private (Value Runs, Value Turns) CountReal(Value first, Value last, Value step)
    {
        var distance = builder.Add(builder.Subtract(last, first), step);
        var turns = builder.Convert(builder.Binary(Op.Divide, distance, step), IrType.I32);
        return (builder.Compare(Condition.Greater, turns, 0), turns);
    }
}
