using Mpex.Som;
using static Mpex.Linker.Tests.Passes.Inputs;

namespace Mpex.Linker.Tests.Passes;

/// <summary>Messages of appendix A that only a faulty compiler or handwritten assembly can bring about.</summary>
public class MalformedModuleTests
{
    [Theory]
    [InlineData(1511, " .CODE\n .IMPORT v,DATA\n BL,N v,%rp")]
    [InlineData(3008, " .SPACE $OTHER$\n .SUBSPA $MORE$\n .WORD 1")]
    [InlineData(3022, " .CODE\n .IMPORT far,ABSOLUTE\n BE,N F'far(%sr4,%r0)")]
    [InlineData(3047, " .CODE\n .IMPORT odd,ABSOLUTE\n BE,N F'odd(%sr4,%r0)")]
    public void FaultyAssemblyIsNamed(int message, string source)
    {
        var constants = Assemble(
            "B", Variable("v"), " .EXPORT far,ABSOLUTE\nfar .EQU 0x1000000\n .EXPORT odd,ABSOLUTE\nodd .EQU 2");

        Assert.Contains(message, Numbers(Start, Assemble("A", source), constants));
    }

    [Theory]
    [InlineData(3009, false, true)]
    [InlineData(3010, true, false)]
    public void SpacesMustAgree(int message, bool loadable, bool isPrivate)
    {
        var space = new Space("$PRIVATE$") { IsLoadable = loadable, IsPrivate = isPrivate };

        Assert.Contains(message, Numbers(Start, new InputModule("A", new SomModule { Spaces = [space] })));
    }

    [Theory]
    [InlineData(3014, SymbolType.Plabel, SymbolScope.Unsatisfied)]
    [InlineData(3015, SymbolType.Plabel, SymbolScope.Universal)]
    public void SymbolTypesMustSuitTheirScope(int message, SymbolType type, SymbolScope scope) =>
        Assert.Contains(message, Numbers(Start, new("A", new SomModule { Symbols = [new("s", type, scope)] })));

    [Theory]
    [InlineData(3024, FixupKind.DataOneSymbol)]
    [InlineData(3039, FixupKind.BeginTry)]
    [InlineData(3049, FixupKind.EndTry)]
    public void AStrayFixupIsNamed(int message, FixupKind kind)
    {
        var module = Assemble("A", " .CODE\n NOP").Module;
        var changed = module with
        {
            Symbols = [new("unit", SymbolType.Module, SymbolScope.Local)],
            Subspaces =
                [.. module.Subspaces.Select(each => each.Length > 0 ? each with { Fixups = [new(0, kind, 0)] } : each)],
        };

        Assert.Contains(message, Numbers(Start, new InputModule("A", changed)));
    }

    [Fact]
    public void AProgramNeedsAnEntryPoint() => Assert.Equal([1001], ModuleLinker.LinkProgram(new([Start])).Numbers());

    private static int[] Numbers(params InputModule[] modules) =>
        ModuleLinker.LinkProgram(Program(modules)).Numbers();
}
