namespace Mpex.Loader.Tests;

public class LoadGraphTests
{
    private readonly TestSystem system = new();

    [Fact]
    public void TheAddendumsExampleLoadsDepthFirst()
    {
        system.Add("lib1", ["lib2", "lib3"]);
        system.Add("lib2", ["lib4", "lib5"]);
        Array.ForEach(["lib3", "lib4", "lib5"], name => system.Add(name, []));

        Assert.Equal("PROG lib1 lib2 lib4 lib5 lib3 XL.PUB.SYS NL.PUB.SYS", Order("lib1"));
    }

    [Fact]
    public void TheTreeMarksWhereADiamondAndACycleClose()
    {
        system.Add("A", ["C"]);
        system.Add("B", ["C", "XL.PUB.SYS"]);
        system.Add("C", ["A"]);

        Assert.Equal(
            ["PROG", "|-- A", "|   `-- C", "|       `-- A*", "|-- B", "|   `-- C*", "|-- XL.PUB.SYS", "`-- NL.PUB.SYS"],
            LoadTree.Rows(system.Plan(["A", "B"]))
                .Select(row => row.Branches + row.File.Name + (row.IsRepeat ? "*" : "")));
    }

    [Theory]
    [InlineData("XL.PUB.SYS", "PROG XL.PUB.SYS NL.PUB.SYS")]
    [InlineData("XL.PUB.SYS,NL.PUB.SYS", "PROG XL.PUB.SYS NL.PUB.SYS")]
    [InlineData("NL.PUB.SYS", "PROG NL.PUB.SYS")]
    public void SystemLibrariesMayEndTheList(string list, string order) => Assert.Equal(order, Order(list.Split(',')));

    [Theory]
    [InlineData("XL.PUB.SYS,A")]
    [InlineData("NL.PUB.SYS,XL.PUB.SYS")]
    public void SystemLibrariesMayStandNowhereElse(string list)
    {
        system.Add("A", []);

        Assert.Equal(903, Assert.Single(system.Plan(list.Split(',')).Errors).Number);
    }

    [Fact]
    public void AMissingDependentIsNamedWithItsParent()
    {
        system.Add("A", ["GONE"]);

        Assert.Equal(
            "Unable to load GONE, a dependent library of A: missing.",
            Assert.Single(system.Plan(["A"]).Errors).Text);
    }

    [Fact]
    public void AChainBeyondTheLimitIsRefused()
    {
        for (int link = 0; link < 5000; link++)
        {
            system.Add($"L{link}", [$"L{link + 1}"]);
        }

        Assert.Equal(911, Assert.Single(system.Plan(["L0"]).Errors).Number);
    }

    private string Order(params string[] list) => string.Join(' ', system.Plan(list).Files.Select(file => file.Name));
}
