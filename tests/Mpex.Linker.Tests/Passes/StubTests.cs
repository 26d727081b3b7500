using Mpex.Som;
using static Mpex.Linker.Tests.Passes.Inputs;

namespace Mpex.Linker.Tests.Passes;

// The words expected here are those that the run-time architecture document lists.
public class StubTests
{
    private const string Double = "ARGW0=FR,ARGW1=FU";
    private const string Pair = "ARGW0=GR,ARGW1=GR";

    [Fact]
    public void AnImportGoesThroughItsXrtEntry()
    {
        var linked = Linked.Program(Assemble("A", Procedure("_start", Call("one") + Call("two") + Call("one"))));

        uint start = linked.AddressOf("_start");
        var import = linked.Find("two", SymbolType.Stub);
        Assert.Equal((2, 64), (linked.Header.XrtCount, import.Info));
        Assert.Equal(import.Address, linked.BranchTarget(start + 8));
        Assert.Equal(linked.BranchTarget(start), linked.BranchTarget(start + 16));
        Assert.Equal(
            [0x4B613FF9u, 0x6BDB3FC1, 0x28200000, 0x34210080, 0x48340020, 0x6BC23FD1, 0xE280E000, 0x000024B5],
            linked.Words(import.Address, 8));
    }

    [Fact]
    public void AnExportStubTakesFloatingValuesInGeneralRegisters()
    {
        var linked = Linked.Program(Start, Assemble("A", Procedure("p", options: $",{Double},RTNVAL=FU")));

        uint stub = linked.AddressOf("p", SymbolType.Entry);
        Assert.Equal([0x0FD912B0u, 0x0FDA1299, 0x2FD13025], linked.Words(stub, 3));
        Assert.Equal(linked.AddressOf("p"), linked.BranchTarget(stub + 12));
        Assert.Equal([0xD45F0C1Eu, 0x2FD01224, 0x0FD9109D, 0x0FD130BC, 0x4BD53FC9], linked.Words(stub + 16, 5));
        Assert.Equal(4, linked.StubTypeAt(stub));
    }

    [Theory]
    [InlineData(Double, Pair, new uint[] { 0x2FD01225, 0x0FD9109A, 0x0FD130B9 })]
    [InlineData("ARGW2=GR,ARGW3=GR", "ARGW2=FU,ARGW3=FR", new uint[] { 0x0FD712B0, 0x0FD81299, 0x2FD13027 })]
    [InlineData(
        "ARGW0=FR,ARGW1=GR", "ARGW0=GR,ARGW1=FR", new uint[] { 0x27D01224, 0x0FD130BA, 0x0FD912B0, 0x27D13025 })]
    [InlineData(Double, "", new uint[] { })]
    [InlineData(Double, "ARGW0=FU,ARGW1=FR", new uint[] { })]
    public void ARelocationStubMovesWhatDiffers(string caller, string callee, uint[] moves)
    {
        var linked = Linked.Program(CallBetween(caller, callee));

        uint first = linked.BranchTarget(linked.AddressOf("_start"));
        Assert.Equal(moves, linked.Words(first, moves.Length));
        Assert.Equal(
            linked.AddressOf("p"), moves.Length == 0 ? first : linked.BranchTarget(first + (4 * (uint)moves.Length)));
    }

    [Fact]
    public void ASingleCannotBecomeADouble() =>
        Assert.Equal([3012, 3027], ModuleLinker.LinkProgram(CallBetween("ARGW0=FR", Double)).Numbers());

    [Theory]
    [InlineData(1000, 0)]
    [InlineData(261000, 0)]
    [InlineData(262200, 1)]
    [InlineData(3000000, 1)]
    public void OnlyAFarCallGetsALongBranchStub(int gap, int stubType)
    {
        var linked = Linked.Program(Assemble(
            "A",
            Procedure("_start", " BL p,%rp\n NOP"),
            Procedure("gap", $" .BLOCK {gap}"),
            Procedure("p", " BL _start,%rp\n NOP")));

        Assert.Equal(stubType, linked.StubTypeAt(linked.BranchTarget(linked.AddressOf("_start"))));
        Assert.Equal(linked.AddressOf("p"), linked.FinalTarget(linked.AddressOf("_start")));
        Assert.Equal(linked.AddressOf("_start"), linked.FinalTarget(linked.AddressOf("p")));
    }

