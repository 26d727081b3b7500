using Mpex.PaRisc.Instructions;
using Mpex.Som;
using static Mpex.Linker.Tests.Passes.Inputs;

namespace Mpex.Linker.Tests.Passes;

public class SharedDataTests
{
    private const uint LoadFirstSlot = 0x4B613FE9;

    [Fact]
    public void SymbolsAreTransformedAsInTheAddendum()
    {
        var program = Linked.Program(Program(Start, FromCorpus("SYMBOLS")) with { SharesData = true });
        var library = Linked.Shared(FromCorpus("SYMBOLS"));

        Assert.Equal(["Data Unsatisfied", "Storage Universal"], program.Forms("i"));
        Assert.Equal(["Data Universal"], program.Forms("foo"));
        Assert.Equal(["Data Unsatisfied"], program.Forms("bar"));
        Assert.Equal(program.Forms("i"), library.Forms("i"));
        Assert.Equal(["Data Universal", "Data Unsatisfied"], library.Forms("foo"));
        Assert.Equal(program.Forms("bar"), library.Forms("bar"));
        Assert.Equal((2, 3), (program.Header.DxrtCount, library.Header.DxrtCount));
    }

    [Fact]
    public void ALargeOffsetGetsAnExtraSlot()
    {
        var linked = Linked.Shared(Assemble("A", Procedure("p", Load("t", 8) + Load("t", 20000))));

        uint[] code = linked.Words(linked.AddressOf("p"), 4);
        Assert.Equal((LoadFirstSlot, 8), (code[0], Fields.Immediate14.Get(code[1])));
        Assert.Equal((-16, 20000 - 16384), (Fields.Immediate14.Get(code[2]), Fields.Immediate14.Get(code[3])));
        Assert.Equal(
            [new LoaderFixup(LoaderFixupType.ExtraDxrtSlot, 16384, unchecked((uint)-16), -12)],
            linked.Header.LoaderFixups);
    }

    [Fact]
    public void PointersInDataAreLeftToTheLoader()
    {
        var linked = Linked.Shared(Assemble("A", " .IMPORT t,DATA\n .DATA\nown .WORD t+4\n .WORD own"));

        uint own = linked.AddressOf("own", SymbolType.Data);
        Assert.Equal([4, own], linked.Words(own, 2));
        Assert.Equal(
            [
                new LoaderFixup(LoaderFixupType.ImportedData, 1, own, -12),
                new LoaderFixup(LoaderFixupType.DataPointer, 1, own + 4, (int)linked.Header.PresumedDp),
            ],
            linked.Header.LoaderFixups);
    }

    [Fact]
    public void TheCodeSpaceCannotHoldAPointerForTheLoader() => Assert.Equal(
        [3046, 3027],
        ModuleLinker.LinkLibraryModule(new([Assemble("A", Variable("v"), " .LIT\n .WORD v")]), 0x5000).Numbers());

    [Fact]
    public void TwoInstructionsReach2046Slots()
    {
        Assert.Equal(2046, Linked.Shared(ManyLoads(2046)).Header.DxrtCount);

        var result = ModuleLinker.LinkLibraryModule(new([ManyLoads(2047)]) { SharesData = true }, 0x5000);

        Assert.Equal([3060, 3027], result.Numbers());
        Assert.Equal(["v2046", "MANY"], result.Messages[0].Inserts);
    }

    [Fact]
    public void ThreeInstructionsLeaveTheNearSlotsToOthers()
    {
        const string far = " .IMPORT t,DATA\n ADDIL NLR't+4-$global$,%dp\n"
            + " LDO N't+4-$global$(%r1),%r1\n LDW RR't+4-$global$(%r1),%r28";
        var linked = Linked.Shared(Assemble("A", Procedure("far", far)), ManyLoads(2046));

        uint[] code = linked.Words(linked.AddressOf("far"), 3);
        Assert.Equal(-12 - (4 * 2046), Fields.Left21.Get(code[0]) + Fields.Immediate14.Get(code[1]));
        Assert.Equal((0x12, 4), (Fields.Opcode.Get(code[1]), Fields.Immediate14.Get(code[2])));
    }

    [Fact]
    public void HidingOneOccurrenceHidesThemAll()
    {
        var linked = Linked.Shared(Assemble("A", Variable("v", ",HIDDEN")), Assemble("B", "v .COMM 4"));

        Assert.Equal(["1562 v"], linked.Result.Texts());
        Assert.DoesNotContain(
            linked.Module.Symbols, symbol => linked.Module.Exports(symbol) || linked.Module.Imports(symbol));
    }

    private static string Load(string name, int offset) =>
        $" .IMPORT {name},DATA\n ADDIL LR'{name}+{offset}-$global$,%dp\n LDW RR'{name}+{offset}-$global$(%r1),%r28\n";

    private static InputModule ManyLoads(int count) =>
        Assemble(
            "MANY",
            Procedure("many", string.Concat(Enumerable.Range(0, count).Select(number => Load($"v{number}", 0)))));
}
