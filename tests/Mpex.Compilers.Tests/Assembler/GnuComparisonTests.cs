using Mpex.Som;

namespace Mpex.Compilers.Tests.Assembler;

/// <summary>GCC's output for some corpus programs, against the objects that GNU as made from it.</summary>
public class GnuComparisonTests
{
    [Theory]
    [InlineData("MAIN")]
    [InlineData("MATH")]
    [InlineData("BYTECODE")]
    [InlineData("LEDGER")]
    [InlineData("SORT")]
    [InlineData("GRID")]
    public void CodeDataFixupsAndExportsEqualGnus(string name)
    {
        SomModule ours =
            Assembled.Module(File.ReadAllText(Repository.PathOf("tests", "corpus", "assembly", name + ".s")));
        SomModule gnus = ObjectFile.Read(Corpus.Read(name + ".o"))[0];

        Assert.Equal(ModuleText.Describe(gnus), ModuleText.Describe(ours));
        Assert.Equal(gnus.Name, ours.Name);
    }
}
