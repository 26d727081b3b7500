namespace Mpex.Files.Tests;

public sealed class NameTests : ScratchSystem
{
    [Theory]
    [InlineData("f", "F.PUB.SHOP")]
    [InlineData("f/word.work", "F.WORK.SHOP")]
    [InlineData("/SYS/PUB/XL", "XL.PUB.SYS")]
    [InlineData("./f", "/SHOP/PUB/f")]
    [InlineData("../WORK//./F", "F.WORK.SHOP")]
    [InlineData("../../../../lib/libc.a", "/lib/libc.a")]
    [InlineData("$null", "$NULL")]
    public void NamesAreCompleted(string name, string expected) =>
        Assert.Equal(expected, Boss.Resolve(name).ToString());

    [Theory]
    [InlineData("XL", "XL.LIB.SYS")]
    [InlineData("XL.PUB", "XL.PUB.SYS")]
    public void ANameBesideAProgramIsCompletedFromIt(string name, string expected) => Assert.Equal(
        expected, Boss.Resolve(new Designator(name) { Beside = FilePath.OfFile("PROG", "LIB", "SYS") }).ToString());

    [Theory]
    [InlineData("@", "", true)]
    [InlineData("A@B@", "AXBXB", true)]
    [InlineData("@B", "ABA", false)]
    [InlineData("?#", "A1", true)]
    [InlineData("?#", "AB", false)]
    [InlineData("[A-CX]1", "X1", true)]
    [InlineData("[A-CX]1", "D1", false)]
    [InlineData("@a@a@a@a@a@a@a@a@a@a@a@a@b", "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa", false)]
    public void WildcardsMatch(string pattern, string name, bool expected) =>
        Assert.Equal(expected, Wildcard.Matches(pattern, name));

    [Theory]
    [InlineData("@", "A1")]
    [InlineData("?#.@.@", "A1 B2")]
    [InlineData("./@", "A1 dir lower")]
    [InlineData("/SHOP/PUB/", "PUB A1 dir lower deep")]
    public void OnlyHfsSetsSeeHfsNames(string set, string expected)
    {
        Boss.Directory.MakeDirectory("./dir");
        Array.ForEach(["A1", "B2.WORK", "./lower", "./dir/deep"], name => Boss.WriteLines(name, []));
        Assert.Equal(expected, string.Join(' ', Boss.Directory.List(set).Select(label => label.Path.Name)));
    }

    [Fact]
    public void PasswordsAreSaltedAndIgnoreCase()
    {
        Assert.NotEqual(PasswordHash.Of("SECRET"), PasswordHash.Of("SECRET"));
        Boss.Accounts.Update(Boss.Accounts.GetUser("BOSS", "SHOP") with { Password = PasswordHash.Of("Secret") });
        Assert.Equal("BOSS.SHOP,PUB", Boss.Accounts.Logon("boss", "shop", null, (_, _) => "sECRET").ToString());
        Assert.Throws<AccountException>(() => Boss.Accounts.Logon("BOSS", "SHOP", null, (_, _) => "other"));
    }
}
