using Mpex.Compilers.Common;
using Mpex.Compilers.Fortran.Lowering;
using Mpex.Compilers.Fortran.Model;
using Mpex.Compilers.Fortran.Parsing;
using Mpex.Compilers.Fortran.Source;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Fortran.Statements;

internal enum ConstructKind
{
    Do,
    If,
    Select,
}

/// <summary>The DO loops, block IFs and SELECTs that are open, one inside another.</summary>
internal sealed class Constructs(ProgramUnit unit, ExpressionLowering expressions, ProcedureBuilder builder)
{
    private readonly Stack<Construct> open = [];

    // "DO" [ label [ "," ] ] [ name "=" limits | "WHILE" "(" condition ")" ]
    public void BeginDo(Cursor cursor)
    {
        int? label = cursor.IsAtDigit ? cursor.TakeInteger("a label") : null;
        cursor.TryTake(",");

        // It is opened first, so that an error in this statement does not bring another at the loop's end.
        var loop = Open(ConstructKind.Do, cursor, label);
        if (cursor.IsAtKeyword)
        {
            var counted = new CountedLoop(expressions, builder, loop.End);
            counted.Begin(unit, cursor);
            WarnIfCounting(counted.Variable, loop.Position);
            (loop.Variable, loop.Finish) = (counted.Variable, counted.FinishTurn);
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

    public void WarnIfCounting(Entity changed, SourcePosition position)
    {
        if (open.FirstOrDefault(construct => construct.Variable == changed) is { } loop)
        {
            unit.Diagnostics.Warning(
                position,
                $"{changed.Name} counts {loop.Description}, whose number of turns does not change with it");
        }
    }

    public void EndDo(SourceStatement statement)
    {
        var loop = Innermost(ConstructKind.Do, "END DO", statement.Position);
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
        var loop = open.FirstOrDefault(construct => construct.Kind == ConstructKind.Do)
            ?? throw new SourceErrorException(position, $"{keyword} is not in a loop");
        builder.Jump(keyword == "EXIT" ? loop.End : loop.Next!);
    }

    public void BeginIf(Cursor cursor)
    {
        var block = Open(ConstructKind.If, cursor);
        Unless(ParseCondition(cursor), block.Next!);
        cursor.Expect("THEN");
    }

    // "ELSE" [ "IF" "(" condition ")" "THEN" ]
    public void Else(Cursor cursor)
    {
        var block = Innermost(ConstructKind.If, "ELSE", cursor.Statement.Position);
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

    // "(" expression ")". The cases are tested in turn, as the arms of an IF are.
    public void BeginSelect(Cursor cursor)
    {
        var block = Open(ConstructKind.Select, cursor);
        var selector = block.Selector = ParseCondition(cursor);
        if (selector.Type.Size > 0)
        {
            var held = new Entity("SELECTOR", selector.Position) { Role = Role.Variable, DeclaredType = selector.Type };
            block.Selector = new Reference(held, [], selector.Type, selector.Position);
            expressions.Locate(block.Selector).Store(builder, expressions.Lower(selector));
        }

        builder.Jump(block.Next!);
    }

    // "DEFAULT" | "(" range { "," range } ")"
    public void Case(Cursor cursor)
    {
        var block = Innermost(ConstructKind.Select, "CASE", cursor.Statement.Position);
        var arm = builder.NewLabel();
        builder.Jump(block.End);
        if (cursor.TryTake("DEFAULT"))
        {
            block.Finish = block.Finish is null
                ? () => builder.Jump(arm)
                : throw cursor.Error($"{block.Description} already has its CASE DEFAULT");
        }
        else
        {
            builder.Place(block.Next!);
            block.Next = builder.NewLabel();
            var selector = block.Selector ?? Operators.Integer(0, cursor.Position);
            cursor.TakeParenthesized(() => TestRange(cursor, selector, arm));
            builder.Jump(block.Next);
        }

        builder.Place(arm);
    }

    public void End(ConstructKind kind, SourcePosition position)
    {
        builder.Jump(Innermost(kind, $"END {NameOf(kind)}", position).End);
        Close();
    }

    public void ReportUnclosed()
    {
        foreach (var construct in open.Reverse())
        {
            string name = NameOf(construct.Kind);
            string end = construct.Label is { } label ? $"statement {label} after it" : $"END {name}";
            unit.Diagnostics.Error(construct.Position, $"this {name} has no {end}");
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
        if (cursor.Current == '=')
        {
            throw cursor.Error("a comparison is written .EQ. or ==");
        }

        cursor.Expect(")");
        return condition;
    }

    private static string NameOf(ConstructKind kind) => kind.ToString().ToUpperInvariant();

    // range: value | [ value ] ":" [ value ]
    private Block TestRange(Cursor cursor, Expression selector, Block arm)
    {
        var (parser, outside) = (new ExpressionParser(unit, cursor), builder.NewLabel());
        void Require(Operator relation, Expression limit) =>
            Unless(Operators.Apply(relation, "CASE", limit.Position, selector, limit), outside);

        if (cursor.Current != ':')
        {
            var first = parser.Parse();
            Require(cursor.Current == ':' ? Operator.GreaterOrEqual : Operator.Equal, first);
        }

        if (cursor.TryTake(":") && cursor.Current is not (',' or ')'))
        {
            Require(Operator.LessOrEqual, parser.Parse());
        }

        builder.Jump(arm);
        builder.Place(outside);
        return outside;
    }

    private Construct Open(ConstructKind kind, Cursor cursor, int? label = null)
    {
        var position = cursor.Statement.Position;
        open.Push(open.Count < NestingGuard.DefaultLimit
            ? new Construct(kind, label, position, builder.NewLabel()) { Next = builder.NewLabel() }
            : throw unit.Diagnostics.Fatal(position, $"DO and IF nest more than {NestingGuard.DefaultLimit} deep"));
        return open.Peek();
    }

    private Construct Innermost(ConstructKind kind, string keyword, SourcePosition position)
    {
        if (!open.TryPeek(out var construct))
        {
            throw new SourceErrorException(position, $"this {keyword} has no {NameOf(kind)}");
        }

        return construct.Kind == kind
            ? construct
            : throw new SourceErrorException(position, $"{construct.Description} must end before this {keyword}");
    }

    private void Close()
    {
        var construct = open.Pop();
        if (construct.Next is not null)
        {
            builder.Place(construct.Next);
        }

        builder.Position = construct.Kind == ConstructKind.Do ? construct.Position : builder.Position;
        construct.Finish?.Invoke();
        builder.Place(construct.End);
    }

    private sealed record Construct(ConstructKind Kind, int? Label, SourcePosition Position, Block End)
    {
        /// <summary>The end of a loop's turn, or the next test of an IF or a SELECT.</summary>
        public Block? Next { get; set; }

        /// <summary>Makes the code at <see cref="Next"/>: the step of a loop, or the jump to CASE DEFAULT.</summary>
        public Action? Finish { get; set; }

        public Entity? Variable { get; set; }

        public Expression? Selector { get; set; }

        public string Description => $"the {NameOf(Kind)} at line {Position.Line}";
    }
}
