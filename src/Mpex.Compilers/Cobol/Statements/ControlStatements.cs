using Mpex.Compilers.Cobol.Lowering;
using Mpex.Compilers.Cobol.Model;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Cobol.Statements;

internal sealed class ControlStatements(StatementCompiler compiler) : StatementGroup(compiler)
{
    private bool AtChoice => Tokens.At("WHEN") && !Tokens.AtPair("WHEN", "OTHER");

    /// <summary>CONTINUE needs no code.</summary>
    public static void Continue()
    {
    }

    // IF condition THEN statements [ELSE statements] [END-IF]
    public void If()
    {
        var otherwise = Builder.NewLabel();
        var done = Builder.NewLabel();
        Branches.JumpUnless(Conditions.Parse(), otherwise);
        Tokens.Skip("THEN");
        Compiler.Statements();
        Builder.Jump(done);
        Builder.Place(otherwise);
        if (Tokens.Accept("ELSE"))
        {
            Compiler.Statements();
        }

        Builder.Place(done);
        Tokens.Skip("END-IF");
    }

    // EVALUATE subject [ALSO subject]... {{WHEN object [ALSO object]...}... statements}... [WHEN OTHER statements]
    public void Evaluate()
    {
        var subjects = Tokens.Repeat(() => TruthValue() ?? Conditions.ParseOrValue(), _ => Tokens.Accept("ALSO"));
        var done = Builder.NewLabel();
        if (!Tokens.At("WHEN"))
        {
            throw Tokens.Expected("WHEN");
        }

        while (AtChoice)
        {
            var next = Builder.NewLabel();
            Builder.Position = Tokens.Current.Position;
            var choices = Tokens.Repeat(() => Selection(subjects), _ => AtChoice);
            Branches.JumpUnless(new AnyOf(choices), next);
            if (!Tokens.AtPair("WHEN", "OTHER"))
            {
                Compiler.Statements();
                Builder.Jump(done);
            }

            Builder.Place(next);
        }

        if (Tokens.AcceptPair("WHEN", "OTHER"))
        {
            Compiler.Statements();
        }

        Builder.Place(done);
        Tokens.Skip("END-EVALUATE");
    }

    // GO TO [procedure] | GO TO procedures DEPENDING ON item
    public void GoTo()
    {
        Tokens.Skip("TO");
        if (Tokens.At("."))
        {
            Runtime.FailWhen(Flag(true), "no ALTER has given this GO TO a place to go");
            return;
        }

        var targets = Tokens.Repeat(Compiler.Paragraphs.Parse, Paragraphs.IsName);
        if (targets.Count == 1 && !Tokens.At("DEPENDING"))
        {
            Builder.Jump(targets[0].Start);
            return;
        }

        Tokens.Expect("DEPENDING");
        Tokens.Skip("ON");
        var next = Builder.NewLabel();
        var selector = Arithmetic.Integer(Operands.Identifier());
        Builder.Switch(selector, [.. targets.Select((target, i) => new SwitchCase(i + 1, target.Start))], next);
        Builder.Place(next);
    }

    // ALTER {paragraph TO [PROCEED TO] procedure}...
    public void Alter()
    {
        do
        {
            var paragraph = Compiler.Paragraphs.Parse();
            Tokens.Expect("TO");
            Tokens.Skip("PROCEED", "TO");
            Compiler.Paragraphs.Alter(paragraph, Compiler.Paragraphs.Parse());
        }
        while (Paragraphs.IsName(Tokens.Current));
    }

    // EXIT [PROGRAM | PARAGRAPH | SECTION | PERFORM [CYCLE]]
    public void Exit()
    {
        var word = Tokens.Current;
        var paragraph = Compiler.Paragraphs.Current;
        if (Tokens.Accept("PROGRAM"))
        {
            // In a main program it does nothing.
            if (!Program.IsMain)
            {
                GoBack();
            }
        }
        else if (Tokens.Accept("PARAGRAPH", "SECTION"))
        {
            Builder.Jump(
                (word.Is("SECTION") ? (paragraph.Section ?? paragraph).LastParagraph ?? paragraph : paragraph).End);
        }
        else if (Compiler.Loops.TryPeek(out var loop) && Tokens.Accept("PERFORM"))
        {
            Builder.Jump(Tokens.Accept("CYCLE") ? loop.Cycle : loop.Exit);
        }
    }

    public void GoBack() => Builder.Jump(Compiler.Entries.Exit);

    public void NextSentence()
    {
        Tokens.Expect("SENTENCE");
        Builder.Jump(Compiler.NextSentence);
    }

    private Test? TruthValue() => Tokens.Accept("TRUE") ? Test.True : Tokens.Accept("FALSE") ? Test.False : null;

    private AllOf Selection(List<Test> subjects)
    {
        Tokens.Expect("WHEN");
        var matches = new List<Test>();
        foreach (var subject in subjects)
        {
            if (matches.Count > 0)
            {
                Tokens.Expect("ALSO");
            }

            matches.Add(Tokens.Accept("ANY") ? Test.True : Match(subject));
        }

        return new AllOf(matches);
    }

    private Test Match(Test subject)
    {
        if (subject is BareValue { Value: var value })
        {
            bool isNegated = Tokens.Accept("NOT");
            var low = Operands.Expression();
            var high = Tokens.Accept("THRU", "THROUGH") ? Operands.Expression() : null;
            return Test.Within(value, low, high).NegatedIf(isNegated);
        }

        var other = TruthValue() ?? Conditions.Parse();
        return subject is AllOf { Operands: [] }
            ? other
            : new AnyOf([new AllOf([subject, other]), new AllOf([new Negation(subject), new Negation(other)])]);
    }
}
