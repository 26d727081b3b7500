using System.Buffers.Binary;
using Mpex.Som;
using static Mpex.Loader.Tests.TestSystem;

namespace Mpex.Loader.Tests;

public class BindingTests
{
    private readonly TestSystem system = new();

    [Fact]
    public void TheDecidingRuleIsTheOneAgainstTheRunnerUp()
    {
        system.Add("A", [], Module("SMALL", Storage("x", 4)), Module("FIRST", Data("x")), Module("SECOND", Data("x")));

        var symbol = Assert.Single(SymbolExplanation.Of(system.Plan(["A"], Use("x"))));

        Assert.Equal(("FIRST", BindingRule.FirstSeen), (symbol.Binding.Winner.ModuleName, symbol.Binding.Rule));
        Assert.Equal(BindingRule.Initialized, symbol.RuleAgainst(symbol.Binding.Candidates[0]));
    }

    [Fact]
    public void EachUnresolvedNameIsReportedOnce()
    {
        system.Add("A", [], Module("M", Entry("f"), Call("g"), Use("x")));

        Assert.Equal(
            ["UNRESOLVED EXTERNALS: g", "UNRESOLVED EXTERNALS: x"],
            system.Plan(["A"], Call("f"), Call("g")).Errors.Select(error => error.Text));
    }

    [Fact]
    public void AQualifiedImportPassesOverAnotherQualifier()
    {
        var first = Module("M", Entry("f") with { Qualifier = "one" });
        system.Add("A", [], first, Module("N", Entry("f") with { Qualifier = "two" }));

        Assert.Equal("N", system.Plan(["A"], Call("f") with { Qualifier = "two" }).Modules[1].Name);
    }

    [Fact]
    public void AFailedDynamicLoadLeavesThePlanAsItWas()
    {
        system.Add("DYN", [], Module("M", Entry("f"), Data("fresh"), Use("fresh"), Call("absent")));
        var plan = system.Plan([], Storage("x", 4), Use("x"));

        var extended = ProgramLoader.Extend(plan, new SymbolRequest("F") { FirstFile = "DYN" }, system);

        Assert.Equal(512, Assert.Single(extended.Errors).Number);
        Assert.Equal(["x"], plan.DataDictionary.Keys);
        Assert.Equal((3, 1), (plan.Files.Count, plan.Modules.Count));
    }

    [Fact]
    public void WarningsNameWhatAnUnresolvedImportMayHaveMeant()
    {
        system.Add("EARLY", [], Module("E", Entry("early"), Entry("twice")));
        var hidden = Entry("secret") with { IsHidden = true };
        system.Add("A", [], Module("M", Entry("twice"), Entry("f"), Call("early"), hidden, Entry("Mixed")));
        system.Add("IDLE", []);
        var plan = system.Plan(["EARLY", "A", "IDLE"], Call("f"), Call("secret"), Call("mixed"), Call("twice"));

        Assert.Equal(
            [
                (LoadWarningKind.EarlierInList, "early"),
                (LoadWarningKind.Hidden, "secret"),
                (LoadWarningKind.DiffersInCase, "mixed"),
                (LoadWarningKind.Shadowed, "twice"),
                (LoadWarningKind.UnusedLibrary, "IDLE"),
            ],
            LoadWarning.For(plan, SymbolExplanation.Of(plan)).Select(warning => (warning.Kind, warning.Subject)));
    }

    [Fact]
    public void ADynamicLoadAddsNoExportToThePlanBeforeIt()
    {
        system.Add("DYN", [], Module("M", Entry("f"), Storage("x", 4)));
        var plan = system.Plan([], Storage("x", 4), Use("x"));

        var extended = ProgramLoader.Extend(plan, new SymbolRequest("f") { FirstFile = "DYN" }, system);

        Assert.Equal(2, extended.DataDictionary["x"].Candidates.Count);
        Assert.Single(plan.DataDictionary["x"].Candidates);
    }

    [Fact]
    public void InitializedDataEndsAtALocalLabelToo()
    {
        var local = new Symbol("own", SymbolType.Data, SymbolScope.Local) { Info = 1, Value = PresumedDp + 4 };

        Assert.Equal(4, system.Plan([], Data("x"), local).DataDictionary["x"].Winner.Size);
    }

    [Fact]
    public void ADiamondIsNamedAsTheCauseOfAnUnresolvedCall()
    {
        system.Add("A", ["C"]);
        system.Add("B", ["C"], Module("M", Entry("f"), Call("g")));
        system.Add("C", [], Module("N", Entry("g")));
        var plan = system.Plan(["A", "B"], Call("f"));

        Assert.Equal(512, Assert.Single(plan.Errors).Number);
        Assert.Contains("a dependent of B, but was loaded", LoadWarning.For(plan, SymbolExplanation.Of(plan))[0].Text);
    }

    [Fact]
    public void TheTablesAndFixupsReachTheDataSpace()
    {
        var library = Module("M", Entry("f"), Use("x"));
        LoaderFixup[] fixups =
        [
            new(LoaderFixupType.ExtraDxrtSlot, 0x2000, unchecked((uint)-16), -12),
            new(LoaderFixupType.DataPointer, 1, PresumedDp, (int)PresumedDp),
            new(LoaderFixupType.Plabel, 1, PresumedDp + 4, 0),
            new(LoaderFixupType.ImportedData, 1, PresumedDp + 8, -12),
        ];
        var header = library.Executable with { DxrtCount = 2, LoaderFixups = fixups };
        system.Add("A", [], library with { Executable = header });
        var plan = system.Plan(["A"], Call("f"), Data("x", 8));
        byte[] memory = new byte[plan.DataEnd - DataImage.Origin];

        new DataImage(plan, memory, new Linkage()).WriteNewModules();

        var (program, module) = (plan.Modules[0], plan.Modules[1]);
        uint x = PresumedDp + 8;
        Assert.Equal([0x21, 0x5000, module.Dp, module.Lp, 0xC0000000], Words(program.Lp + 32, 5));
        Assert.Equal([x + 0x2000, x, 0, module.Lp, module.Dp - PresumedDp, module.Lp, x], Words(module.Dp - 16, 7));

        uint[] Words(uint address, int count) => [.. Enumerable.Range(0, count).Select(index =>
            BinaryPrimitives.ReadUInt32BigEndian(memory.AsSpan((int)(address - DataImage.Origin) + (4 * index))))];
    }

    [Fact]
    public void AFixupOutsideTheDataFailsTheLoad()
    {
        var library = Module("M", Entry("f"));
        LoaderFixup[] wild = [new(LoaderFixupType.Plabel, 1, PresumedDp - 4, 0)];
        system.Add("A", [], library with { Executable = library.Executable with { LoaderFixups = wild } });

        Assert.Equal(
            "A cannot be loaded: a loader fixup lies outside its data.",
            system.Plan(["A"], Call("f")).Errors.Single().Text);
    }

    private sealed class Linkage : ICallLinkage
    {
        public uint SpaceOf(LoadNode file) => 0x20 + (uint)file.Number;

        public uint CallxFor(Definition procedure) => 0xC0000000;
    }
}
