using Mpex.Linker.Libraries;
using Mpex.Som;
using static Mpex.Linker.Tests.Passes.Inputs;

namespace Mpex.Linker.Tests.Libraries;

public class LibraryBuilderTests
{
    [Theory]
    [InlineData(false, "C")]
    [InlineData(true, "B C")]
    public void DataReplacesEveryExporterOfAnRlButOnlyTheFirstOfAnXl(bool executable, string remaining)
    {
        var library = Add(Empty(executable), replace: false, ExportingV("A"), ExportingV("B"));

        Assert.Equal(remaining, Names(Add(library, replace: true, ExportingV("C"))));
    }

    [Fact]
    public void DataDoesNotReplaceAModuleOfTheSameCommand() =>
        Assert.Equal("A B", Names(Add(Empty(true), replace: true, ExportingV("A"), ExportingV("B"))));

    [Fact]
    public void OneModuleReplacesAllThatItClashesWith()
    {
        var library = Add(Empty(false), false, Defining("A", "p"), Defining("B", "q"), Defining("C", "r"));

        Assert.Equal("B D", Names(Add(library, replace: true, Assemble("D", Procedure("p"), Procedure("r")))));
    }

    [Theory]
    [InlineData(false, ",SEC_DEF")]
    [InlineData(false, ",QUALIFIER=other")]
    [InlineData(true, ",HIDDEN")]
    public void SomeDefinitionsAreNoDuplicates(bool executable, string options)
    {
        var second = Assemble("B", Procedure("p", options: options));

        Assert.Equal("A B", Names(Add(Empty(executable), false, Defining("A", "p"), second)));
    }

    [Fact]
    public void ABlockDataNameIsUnique()
    {
        var unit = Assemble("A", " .BLOCKDATA rates", Variable("v"));

        var refusal = Assert.Throws<LibraryException>(() => Add(Empty(false), false, unit, unit));

        Assert.Equal(1111, refusal.Report.Number);
        Assert.Equal(["rates", "A"], refusal.Report.Inserts);
    }

    [Fact]
    public void CleaningClosesTheGapOfAPurgedModule()
    {
        var library = Add(Empty(true), false, Defining("A", "p"), Defining("B", "q"), Defining("C", "r"));
        var purged = library.Without([library.Members[1]]);

        Assert.Equal([0x5000u, 0x7000u], purged.Members.Select(member => member.Module.CodeStart));
        Assert.Equal([0x5000u, 0x6000u], purged.Clean().Members.Select(member => member.Module.CodeStart));
    }

    [Fact]
    public void ReplacingAgainAndAgainDoesNotUseUpTheCodeSpace()
    {
        var large = Assemble("B", Procedure("q")).Module;
        var grown = large.Subspaces.Select(each => each.Length > 0 ? each with { Length = 10 << 20 } : each);
        var replacement = new InputModule("B", large with { Subspaces = [.. grown] });
        var library = Add(Empty(true), false, Defining("A", "p"));

        for (int round = 0; round < 30; round++)
        {
            library = Add(library, replace: true, replacement);
        }

        Assert.Equal("A B", Names(library));
        Assert.InRange(library.Members[1].Module.CodeEnd, 0u, 40u << 20);
    }

    [Fact]
    public void ALibraryCannotOutgrowAFile()
    {
        var module = Assemble("A", " .DATA\n .WORD 1").Module;
        var large = module.Subspaces.Select(each => each with { Length = 1 << 20, Data = new byte[1 << 20] });
        var member = new LibraryMember(module with { Subspaces = [.. large] });
        var builder = new LibraryBuilder(Empty(false), replace: false);

        var refusal = Assert.Throws<LibraryException>(() =>
            Array.ForEach([.. Enumerable.Repeat(member, 300)], each => builder.Add(each, "A")));

        Assert.Equal(1142, refusal.Report.Number);
    }

    [Fact]
    public void AModuleOfAnotherLinkerIsNotMoved()
    {
        var linked = ModuleLinker.LinkLibraryModule(new([Defining("A", "p")]), 0x9000).Module;
        var foreign = new LibraryMember(linked with { Symbols = [.. linked.Symbols.Skip(1)] });
        var builder = new LibraryBuilder(LibraryOperations.Create(true), replace: false);

        Assert.Equal(1209, Assert.Throws<LibraryException>(() => builder.Copy(foreign, "XL")).Report.Number);
    }

    private static Library Empty(bool executable) => LibraryOperations.Create(executable);

    private static InputModule ExportingV(string name) => Assemble(name, Variable("v"));

    private static InputModule Defining(string name, string procedure) => Assemble(name, Procedure(procedure));

    private static string Names(Library library) => string.Join(' ', library.Members.Select(member => member.Name));

    private static Library Add(Library library, bool replace, params InputModule[] inputs)
    {
        var builder = new LibraryBuilder(library, replace);
        foreach (var input in inputs)
        {
            var module = library.IsExecutable
                ? ModuleLinker.LinkLibraryModule(new([input]) { SharesData = true }, builder.NextCodeAddress).Module
                : input.Module;
            builder.Add(new LibraryMember(module), input.File);
        }

        return builder.Build();
    }
}