    [Fact]
    public void BothEndsOfAHugeSubspaceReachTheirStubs()
    {
        var linked = Linked.Program(Assemble(
            "A",
            Procedure("_start", Call("outside") + " .BLOCK 400000"),
            Procedure("last", Call("outside"), subspace: ".SUBSPA $CODE$")));

        uint export = linked.AddressOf("last", SymbolType.Entry);
        Assert.Equal(3, linked.StubTypeAt(linked.BranchTarget(linked.AddressOf("_start"))));
        Assert.Equal(3, linked.StubTypeAt(linked.BranchTarget(linked.AddressOf("last"))));
        Assert.Equal(linked.AddressOf("last"), linked.LongBranchTarget(linked.BranchTarget(export)));
    }

    [Fact]
    public void ACallThatCanReachNoStubIsReported()
    {
        var huge = Assemble("A", Procedure("_start", " .BLOCK 300000\n" + Call("outside") + " .BLOCK 300000"));

        Assert.Equal(
            ["3021 REFERENCE FROM: A ($CODE$ + 0x493E0) REFERENCE TO: outside", "3027"],
            ModuleLinker.LinkProgram(Program(huge)).Texts());
    }

    [Fact]
    public void ManyImportsStayInReach()
    {
        var procedures = Enumerable.Range(0, 200).Select(number =>
            Procedure($"p{number}", string.Concat(Enumerable.Range(0, 60).Select(call => Call($"x{number}_{call}")))));

        var linked = Linked.Program(Start, Assemble("A", [.. procedures]));

        Assert.Equal(12000, linked.Header.XrtCount);
        Assert.Equal(linked.AddressOf("x199_0", SymbolType.Stub), linked.BranchTarget(linked.AddressOf("p199")));
    }

    [Fact]
    public void AnAbsoluteCallTakesBothHalvesToItsStub()
    {
        const string call = $" .IMPORT p,CODE\n LDIL L'p,%r1\n .CALL {Double}\n BLE R'p(%sr4,%r1)\n COPY %r31,%rp";
        var linked = Linked.Program(Assemble("A", Procedure("_start", call)));

        Assert.Equal(2, linked.StubTypeAt(linked.LongBranchTarget(linked.AddressOf("_start"))));
    }

    [Fact]
    public void OnlyACallThatGainsPrivilegeIsPromoted()
    {
        var linked = Linked.Program(
            Assemble("USER", Procedure("_start", Call("inner"))),
            Assemble("SYSTEM", Procedure("inner", Call("_start"), ",PRIV_LEV=2")));

        var plabel = linked.Find("inner", SymbolType.Plabel);
        Assert.Equal(linked.AddressOf("inner", SymbolType.Stub), linked.BranchTarget(linked.AddressOf("_start")));
        Assert.Equal(
            (linked.AddressOf("inner", SymbolType.Entry), 2, 32), (plabel.Address, plabel.PrivilegeLevel, plabel.Info));
        Assert.Equal(linked.AddressOf("_start"), linked.BranchTarget(linked.AddressOf("inner")));
    }

    [Fact]
    public void APlabelIsAnXrtEntryPlusOne()
    {
        var linked = Linked.Program(Assemble(
            "A",
            Procedure("_start", " LDIL LP'_start,%r5\n LDO RP'_start(%r5),%r6"),
            Variable("v"),
            " .WORD P'_start"));

        uint word = linked.AddressOf("v", SymbolType.Data) + 4;
        Assert.Equal([0x4B653FF9u, 0x34A60042], linked.Words(linked.AddressOf("_start"), 2));
        Assert.Equal(33u, linked.Word(word));
        Assert.Equal([new LoaderFixup(LoaderFixupType.Plabel, 1, word, 0)], linked.Header.LoaderFixups);
    }

    [Fact]
    public void APlabelTooFarFromLpIsLoadedFromData()
    {
        var code = Enumerable.Range(1, 256).Select(n =>
            $" .IMPORT p{n},CODE\n LDIL LP'p{n},%r5\n LDO RP'p{n}(%r5),%r5\n");
        var linked = Linked.Program(Assemble("A", Procedure("_start", string.Concat(code))));

        uint dp = linked.Header.PresumedDp;
        Assert.Equal(
            [0x4B653FF9u, 0x34A53FC2, 0x4B650000, 0x34A50000], linked.Words(linked.AddressOf("_start") + (254 * 8), 4));
        Assert.Equal((256u * 32) + 1, linked.Word(dp));
        Assert.Equal([new LoaderFixup(LoaderFixupType.Plabel, 1, dp, 0)], linked.Header.LoaderFixups);
    }

    [Fact]
    public void APlabelOfDataIsAWarning() =>
        Assert.Equal(["1510 v A"], Linked.Program(Start, Assemble("A", Variable("v"), " .WORD P'v")).Result.Texts());

    private static LinkRequest CallBetween(string caller, string callee) => Program(
        Assemble("CALLER", Procedure("_start", Call("p", caller))),
        Assemble("CALLEE", Procedure("p", options: callee == "" ? "" : $",{callee}")));
}
