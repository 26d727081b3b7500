using System.Text;
using Mpex.Host.Tests.Transcripts;
using Mpex.Host.Verify;

namespace Mpex.Host.Tests.Verify;

public class VerifyTests
{
    private const string Own = "== ECHO echoes\n@manual mine\n> ECHO one  two\none ...\n";

    public static TheoryData<string> Rules => [.. VerifyCommand.Shipped().Select(scenario => scenario.Name)];

    [Theory]
    [MemberData(nameof(Rules))]
    public void TheShippedScenarioHolds(string rule) =>
        VerifyCommand.Shipped().Single(each => each.Name == rule).AssertHolds();

    [Theory]
    [InlineData(Own, 0, "ECHO echoes                   mine                  one ...                       one two")]
    [InlineData(Own + "three\n", 1, "MISSING: three")]
    [InlineData(Own + "! one two\n", 1, "UNWANTED: one two")]
    [InlineData(Own + "@fails\n", 1, "EXIT STATUS 0, NOT 1")]
    [InlineData("> ECHO early\n", 2, "own:1: a scenario starts with")]
    [InlineData(Own + "@sometimes\n", 2, "own:5: the directive @sometimes is unknown")]
    [InlineData(Own + "@with --image elsewhere\n", 2, "own:5: @with takes")]
    public void AUsersOwnScenarioIsJudged(string scenario, int status, string said)
    {
        using var mpex = new MpexProcess();
        File.WriteAllText(mpex.Folder["own"], scenario.ReplaceLineEndings("\r\n"), Encoding.Unicode);

        var result = mpex.Call(["verify", mpex.Folder["own"]]);

        Assert.Equal(status, result.Status);
        Assert.Contains(said, result.Output);
        Assert.False(File.Exists(mpex.ImagePath));
    }
}
