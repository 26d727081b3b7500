using Mpex.Som;
using static Mpex.Linker.Tests.Passes.Inputs;

namespace Mpex.Linker.Tests.Passes;

public class SymbolTests
{
    [Fact]
    public void ASecondDefinitionFailsTheLink()
    {
        var result =
            ModuleLinker.LinkProgram(Program(Start, Assemble("A", Procedure("p")), Assemble("B", Procedure("p"))));

        Assert.Null(result.Module);
        Assert.Equal(["1004 p B", "1005 1"], result.Texts());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ASecondaryDefinitionYields(bool comesFirst)
    {
        var weak = Assemble("WEAK", Procedure("p", " LDI 1,%r28", ",SEC_DEF"));
        var strong = Assemble("STRONG", Procedure("p", " LDI 2,%r28"));

        var linked = comesFirst ? Linked.Program(Start, weak, strong) : Linked.Program(Start, strong, weak);

        Assert.Equal(0x341C0004u, linked.Word(linked.AddressOf("p")));
    }

    [Fact]
    public void AProcedureAndAVariableMayShareAName()
    {
        var linked = Linked.Program(Start, Assemble("A", Procedure("bar")), Assemble("B", Variable("bar")));

        Assert.Equal(["Code Universal", "Data Universal", "Entry Universal"], linked.Forms("bar"));
    }

    [Fact]
    public void QualifiersTellNamesakesApart()
    {
        var linked = Linked.Program(
            Assemble("A", Procedure("p", options: ",QUALIFIER=one")),
            Assemble("B", Procedure("p", options: ",QUALIFIER=two")),
            Assemble("C", Procedure("_start", Call("p", import: ",QUALIFIER=two"))));

        var second = linked.Module.Symbols.Single(symbol => symbol is { Qualifier: "two", Type: SymbolType.Code });
        Assert.Equal(second.Address, linked.BranchTarget(linked.AddressOf("_start")));
    }

    [Fact]
    public void OnlyProceduresCanStayUndefinedWithoutShare()
    {
        var result = ModuleLinker.LinkProgram(Program(FromCorpus("SYMBOLS"), FromCorpus("MATH")));

        Assert.Equal([1006], result.Numbers());
        Assert.Equal(
            ["$$dyncall", "$$remI", "_start", "bar (DATA)"],
            result.Messages[0].Details.Order(StringComparer.Ordinal));
    }

    [Fact]
    public void LibrariesAreSearchedInOrderAndOnce()
    {
        var main = Assemble("MAIN", Procedure("_start", Call("a")));
        var first = Library(
            "L1",
            Assemble("A", Procedure("a", Call("b"))),
            Assemble("C", Procedure("c")),
            Assemble("D", Procedure("d")));
        var second = Library("L2", Assemble("A2", Procedure("a")), Assemble("B", Procedure("b", Call("c"))));

        var once = Linked.Program(Program(main) with { Libraries = [first, second] });
        var twice = Linked.Program(Program(main) with { Libraries = [first, second, first] });

        Assert.Equal(["NRT0", "MAIN", "A", "B"], once.Result.Names());
        Assert.Equal(["Stub External"], once.Forms("c"));
        Assert.Equal(["NRT0", "MAIN", "A", "B", "C"], twice.Result.Names());
        Assert.Equal("MAIN", twice.Module.Name);
    }

    [Fact]
    public void TheLargestStorageRequestIsMet()
    {
        var linked = Linked.Program(Start, Assemble("A", "t .COMM 10", "u .COMM 4"), Assemble("B", "t .COMM 400"));

        Assert.Equal(400u, linked.AddressOf("u", SymbolType.Data) - linked.AddressOf("t", SymbolType.Data));
    }

    [Fact]
    public void ACommonBlockFindsItsBlockDataAndGrows()
    {
        var user = Assemble("USER", "blk .COMM 64", "after .COMM 4");
        var blockData = Assemble("INIT", " .BLOCKDATA init", "blk .COMMON", " .WORD 5");

        var linked = Linked.Program(Program(Start, user) with { Libraries = [Library("RL", blockData)] });

        uint block = linked.AddressOf("blk", SymbolType.Data);
        Assert.Equal(["1509 blk"], linked.Result.Texts());
        Assert.Equal(5u, linked.Word(block));
        Assert.True(linked.AddressOf("after", SymbolType.Data) >= block + 64);
        Assert.Equal(["Module Universal"], linked.Forms("init"));
    }

    [Fact]
    public void DuplicateCommonBlocksKeepTheFirst()
    {
        var linked = Linked.Program(
            Start,
            Assemble("A", "blk .COMMON DUP_COMM", " .WORD 1"),
            Assemble("B", "blk .COMMON DUP_COMM", " .WORD 2"));

        Assert.Equal(1u, linked.Word(linked.AddressOf("blk", SymbolType.Data)));
    }

    [Fact]
    public void AMainProgramIsThePrimaryEntry()
    {
        var main = Assemble("MAIN", Procedure("prog", options: "PRI_PROG"), Procedure("other", options: "SEC_PROG"));

        var linked = Linked.Program(Program(main) with { Libraries = [CorpusRuntime], Entry = "other" });

        Assert.Equal(["NRT0", "MAIN"], linked.Result.Names());
        Assert.Equal(["Code Universal", "PrimaryProgram Universal"], linked.Forms("prog"));
        Assert.Equal(["Code Universal", "SecondaryProgram Universal"], linked.Forms("$START$"));
        Assert.Equal(["Code Universal", "PrimaryProgram Universal"], Linked.Program(Start).Forms("$START$"));
    }

    [Theory]
    [InlineData("_start")]
    [InlineData("absent")]
    public void EntryMustNameAProgramEntry(string entry) =>
        Assert.Equal([1133], ModuleLinker.LinkProgram(Program(Start) with { Entry = entry }).Numbers());

    [Fact]
    public void AHiddenProcedureHasNoExportStub() =>
        Assert.Equal(
            ["Code Universal"], Linked.Program(Start, Assemble("A", Procedure("p", options: ",HIDDEN"))).Forms("p"));

    [Fact]
    public void PrivlevAndXleastOverrideTheCompiler()
    {
        var entry = Linked.LibraryModule(new([FromCorpus("WHO1")]) { PrivilegeLevel = 2, XLeast = 1 }).Find(
            "first12", SymbolType.Entry);

        Assert.Equal((2, 1), (entry.PrivilegeLevel, (int)entry.XLeast));
    }
}
