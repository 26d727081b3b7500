using CsCheck;
using Mpex.PaRisc.Instructions;
using Mpex.Som;
using static Mpex.Linker.Tests.Passes.Inputs;

namespace Mpex.Linker.Tests.Passes;

public class FixupTests
{
    [Theory]
    [InlineData("L", "R", 0, 0x7FF)]
    [InlineData("LS", "RS", -0x400, 0x3FF)]
    [InlineData("LD", "RD", -0x800, -1)]
    [InlineData("LR", "RR", -0x1000, 0x17FE)]
    public void LeftAndRightPartsAddUp(string left, string right, int lowest, int highest) =>
        Gen.Int[-100000, 100000].Check(20, constant =>
        {
            string code = $" LDIL {left}'v+{constant},%r1\n LDO {right}'v+{constant}(%r1),%r1";
            var linked =
                Linked.Program(Assemble("A", " .DATA\n .BLOCK 1236", Variable("v"), Procedure("_start", code)));

            uint[] words = linked.Words(linked.AddressOf("_start"), 2);
            int rest = Fields.Immediate14.Get(words[1]);
            Assert.Equal((int)linked.AddressOf("v", SymbolType.Data) + constant, Fields.Left21.Get(words[0]) + rest);
            Assert.InRange(rest, lowest, highest);
        });

    [Theory]
    [InlineData(StackOperator.Maximum, 3)]
    [InlineData(StackOperator.Minimum, -20)]
    [InlineData(StackOperator.Add, -17)]
    [InlineData(StackOperator.Subtract, -23)]
    [InlineData(StackOperator.Multiply, -60)]
    [InlineData(StackOperator.Divide, -6)]
    [InlineData(StackOperator.Remainder, -2)]
    [InlineData(StackOperator.And, 0)]
    [InlineData(StackOperator.Or, -17)]
    [InlineData(StackOperator.Xor, -17)]
    [InlineData(StackOperator.ShiftLeft, -160)]
    [InlineData(StackOperator.ShiftRightArithmetic, -3)]
    [InlineData(StackOperator.ShiftRightLogical, 0x1FFFFFFD)]
    public void AnExpressionIsAddedToItsWord(StackOperator operation, int value)
    {
        var linked =
            Linked.Program(Start, WordWith(Push(-20), Push(3), Operate(operation), new(0, FixupKind.DataExpression)));

        Assert.Equal(7 + value, (int)linked.Word(linked.AddressOf("v", SymbolType.Data)));
    }

    [Fact]
    public void TheDistanceBetweenTwoDataAddressesNeedsNoLoaderFixup()
    {
        var linked = Linked.LibraryModule(new([WordWith(
            new(0, FixupKind.PushSymbol, 0),
            new(0, FixupKind.PushCurrentAddress),
            Operate(StackOperator.Subtract),
            new(0, FixupKind.DataExpression))]));

        Assert.Equal(7u, linked.Word(linked.AddressOf("v", SymbolType.Data)));
        Assert.Empty(linked.Header.LoaderFixups);
    }

    public static TheoryData<int, Fixup[]> BadStreams() => new()
    {
        { 3040, [Push(1)] },
        { 3041, [new(0, FixupKind.PushSymbol, 0), Operate(StackOperator.Not), new(0, FixupKind.DataExpression)] },
        { 3042, [new(0, FixupKind.DataExpression)] },
        { 3043, [new(0, FixupKind.SpaceReference)] },
        { 3044, [Push(-1), new(0, FixupKind.EntryWithComputedFrame)] },
        { 3045, [new(0, FixupKind.CodeOneSymbol, 0)] },
        { 3048, [Push(1), Push(0), Operate(StackOperator.Divide), new(0, FixupKind.DataExpression)] },
    };

    [Theory]
    [MemberData(nameof(BadStreams))]
    public void ABadStreamGetsItsMessage(int message, Fixup[] fixups) =>
        Assert.Equal([message, 3027], ModuleLinker.LinkLibraryModule(new([WordWith(fixups)]), 0x5000).Numbers());

    [Theory]
    [InlineData(" LDW F'v-$global$(%dp),%r1", 3019)]
    [InlineData(" COMB,= %r1,%r2,gap_end\n NOP", 3020)]
    public void AValueThatDoesNotFitGetsItsMessage(string code, int message)
    {
        var module = Assemble(
            "A",
            " .DATA\n .BLOCK 9000",
            Variable("v"),
            Procedure("_start", code),
            Procedure("gap", " .BLOCK 9000"),
            Procedure("gap_end"));

        Assert.Equal([message, 3027], ModuleLinker.LinkProgram(Program(module)).Numbers());
    }

    [Theory]
    [InlineData("MAIN")]
    [InlineData("MATH")]
    [InlineData("BYTECODE")]
    [InlineData("DKTEST")]
    public void DamageLinksOrGetsAMessage(string name) => Damage.To(Corpus.Read($"{name}.o")).Check(250, bytes =>
    {
        LinkRequest request;
        try
        {
            request = Program([.. ObjectFile.Read(bytes).Select(module => new InputModule(name, module))]);
        }
        catch (SomFormatException)
        {
            return;
        }

        request = request with { Libraries = [CorpusRuntime, Millicode], SharesData = true };
        LinkResult[] results =
        [
            ModuleLinker.LinkProgram(request),
            ModuleLinker.LinkLibraryModule(request, 0x5000),
            ModuleLinker.Merge(request),
        ];
        foreach (var result in results)
        {
            Assert.Equal(result.Module is null, result.Messages.Any(message => !message.IsWarning));
            Assert.True(result.Module is null || ObjectFile.Read(ObjectFile.Write(result.Module)).Count == 1);
        }
    });

    private static Fixup Push(int constant) => new(0, FixupKind.PushConstant) { Operand = constant };

    private static Fixup Operate(StackOperator operation) => new(0, FixupKind.Operator) { Operand = (long)operation };

    /// <summary>A module whose only symbol, v, labels a word that holds 7.</summary>
    private static InputModule WordWith(params Fixup[] fixups)
    {
        var module = Assemble("A", Variable("v")).Module;
        var symbol = module.Symbols.Single(symbol => symbol.Name == "v");
        return new InputModule("A", module with
        {
            Symbols = [symbol],
            Subspaces = [.. module.Subspaces.Select(
                (each, index) => index == symbol.Info ? each with { Fixups = fixups } : each)],
        });
    }
}
