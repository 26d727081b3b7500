using Mpex.Compilers.Ir;
using Mpex.Compilers.Pascal.Lowering;
using Mpex.Compilers.Pascal.Model;
using Mpex.Compilers.Pascal.Tree;

namespace Mpex.Compilers.Pascal.Statements;

/// <summary>Translates the statements of one block.</summary>
internal sealed class StatementCompiler(Body body)
{
    private readonly ProcedureBuilder b = body.Builder;

    // A GOTO may lead only into a sequence that it lies in itself. Sequences are spans of statement numbers.
    private readonly Dictionary<Label, Sequence> labelSequences = [];
    private readonly List<(Label Label, Name Use, int Number)> gotos = [];
    private Sequence sequence = new(0);
    private int statementCount;

    public void TranslateBlock(Compound statements)
    {
        var labels = body.Scope.Entities.Values.OfType<Label>().ToList();
        var reentered = labels.FindAll(label => label.NonLocalUse is not null);
        if (reentered.Count > 0)
        {
            var start = b.NewLabel();
            var context = body.PlaceOf(body.Compilation.ContextOf(body.Routine)).Address;
            b.Switch(
                b.SaveContext(context),
                reentered.ConvertAll(label => new SwitchCase(CodeOf(label), label.Block)),
                start);
            b.Place(start);
            gotos.AddRange(reentered.Select(label => (label, label.NonLocalUse!, 0)));
        }

        statements.Statements.ForEach(Translate);
        b.Position = statements.End;
        b.Place(body.End);
        foreach (var (label, use, number) in gotos)
        {
            if (!labelSequences.TryGetValue(label, out var home))
            {
                body.Compilation.Diagnostics.Error(use.Position, $"no statement has the label {use.Text}");
            }
            else if (number < home.First || number > home.Last)
            {
                body.Compilation.Diagnostics.Error(use.Position, $"the label {use.Text} is inside another statement");
            }
        }
    }

    private static int CodeOf(Label label) => int.Parse(label.Name.Text) + 1;

    private void Translate(Statement statement)
    {
        statementCount++;
        b.Position = statement.Position;
        body.Settings = statement.Settings ?? body.Settings;
        body.Compilation.Attempt(() => TranslateKind(statement));
    }

    private void TranslateSequence(params IEnumerable<Statement> statements)
    {
        var outer = sequence;
        sequence = new Sequence(statementCount + 1);
        foreach (var statement in statements)
        {
            Translate(statement);
        }

        sequence.Last = statementCount;
        sequence = outer;
    }

    private void TranslateKind(Statement statement)
    {
        switch (statement)
        {
            case Compound compound:
                TranslateSequence(compound.Statements);
                break;
            case Labeled labeled:
                body.Compilation.Attempt(() => PlaceLabel(labeled.Label));
                Translate(labeled.Body);
                break;
            case Assignment assignment:
                var target = body.Target(assignment.Target);
                body.Assign(target, body.Evaluate(assignment.Value), assignment.Value);
                break;
            case ProcedureCall call:
                body.CallProcedure(call.Call);
                break;
            case Goto jump:
                TranslateGoto(jump.Label);
                break;
            case If choice:
                TranslateIf(choice);
                break;
            case Case choice:
                TranslateCase(choice);
                break;
            case While loop:
                TranslateWhile(loop);
                break;
            case Repeat loop:
                TranslateRepeat(loop);
                break;
            case For loop:
                TranslateFor(loop);
                break;
            case With with:
                TranslateWith(with);
                break;
        }
    }

    private void PlaceLabel(Name name)
    {
        var label = (Label)body.Scope.Find(name);
        if (label.Owner != body.Routine || !labelSequences.TryAdd(label, sequence))
        {
            string problem = label.Owner != body.Routine ? "belongs to an outer block" : "is used twice";
            throw name.Error($"the label {name.Text} {problem}");
        }

        b.Place(label.Block);
    }

    private void TranslateGoto(Name name)
    {
        var label = (Label)body.Scope.Find(name);
        if (label.Owner == body.Routine)
        {
            gotos.Add((label, name, statementCount));
            b.Jump(label.Block);
        }
        else
        {
            label.NonLocalUse ??= name;
            b.ResumeContext(body.PlaceOf(body.Compilation.ContextOf(label.Owner)).Address, b.Int(CodeOf(label)));
        }
    }

    // An error in the condition must not hide those in the statements that it governs.
    private void Test(Expression condition, Block ifTrue, Block ifFalse) =>
        body.Compilation.Attempt(() => body.Branch(condition, ifTrue, ifFalse));

