using Mpex.Compilers.Common;
using Mpex.Compilers.Fortran.Lowering;
using Mpex.Compilers.Fortran.Model;
using Mpex.Compilers.Fortran.Parsing;
using Mpex.Compilers.Fortran.Source;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Fortran.Statements;

/// <summary>The DO loops and block IFs that are open, one inside another.</summary>
internal sealed class Constructs(ProgramUnit unit, ExpressionLowering expressions, ProcedureBuilder builder)
{
    private readonly Stack<Construct> open = [];

    // "DO" [ label [ "," ] ] [ name "=" limits | "WHILE" "(" condition ")" ]
    public void BeginDo(Cursor cursor)
    {
        int? label = cursor.IsAtDigit ? cursor.TakeInteger("a label") : null;
        cursor.TryTake(",");

        // It is opened first, so that an error in this statement does not bring another at the loop's end.
        var loop =
            Open(new Construct(IsLoop: true, label, cursor.Statement.Position, builder.NewLabel(), builder.NewLabel()));
        if (cursor.IsAtKeyword)
        {
            loop.Finish = BeginCounting(cursor, loop.End);
            return;
        }

        var top = builder.NewLabel();
        builder.Place(top);
        loop.Finish = () => builder.Jump(top);
        if (!cursor.IsAtEnd)
        {
            cursor.Expect("WHILE");
            Unless(ParseCondition(cursor), loop.End);
        }
    }

    // name "=" first "," last [ "," step ]
    /// <summary>
    /// Starts a counted loop, whose turns are counted beforehand. Returns what makes the end of a turn.
    /// </summary>
    public Action BeginCounting(Cursor cursor, Block end)
    {
        var parser = new ExpressionParser(unit, cursor);
        var variable = parser.ParsePlace();
        if (variable is not Reference { Entity.IsArray: false, Type.Kind: TypeKind.Integer or TypeKind.Real })
        {
            throw new SourceErrorException(variable.Position, "a DO variable is an INTEGER or REAL scalar");
        }

        cursor.Expect("=");
        var limits = cursor.TakeList(() => parser.Parse(variable.Type));
        if (limits is not ([_, _] or [_, _, not Constant { Number.Real: 0 }]))
        {
            throw new SourceErrorException(limits[0].Position, "a DO takes a start, an end and a step that is not 0");
        }

        var (first, last) = (expressions.Scalar(limits[0]), expressions.Scalar(limits[1]));
        var step = limits.Count == 3 ? expressions.Scalar(limits[2]) : builder.Constant(first.Type, 1);
        var (left, increment) = (builder.NewVariable(IrType.I32), builder.NewVariable(step.Type));
        builder.Set(increment, step);
        builder.Set(left, builder.Convert(
            builder.Binary(Op.Divide, builder.Add(builder.Subtract(last, first), step), step),
            IrType.I32));
        expressions.Locate(variable).Store(builder, first);
        var top = builder.NewLabel();
        builder.Branch(builder.Compare(Condition.Greater, builder.Get(left), 0), top, end);
        builder.Place(top);
        return () =>
        {
            var place = expressions.Locate(variable);
            place.Store(builder, builder.Add(place.Load(builder).First, builder.Get(increment)));
            builder.Set(left, builder.Add(builder.Get(left), -1));
            builder.Branch(builder.Compare(Condition.Greater, builder.Get(left), 0), top, end);
        };
    }

    public void EndDo(SourceStatement statement)
    {
        var loop = Innermost(isLoop: true, "END DO", statement.Position);
        if (loop.Label is null)
        {
            Close();
        }
        else if (loop.Label != statement.Label)
        {
            throw new SourceErrorException(
                statement.Position,
                $"the DO at line {loop.Position.Line} ends at label {loop.Label}");
        }
    }

