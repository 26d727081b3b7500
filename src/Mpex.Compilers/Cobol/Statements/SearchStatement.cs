using Mpex.Compilers.Cobol.Lowering;
using Mpex.Compilers.Cobol.Model;
using Mpex.Compilers.Common;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Cobol.Statements;

// SEARCH [ALL] table [VARYING item] [AT END statements] {WHEN condition statements}... [END-SEARCH]
internal sealed class SearchStatement(StatementCompiler compiler) : StatementGroup(compiler)
{
    private static readonly Phrase AtEnd = new("AT", ["END"]);

    private readonly Block top = new();
    private readonly Block probe = new();
    private readonly Block done = new();

    public void Search()
    {
        bool isBinary = Tokens.Accept("ALL");
        var name = Operands.QualifiedName();
        var table = Program.ResolveItem(name);
        if (table.Occurs is not { Indexes: [var first, ..] } occurs)
        {
            throw name.Name.Error($"{name} needs OCCURS and INDEXED BY to be searched");
        }

        var index = new Reference(name.Name.Position, first);
        if (isBinary)
        {
            Bisect(table, index);
        }
        else if (Tokens.Accept("VARYING") && Operands.NumericIdentifier() is var varied)
        {
            Scan(table, occurs.Indexes.Contains(varied.Item) ? [varied] : [index, varied]);
        }
        else
        {
            Scan(table, [index]);
        }

        Builder.Place(done);
        Tokens.Skip("END-SEARCH");
    }

    private void Scan(DataItem table, List<Reference> counters)
    {
        Builder.Place(top);
        Continue(Builder.Compare(Condition.LessOrEqual, Arithmetic.Integer(counters[0]), Storage.CountOf(table)));
        do
        {
            Alternative();
        }
        while (Tokens.At("WHEN"));
        counters.ForEach(counter =>
            Moves.Move(new Operation(Operator.Add, counter, new NumberLiteral(counter.Position, 1)), counter));
        Builder.Jump(top);
    }

    private void Bisect(DataItem table, Reference index)
    {
        var low = Variable(Int(1));
        var high = Variable(Storage.CountOf(table));
        Builder.Place(top);
        Continue(Builder.Compare(Condition.LessOrEqual, Builder.Get(low), Builder.Get(high)));
        var middle = Builder.Binary(Op.ShiftRight, Builder.Add(Builder.Get(low), Builder.Get(high)), 1);
        Numbers.StoreWord(middle, index);
        var position = Tokens.Current.Position;
        var equalities = Equalities(Alternative(), position).ToList();
        var later = Builder.NewLabel();
        var earlier = Builder.NewLabel();
        foreach (var (key, isAscending) in table.Occurs!.Keys)
        {
            if (equalities.Find(each => each.Left is Reference left && left.Item.Name == key.Name.Text) is { } equality)
            {
                equalities.Remove(equality);
                Branches.JumpIf(equality with { Condition = Condition.Less }, isAscending ? later : earlier);
                Branches.JumpIf(equality with { Condition = Condition.Greater }, isAscending ? earlier : later);
            }
        }

        if (equalities is [var stray, ..])
        {
            throw stray.Left.Error($"{stray.Left.Description} is not an ASCENDING or DESCENDING KEY of {table.Name}");
        }

        Builder.Place(later);
        Builder.Set(low, Builder.Add(middle, 1));
        Builder.Jump(top);
        Builder.Place(earlier);
        Builder.Set(high, Builder.Add(middle, -1));
        Builder.Jump(top);
    }

    private static IEnumerable<Relation> Equalities(Test test, SourcePosition position) => test switch
    {
        Relation { Condition: Condition.Equal } relation => [relation],
        AnyOf { Operands: [var only] } => Equalities(only, position),
        AllOf all => all.Operands.SelectMany(operand => Equalities(operand, position)),
        _ => throw new SourceErrorException(position, "SEARCH ALL can only test keys for equality, joined by AND"),
    };

    private void Continue(Value hasMore)
    {
        Builder.JumpIf(hasMore, probe);
        Handler(AtEnd, isNegated: false);
        Builder.Jump(done);
        Builder.Place(probe);
    }

    private Test Alternative()
    {
        Tokens.Expect("WHEN");
        var next = Builder.NewLabel();
        var test = Conditions.Parse();
        Branches.JumpUnless(test, next);
        Compiler.Statements();
        Builder.Jump(done);
        Builder.Place(next);
        return test;
    }
}
