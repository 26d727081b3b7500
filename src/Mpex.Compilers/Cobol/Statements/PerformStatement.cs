using Mpex.Compilers.Cobol.Lowering;
using Mpex.Compilers.Cobol.Model;
using Mpex.Compilers.Cobol.Source;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Cobol.Statements;

// PERFORM [procedure [THRU procedure]] [n TIMES | [WITH TEST AFTER] {UNTIL ... | VARYING ... [AFTER ...]...}]
// Without a procedure, statements and END-PERFORM follow.
internal sealed class PerformStatement(StatementCompiler compiler) : StatementGroup(compiler)
{
    private readonly Block done = new();
    private (Paragraph From, Paragraph Through)? range;

    /// <summary>A plain UNTIL has no variable.</summary>
    private sealed record Level(Test Until, Reference? Variable = null, Expression? From = null, Expression? By = null)
    {
        public Block Top { get; } = new();
    }

    public void Perform()
    {
        if (Paragraphs.IsName(Tokens.Current) && !AtTimes())
        {
            var from = Compiler.Paragraphs.Parse();
            range = (from, Tokens.Accept("THRU", "THROUGH") ? Compiler.Paragraphs.Parse() : from);
        }

        bool testsAfter = Tokens.AcceptAfter("WITH", "TEST") && Tokens.Expect("BEFORE", "AFTER").Is("AFTER");
        if (AtTimes())
        {
            Times();
        }
        else if (Tokens.At("UNTIL", "VARYING"))
        {
            var levels = Tokens.Accept("UNTIL")
                ? [new Level(Conditions.Parse())]
                : Tokens.Repeat(Varying, token => token.Is("AFTER"));
            Loop(levels, testsAfter);
        }
        else
        {
            Body();
        }

        Builder.Place(done);
    }

    private bool AtTimes() =>
        (Tokens.Current.Kind == TokenKind.Number && Tokens.Peek(1).Is("TIMES"))
        || (Program.Find(Tokens.Current) is DataItem && Tokens.Peek(1).IsAny("TIMES", "(", "OF", "IN"));

    private void Times()
    {
        var paragraphs = Compiler.Paragraphs;
        int remaining = paragraphs.NewWord();
        paragraphs.WriteWord(remaining, Arithmetic.Integer(Operands.Operand()));
        Tokens.Expect("TIMES");
        var top = Builder.NewLabel();
        Builder.Place(top);
        var count = paragraphs.ReadWord(remaining);
        Builder.JumpIf(Builder.Compare(Condition.LessOrEqual, count, 0), done);
        paragraphs.WriteWord(remaining, Builder.Add(count, -1));
        Body();
        Builder.Jump(top);
    }

    private Level Varying()
    {
        Tokens.Next();
        var variable = Operands.NumericIdentifier();
        Tokens.Expect("FROM");
        var from = Operands.NumericOperand();
        Tokens.Expect("BY");
        var by = Operands.NumericOperand();
        Tokens.Expect("UNTIL");
        return new Level(Conditions.Parse(), variable, from, by);
    }

    private void Loop(List<Level> levels, bool testsAfter)
    {
        if (testsAfter)
        {
            LoopTestingAfter(levels);
            return;
        }

        levels.ForEach(Start);
        var ends = levels.Select((_, i) => i == 0 ? done : Builder.NewLabel()).ToList();
        foreach (var (level, end) in levels.Zip(ends))
        {
            Builder.Place(level.Top);
            Branches.JumpIf(level.Until, end);
        }

        Body();
        for (int i = levels.Count - 1; i >= 0; i--)
        {
            Step(levels[i]);
            if (i + 1 < levels.Count)
            {
                Start(levels[i + 1]);
            }

            Builder.Jump(levels[i].Top);
            if (i > 0)
            {
                Builder.Place(ends[i]);
            }
        }
    }

    private void LoopTestingAfter(List<Level> levels)
    {
        foreach (var level in levels)
        {
            Start(level);
            Builder.Place(level.Top);
        }

        Body();
        foreach (var level in Enumerable.Reverse(levels))
        {
            var end = Builder.NewLabel();
            Branches.JumpIf(level.Until, end);
            Step(level);
            Builder.Jump(level.Top);
            Builder.Place(end);
        }
    }

    private void Start(Level level)
    {
        if (level is { Variable: { } variable, From: { } from })
        {
            Moves.Move(from, variable);
        }
    }

    private void Step(Level level)
    {
        if (level is { Variable: { } variable, By: { } by })
        {
            Moves.Move(new Operation(Operator.Add, variable, by), variable);
        }
    }

    private void Body()
    {
        if (range is var (from, through))
        {
            Compiler.Paragraphs.Perform(from, through);
            return;
        }

        var cycle = Builder.NewLabel();
        if (Tokens.Current.IsVerb())
        {
            Compiler.Loops.Push((done, cycle));
            Compiler.Statements();
            Compiler.Loops.Pop();
        }

        Builder.Place(cycle);
        if (!Tokens.Accept("END-PERFORM"))
        {
            throw Tokens.Expected($"END-PERFORM for the PERFORM of line {Builder.Position.Line}");
        }
    }
}