    /// <summary>Closes the loops whose last statement has this label.</summary>
    public void EndLoopsAt(int label, SourcePosition position)
    {
        while (open.Any(construct => construct.Label == label))
        {
            if (open.Peek().Label != label)
            {
                unit.Diagnostics.Error(position, $"the loop ends before {open.Peek().Description} does");
            }

            Close();
        }
    }

    /// <summary>EXIT or CYCLE.</summary>
    public void LeaveLoop(string keyword, SourcePosition position)
    {
        var loop = open.FirstOrDefault(construct => construct.IsLoop)
            ?? throw new SourceErrorException(position, $"{keyword} is not in a loop");
        builder.Jump(keyword == "EXIT" ? loop.End : loop.Next!);
    }

    public void BeginIf(Cursor cursor)
    {
        var block =
            Open(new Construct(IsLoop: false, null, cursor.Statement.Position, builder.NewLabel(), builder.NewLabel()));
        Unless(ParseCondition(cursor), block.Next!);
        cursor.Expect("THEN");
    }

    // "ELSE" [ "IF" "(" condition ")" "THEN" ]
    public void Else(Cursor cursor)
    {
        var block = Innermost(isLoop: false, "ELSE", cursor.Statement.Position);
        builder.Jump(block.End);
        builder.Place(block.Next ?? throw new SourceErrorException(
            cursor.Statement.Position,
            $"{block.Description} already has its ELSE"));
        block.Next = null;
        if (cursor.TryTake("IF"))
        {
            block.Next = builder.NewLabel();
            Unless(ParseCondition(cursor), block.Next);
            cursor.Expect("THEN");
        }
    }

    public void EndIf(SourcePosition position)
    {
        Innermost(isLoop: false, "END IF", position);
        Close();
    }

    public void ReportUnclosed()
    {
        foreach (var construct in open.Reverse())
        {
            string end = !construct.IsLoop ? "END IF"
                : construct.Label is { } label ? $"statement {label} after it"
                : "END DO";
            unit.Diagnostics.Error(construct.Position, $"this {(construct.IsLoop ? "DO" : "IF")} has no {end}");
        }
    }

    public void Unless(Expression condition, Block target)
    {
        var next = builder.NewLabel();
        expressions.Branch(
            condition.Type.Kind == TypeKind.Logical ? condition : Operators.Assign(condition, FortranType.Logical),
            next,
            target);
        builder.Place(next);
    }

    public Expression ParseCondition(Cursor cursor)
    {
        cursor.Expect("(");
        var condition = new ExpressionParser(unit, cursor).Parse();
        cursor.Expect(")");
        return condition;
    }

    private Construct Open(Construct construct)
    {
        open.Push(open.Count < NestingGuard.DefaultLimit
            ? construct
            : throw unit.Diagnostics.Fatal(
                construct.Position,
                $"DO and IF nest more than {NestingGuard.DefaultLimit} deep"));
        return construct;
    }

    private Construct Innermost(bool isLoop, string keyword, SourcePosition position) =>
        open.TryPeek(out var construct) switch
        {
            false => throw new SourceErrorException(position, $"this {keyword} has no {(isLoop ? "DO" : "IF")}"),
            true when construct!.IsLoop != isLoop =>
                throw new SourceErrorException(position, $"{construct.Description} must end before this {keyword}"),
            true => construct!,
        };

    private void Close()
    {
        var construct = open.Pop();
        if (construct.Next is not null)
        {
            builder.Place(construct.Next);
        }

        builder.Position = construct.IsLoop ? construct.Position : builder.Position;
        construct.Finish?.Invoke();
        builder.Place(construct.End);
    }

    private sealed record Construct(bool IsLoop, int? Label, SourcePosition Position, Block? Next, Block End)
    {
        /// <summary>The end of a loop's turn, or the next arm of an IF.</summary>
        public Block? Next { get; set; } = Next;

        public Action? Finish { get; set; }

        public string Description => $"the {(IsLoop ? "DO" : "IF")} at line {Position.Line}";
    }
}
