using Mpex.Som;
using static Mpex.Linker.Tests.Passes.Inputs;

namespace Mpex.Linker.Tests.Passes;

public class LayoutTests
{
    [Fact]
    public void LocalitySetsComeTogether()
    {
        var linked = Linked.Program(
            Assemble("A", Procedure("hot1", subspace: ".LOCALITY HOT"), Procedure("_start")),
            Assemble("B", Procedure("cold"), Procedure("hot2", subspace: ".LOCALITY HOT")));

        Assert.Equal(
            ["_start", "cold", "hot1", "hot2"],
            "hot2 hot1 cold _start".Split().OrderBy(name => linked.AddressOf(name)));
        Assert.Equal("HOT", linked.Module.Subspaces[linked.Find("hot2", SymbolType.Entry).Info].Name);
    }

    [Fact]
    public void TheBoundsOfCodeAndDataHaveNames()
    {
        string[] names = ["etext", "edata", "end", "$global$"];
        var linked = Linked.Program(Start, Assemble(
            "A",
            [Variable("table"), .. names.Select(name => $" .IMPORT {name},DATA\n .WORD {name}"), "big .COMM 4000"]));

        uint table = linked.AddressOf("table", SymbolType.Data);
        uint big = linked.AddressOf("big", SymbolType.Data);
        Assert.Equal(
            [linked.Module.CodeEnd, table + 24, big + 4000, linked.Header.PresumedDp], linked.Words(table + 4, 4));
    }

    [Fact]
    public void EveryProcedureHasAnUnwindEntryInOrder()
    {
        var linked = Linked.Program(
            Program(FromCorpus("MAIN"), FromCorpus("MATH")) with { Libraries = [CorpusRuntime, Millicode] });

        var header = linked.Header;
        var entries =
            linked.Words(header.UnwindStart, (int)(header.UnwindEnd - header.UnwindStart) / 4).Chunk(4).ToList();
        var main = entries.Single(entry => entry[0] == linked.AddressOf("main"));
        Assert.All(entries.Zip(entries.Skip(1)), pair => Assert.True(pair.First[1] < pair.Second[0]));
        Assert.Equal(128, new UnwindDescriptor(((ulong)main[2] << 32) | main[3]).FrameBytes);
        Assert.Equal(header.UnwindEnd, linked.AddressOf("$UNWIND_END"));
    }

    [Fact]
    public void GuardedRegionsMakeTheRecoverTable()
    {
        const string body = " .BEGIN_TRY\n NOP\n .BEGIN_TRY\n NOP\n .END_TRY\n NOP\n .END_TRY L$out\n NOP\nL$out";
        var linked = Linked.Program(Assemble("A", Procedure("_start", body)));

        uint start = linked.AddressOf("_start");
        Assert.Equal(24u, linked.Header.RecoverEnd - linked.Header.RecoverStart);
        Assert.Equal(
            [4u, 8, 8, 0, 12, 16], linked.Words(linked.Header.RecoverStart, 6).Select(address => address - start));
    }

    [Fact]
    public void LinesKeepTheirSourceThroughAMerge()
    {
        var merged =
            ModuleLinker.Merge(new([Start, Assemble("SECOND", Procedure("p", " NOP\n .LINE 42\n NOP"))])).Module;
        var request = Program(
            Assemble("FIRST", Procedure("q")), new InputModule("RL", ObjectFile.Read(ObjectFile.Write(merged))[0]));

        var linked = Linked.Program(request);

        var line = LineTable.Read(linked.Module)[0];
        Assert.Equal(
            (linked.AddressOf("p") + 4, "SECOND", 42),
            (linked.Module.CodeStart + line.Offset, linked.Module.CompilationUnits[line.Unit].Name, line.Line));
        Assert.Empty(LineTable.Read(Linked.Program(request with { StripsDebugInformation = true }).Module));
    }

    [Fact]
    public void MergingFirstChangesNoByteOfTheProgram()
    {
        InputModule[] modules = [FromCorpus("MAIN"), FromCorpus("MATH")];
        var merge = ModuleLinker.Merge(new(modules) { Libraries = [CorpusRuntime] });
        var merged = merge.Module;
        var reread = new InputModule("MERGED", ObjectFile.Read(ObjectFile.Write(merged))[0]);

        var direct = Linked.Program(Program([.. merge.Merged]) with { Libraries = [CorpusRuntime, Millicode] });
        var staged = Linked.Program(Program(reread) with { Libraries = [CorpusRuntime, Millicode] });

        Assert.Equal("MAIN", merged.Name);
        Assert.Equal(
            direct.Module.Subspaces.Select(each => each.Data.ToArray()),
            staged.Module.Subspaces.Select(each => each.Data.ToArray()));
    }

    [Theory]
    [InlineData(0x5000u, 0x123000u)]
    [InlineData(0x7FF000u, 0x6000u)]
    public void MovingAModuleEqualsLinkingItThere(uint from, uint to)
    {
        var gap = Assemble("GAP", Procedure("gap", " .BLOCK 300000"), " .DATA\n .WORD gap+8");
        var jumpTable = new InputModule("BYTECODE", WithoutMain("BYTECODE"));
        var request = new LinkRequest([FromCorpus("MAIN"), gap, FromCorpus("MATH"), jumpTable])
        {
            Libraries = [CorpusRuntime, Millicode],
            SharesData = true,
        };

        var moved = ModuleLinker.Move(Linked.LibraryModule(request, from).Module, to);

        Assert.Equal(ObjectFile.Write(Linked.LibraryModule(request, to).Module), ObjectFile.Write(moved));
    }

    [Fact]
    public void DataBeyondItsQuadrantIsRefused() => Assert.Equal(
        [2005],
        ModuleLinker.LinkProgram(Program(Start, Assemble("A", "a .COMM 600000000", "b .COMM 600000000"))).Numbers());

    [Fact]
    public void ALongRunOfZerosTakesNoRoomInTheFile()
    {
        const int Zeros = 100_000_000;
        var first = Assemble("A", Variable("before")).Module;
        var grown = first.Subspaces.Select(each => each.Length > 0 ? each with { Length = Zeros } : each);

        var linked = Linked.Program(
            Start, new("A", first with { Subspaces = [.. grown] }), Assemble("B", Variable("after")));

        uint after = linked.AddressOf("after", SymbolType.Data);
        Assert.Equal((7u, (uint)Zeros), (linked.Word(after), after - linked.AddressOf("before", SymbolType.Data)));
        Assert.InRange(ObjectFile.Write(linked.Module).Length, 0, 100_000);
    }

    [Fact]
    public void ALinkStopsTakingModulesWhenTheyAreTooLarge()
    {
        var module = Assemble("A", " .DATA\n .WORD 1").Module;
        var large = module.Subspaces.Select(each => each with { Length = 1 << 20, Data = new byte[1 << 20] });
        var input = new InputModule("A", module with { Subspaces = [.. large] });

        Assert.Equal([2005], ModuleLinker.Merge(new(Enumerable.Repeat(input, int.MaxValue))).Numbers());
    }

    private static SomModule WithoutMain(string name)
    {
        var module = FromCorpus(name).Module;
        var renamed = module.Symbols.Select(symbol => symbol.Name == "main" ? symbol with { Name = name } : symbol);
        return module with { Symbols = [.. renamed] };
    }
}