    private void TranslateIf(If statement)
    {
        var (then, otherwise, done) = (b.NewLabel(), b.NewLabel(), b.NewLabel());
        Test(statement.Condition, then, otherwise);
        b.Place(then);
        TranslateSequence(statement.Then);
        b.Jump(done);
        b.Place(otherwise);
        TranslateSequence(statement.Else is null ? [] : [statement.Else]);
        b.Place(done);
    }

    private void TranslateCase(Case statement)
    {
        var selector = body.Narrow(body.Evaluate(statement.Selector));
        var type = selector.Type as OrdinalType ?? throw statement.Selector.Mismatch("an ordinal value", selector.Type);
        var labels = body.Constants.Labels(statement.Arms.Select(arm => arm.Labels), type.Host);
        var (arms, otherwise, done) = (statement.Arms.ConvertAll(_ => b.NewLabel()), b.NewLabel(), b.NewLabel());
        var value = body.ValueOf(selector);
        b.Switch(value, labels.ConvertAll(label => new SwitchCase(label.Low, label.High, arms[label.Arm])), otherwise);
        b.Place(otherwise);
        if (statement.Otherwise is null && body.Settings.ChecksRanges)
        {
            body.Runtime("P_NO_CASE", IrType.Void, value);
            b.Unreachable();
        }

        TranslateSequence(statement.Otherwise?.Statements ?? []);
        foreach (var (label, arm) in arms.Zip(statement.Arms))
        {
            b.Jump(done);
            b.Place(label);
            TranslateSequence(arm.Body);
        }

        b.Place(done);
    }

    private void TranslateTurn(Block next, Block done, params IEnumerable<Statement> statements)
    {
        body.Loops.Push((next, done));
        TranslateSequence(statements);
        body.Loops.Pop();
    }

    private void TranslateWhile(While loop)
    {
        var (test, turn, done) = (b.NewLabel(), b.NewLabel(), b.NewLabel());
        b.Place(test);
        Test(loop.Condition, turn, done);
        b.Place(turn);
        TranslateTurn(test, done, loop.Body);
        b.Jump(test);
        b.Place(done);
    }

    private void TranslateRepeat(Repeat loop)
    {
        var (turn, test, done) = (b.NewLabel(), b.NewLabel(), b.NewLabel());
        b.Place(turn);
        TranslateTurn(test, done, loop.Body.Statements);
        b.Place(test);
        b.Position = loop.Body.End;
        Test(loop.Condition, done, turn);
        b.Place(done);
    }

    // A private counter runs the loop. It may wrap past the last value, which the control variable never gets.
    private void TranslateFor(For loop)
    {
        var control = body.Target(loop.Control);
        var counted = control.Type is LongIntType ? StandardTypes.Integer : control.Type;
        if (control.Entire is not { } variable || counted is not OrdinalType type)
        {
            throw loop.Control.Error("a FOR statement needs a plain variable of an ordinal type");
        }

        var (first, last) = (body.Ordinal(loop.First, type), body.Ordinal(loop.Last, type));
        var (turn, next, done, counter) = (b.NewLabel(), b.NewLabel(), b.NewLabel(), b.NewVariable(IrType.I32));
        b.JumpIf(b.Compare(loop.IsDownward ? Condition.Less : Condition.Greater, first.Value, last.Value), done);
        b.Set(counter, body.Convert(first, type, loop.First));
        int step = loop.IsDownward ? -1 : 1;
        var beyond = b.Add(body.Convert(last, type, loop.Last), step);
        b.Place(turn);
        body.Assign(control, new Computed(type, b.Get(counter)), loop.Control);
        variable.ControlsLoop = true;
        TranslateTurn(next, done, loop.Body);
        variable.ControlsLoop = false;
        b.Place(next);
        b.Position = loop.Position;
        b.Set(counter, b.Add(b.Get(counter), step));
        b.Branch(b.Compare(Condition.Equal, b.Get(counter), beyond), done, turn);
        b.Place(done);
    }

    /// <summary>Each record of the list opens a scope within that of the one before it.</summary>
    private void TranslateWith(With statement, int opened = 0)
    {
        if (opened == statement.Records.Count)
        {
            TranslateSequence(statement.Body);
            return;
        }

        var expression = statement.Records[opened];
        using var level = body.Compilation.Guard.Enter(expression.Position);
        var record = body.InMemory(body.Evaluate(expression));
        if (record.Type is not RecordType)
        {
            throw expression.Mismatch("a record", record.Type);
        }

        var outer = body.Scope;
        try
        {
            body.Scope = new Scope(outer) { Record = record };
            TranslateWith(statement, opened + 1);
        }
        finally
        {
            body.Scope = outer;
        }
    }

    private sealed record Sequence(int First)
    {
        public int Last { get; set; } = int.MaxValue;
    }
}
