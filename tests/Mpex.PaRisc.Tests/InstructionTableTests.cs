using Mpex.PaRisc.Instructions;

namespace Mpex.PaRisc.Tests;

public class InstructionTableTests
{
    [Fact]
    public void NoWordMatchesTwoRows()
    {
        var overlaps =
            from a in InstructionTable.All
            from b in InstructionTable.All
            where a != b && ((a.Match ^ b.Match) & a.Mask & b.Mask) == 0
            select $"{a} and {b}";

        Assert.Empty(overlaps);
    }

    [Fact]
    public void EveryBitOfARowIsFixedOrInAField()
    {
        var rows = InstructionTable.All.SelectMany(row => new[] { row, row.Gnu }).OfType<Instruction>();
        foreach (Instruction row in rows)
        {
            var fields = row.Operands.SelectMany(operand => new[] { operand.Field, operand.Space, operand.Base })
                .Concat(row.Format.Completers.Select(completer => completer.Field));
            uint covered = fields.Aggregate(row.Mask, (all, field) => all | (field?.Mask ?? 0));

            Assert.True(covered == uint.MaxValue, $"{row} has loose bits.");
            Assert.Equal(row.Match, row.Match & row.Mask);
        }
    }

    [Fact]
    public void DisassemblyAssemblesToTheSameText()
    {
        var random = new Random(1);
        foreach (Instruction row in InstructionTable.All)
        {
            var words = Enumerable.Range(0, 50).Select(_ => ((uint)random.NextInt64() & ~row.Mask) | row.Match);
            foreach (uint word in words.Where(row.Matches))
            {
                Assert.Equal(Text(word), Text(Assemble.Word(Text(word))));
            }
        }

        static string Text(uint word) => Disassembler.Disassemble(word, 0, nameOf: target => $".{(int)target:+0;-0}");
    }

    [Fact]
    public void GnuDialectIsObjdumps()
    {
        foreach (string line in Samples.Lines("objdump.txt"))
        {
            string[] parts = line.Split(' ', 3);
            uint[] numbers = Samples.Words($"{parts[0]} {parts[1]}");

            Assert.Equal(parts[2], Disassembler.Disassemble(numbers[1], numbers[0], Dialect.Gnu));
        }
    }

    // From the stubs that the run-time architecture document lists.
    [Theory]
    [InlineData(0x4B613FF9, "ldw -4(%r27),%r1")]
    [InlineData(0xE280E000, "be 0(%sr7,%r20)")]
    [InlineData(0x000024B5, "mfsp %sr4,%r21")]
    [InlineData(0xD45F0C1E, "dep %r31,31,2,%r2")]
    [InlineData(0x0FD912B0, "stws,ma %r25,8(%r30)")]
    [InlineData(0x2FD13025, "fldds,mb -8(%r30),%fr5")]
    [InlineData(0xB3202000, "addit,= 0,%r25,%r0")]
    [InlineData(0x08000240, "nop")]
    [InlineData(0xFFFFFFFF, ".word 0xffffffff")]
    public void HpDialectIsTheManuals(uint word, string text) => Assert.Equal(text, Disassembler.Disassemble(word, 0));

    [Theory]
    [InlineData("COMBF,<,N r1,r2,.+8", "comb,>=,n r1,r2,.+8")]
    [InlineData("addibt,= 1,r2,.+8", "addib,= 1,r2,.+8")]
    [InlineData("ldwx,s,m r1(r2),r3", "ldwx,sm r1(r2),r3")]
    [InlineData("copy r1,r2", "or r1,r0,r2")]
    public void SynonymsGiveOneWord(string one, string other) => Assert.Equal(Assemble.Word(other), Assemble.Word(one));

    [Theory]
    [InlineData("and", ",<<")]
    [InlineData("bb", "")]
    [InlineData("comb", ",n,=")]
    [InlineData("add", ",")]
    public void WrongCompletersAreRefused(string mnemonic, string completers) =>
        Assert.False(InstructionTable.Named(mnemonic).Single().TryComplete(completers, out _));

    [Fact]
    public void FieldsKnowTheirLimits()
    {
        Assert.Equal((-8192, 8191), (Fields.Immediate14.Minimum, Fields.Immediate14.Maximum));
        Assert.Equal((-262144, 262140), (Fields.Branch17.Minimum, Fields.Branch17.Maximum));
        Assert.False(Fields.Branch17.Fits(6));
        Assert.Equal(-2048, Fields.Left21.Get(Fields.Left21.Put(0, -1)));
    }
}
