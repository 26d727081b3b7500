using Mpex.Compilers.Cobol.Lowering;
using Mpex.Compilers.Cobol.Model;
using Mpex.Compilers.Cobol.Parsing;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Cobol.Statements;

/// <summary>INSPECT. Each phrase becomes a struct rule of sysfiles/cobol/inspect.c.</summary>
internal sealed class InspectStatement(StatementCompiler compiler) : StatementGroup(compiler)
{
    private const int RuleSize = 48;
    private const int CountOffset = 36;

    private readonly List<Value> rules = [];

    private enum Kind
    {
        Characters,
        All,
        Leading,
        First,
        Converting,
    }

    private int RuleCount => rules.Count * 4 / RuleSize;

    public void Inspect()
    {
        var subject = Storage.Fix(Operands.Operand());
        if (subject is Field { Item: { Usage: not Usage.Display, Picture: not null } })
        {
            throw subject.Error($"{subject.Description} is not USAGE DISPLAY, so it cannot be inspected");
        }

        bool tallies = Tokens.Accept("TALLYING");
        if (tallies)
        {
            Tally(subject);
        }

        if (tallies && !Tokens.At("REPLACING"))
        {
            return;
        }

        if (subject is not Field)
        {
            throw subject.Error("only a data item can be changed by INSPECT");
        }

        if (Tokens.Expect("REPLACING", "CONVERTING", "TALLYING").Is("CONVERTING"))
        {
            Rule(Kind.Converting, "TO");
        }
        else
        {
            Phrases("BY");
        }

        Run(subject);
    }

    // {counter FOR phrases}...
    private void Tally(Expression subject)
    {
        var counters = new List<Reference>();
        do
        {
            var counter = Operands.NumericIdentifier();
            Tokens.Expect("FOR");
            Phrases(preposition: null);
            counters.AddRange(Enumerable.Repeat(counter, RuleCount - counters.Count));
        }
        while (Tokens.Current.IsName);
        var table = Run(subject);
        foreach (var (i, counter) in counters.Index())
        {
            var count = Arithmetic.OfWord(Builder.Load(IrType.I32, table, (i * RuleSize) + CountOffset));
            Moves.Move(new Operation(Operator.Add, counter, new NumberValue(counter, count)), counter);
        }
    }

    // {CHARACTERS ... | {ALL | LEADING | FIRST} {operand ...}...}...
    private void Phrases(string? preposition)
    {
        string[] words = ["CHARACTERS", "ALL", "LEADING", "FIRST"];
        do
        {
            var kind = (Kind)Array.IndexOf(words, Tokens.Expect(words).Text);
            do
            {
                Rule(kind, preposition);
            }
            while (kind != Kind.Characters && !Tokens.At("ALL") && OperandParser.StartsOperand(Tokens.Current)
                && !AtCounter());
        }
        while (Tokens.At(words));
    }

    private bool AtCounter()
    {
        int start = Tokens.Index;
        Operands.Operand();
        bool isCounter = Tokens.At("FOR");
        Tokens.Index = start;
        return isCounter;
    }

    // [operand] [{BY | TO} operand] [{BEFORE | AFTER} INITIAL operand]...
    private void Rule(Kind kind, string? preposition)
    {
        var pattern = kind == Kind.Characters ? Runtime.NoText with { Length = Int(1) } : Operand();
        var replacement = Runtime.NoText;
        if (preposition is not null)
        {
            var word = Tokens.Expect(preposition);
            replacement = Operand();
            if (!replacement.IsRepeated && replacement.Length.IsConstant && pattern.Length.IsConstant
                && replacement.Length.Constant != pattern.Length.Constant)
            {
                throw word.Error($"what stands before and after {word} must have the same size");
            }
        }

        var (before, after) = (Runtime.NoText, Runtime.NoText);
        while (Tokens.At("BEFORE", "AFTER"))
        {
            bool isBefore = Tokens.Next().Is("BEFORE");
            Tokens.Skip("INITIAL");
            (before, after) = isBefore ? (Operand(), after) : (before, Operand());
        }

        rules.Add(Int((int)kind));
        rules.AddRange(
            new[] { pattern, replacement, before, after }.SelectMany(text => new[] { text.Address, text.Length }));
        rules.AddRange(Int(0), Int(0), Int(0));
    }

    private Text Operand() => Moves.TextOf(Operands.Operand());

    private Value Run(Expression subject)
    {
        var text = Moves.BytesOf(subject);
        int format = subject is Field { Category: Category.Numeric, Item: { } item } ? NumericItems.FormatOf(item) : 0;
        var table = Runtime.Words([.. rules]);
        Runtime.Call("INSPECT", text.Address, text.Length, Int(format), table, Int(RuleCount));
        rules.Clear();
        return table;
    }
}
