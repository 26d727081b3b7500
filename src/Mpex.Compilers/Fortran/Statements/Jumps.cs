using Mpex.Compilers.Common;
using Mpex.Compilers.Fortran.Lowering;
using Mpex.Compilers.Fortran.Model;
using Mpex.Compilers.Fortran.Parsing;
using Mpex.Compilers.Fortran.Source;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Fortran.Statements;

/// <summary>The three kinds of GO TO, and ASSIGN. An assigned variable holds the label's own number.</summary>
internal sealed class Jumps(ProgramUnit unit, ExpressionLowering expressions, ProcedureBuilder builder, Labels labels)
{
    // label | "(" labels ")" [ "," ] expression | name [ [ "," ] "(" labels ")" ]
    public void CompileGoTo(Cursor cursor)
    {
        var position = cursor.Position;
        if (cursor.IsAtDigit)
        {
            builder.Jump(labels.Take(cursor));
        }
        else if (cursor.Current == '(')
        {
            var targets = cursor.TakeParenthesized(() => labels.Take(cursor));
            cursor.TryTake(",");
            JumpByNumber(expressions.Scalar(new ExpressionParser(unit, cursor).ParseInteger()), targets);
        }
        else
        {
            var variable = TakeLabelVariable(cursor);
            cursor.TryTake(",");
            _ = cursor.IsAtEnd ? [] : cursor.TakeParenthesized(() => labels.Take(cursor));
            var cases = labels.Assigned.Where(label => !unit.Formats.ContainsKey(label));
            var none = builder.NewLabel();
            builder.Switch(
                expressions.Scalar(variable),
                [.. cases.Select(label => new SwitchCase(label, labels.Target(label, position)))],
                none);
            builder.Place(none);
            builder.Fail($"{variable.Entity.Name} was not given a label by ASSIGN");
        }
    }

    /// <summary>Goes to the first target for 1, and so on. Any other number goes on to the next statement.</summary>
    public void JumpByNumber(Value number, IEnumerable<Block> targets)
    {
        var next = builder.NewLabel();
        builder.Switch(number, [.. targets.Select((target, i) => new SwitchCase(i + 1, target))], next);
        builder.Place(next);
    }

    // label "TO" name
    public void CompileAssign(Cursor cursor)
    {
        var position = cursor.Position;
        int label = cursor.TakeInteger("a label");
        if (!unit.Formats.ContainsKey(label))
        {
            labels.Target(label, position);
        }

        cursor.Expect("TO");
        expressions.Locate(TakeLabelVariable(cursor)).Store(builder, builder.Int(label));
    }

    private Reference TakeLabelVariable(Cursor cursor)
    {
        var position = cursor.Position;
        var entity = unit.TakeEntity(cursor);
        if (entity is not { Role: Role.Undecided or Role.Variable, IsArray: false }
            || unit.TypeOf(entity) is not { IsInteger: true, Size: <= 4 } type)
        {
            throw new SourceErrorException(
                position,
                $"{entity.Name} is not an INTEGER variable, so it cannot hold a label");
        }

        entity.Role = Role.Variable;
        return new Reference(entity, [], type, position);
    }
}
