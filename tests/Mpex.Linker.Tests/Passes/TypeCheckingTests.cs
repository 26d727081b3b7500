using static Mpex.Linker.Tests.Passes.Inputs;

namespace Mpex.Linker.Tests.Passes;

public class TypeCheckingTests
{
    private const string Formal = "TYPE=RESULT:SIMPLE:INT32,ARG=VALUE:SIMPLE:INT32,ARG=REFERENCE:ARRAY:REAL32:ALIGN4";
    private const string Front = "TYPE=RESULT:SIMPLE:INT32,ARG=VALUE:SIMPLE:INT32";

    [Theory]
    [InlineData(Formal, null)]
    [InlineData(Front + ",ARG=REFERENCE:ALIGN8", null)]
    [InlineData(Front + ",ARG=VALUE:SIMPLE:INT16,CHECK=2", null)]
    [InlineData(Front + ",CHECK=1", null)]
    [InlineData("TYPE=RESULT:SIMPLE:REAL32,CHECK=0", null)]
    [InlineData(Front, "1042 p CALLER CALLEE")]
    [InlineData(Front + ",ARG=REFERENCE:ARRAY:REAL32:ALIGN4:HP3000", "1043 p CALLER CALLEE PARAMETER #2")]
    [InlineData(Front + ",ARG=REFERENCE:ARRAY:REAL32:ALIGN2", "1044 p CALLER CALLEE PARAMETER #2")]
    [InlineData(Front + ",ARG=VALUE:ARRAY:REAL32:ALIGN4", "1045 p CALLER CALLEE PARAMETER #2")]
    [InlineData(Front + ",ARG=REFERENCE:RECORD:REAL32:ALIGN4", "1046 p CALLER CALLEE PARAMETER #2")]
    [InlineData(Front + ",ARG=REFERENCE:ARRAY:INT32:ALIGN4", "1047 p CALLER CALLEE PARAMETER #2")]
    [InlineData("TYPE=RESULT:SIMPLE:REAL32,CHECK=1", "1047 p CALLER CALLEE")]
    public void ACallIsComparedAtTheLowerLevel(string actual, string? message) =>
        Assert.Equal(message is null ? [] : [message, "1010 1"], Link(actual, 3).Texts());

    [Theory]
    [InlineData("TYPE=RESULT:SIMPLE:REAL32,CHECK=1", 1, 1507)]
    [InlineData(Front, 2, 1502)]
    [InlineData(Front + ",ARG=VALUE:ALIGN4", 3, 1505)]
    public void ParmcheckBelowTheMismatchMakesItAWarning(string actual, int level, int warning)
    {
        var lenient = Link(actual, level - 1);

        Assert.Null(Link(actual, level).Module);
        Assert.NotNull(lenient.Module);
        Assert.Equal([warning], lenient.Numbers());
    }

    [Fact]
    public void VariablesAreCheckedInARelocatableLinkToo()
    {
        var owner = Assemble("OWNER", Variable("v", ",TYPE=GLOBAL:SIMPLE:INT32"));
        var user = Assemble("USER", "v .COMM 4,TYPE=GLOBAL:SIMPLE:REAL32");

        Assert.Equal(["1047 v USER OWNER", "1010 1"], ModuleLinker.Merge(new([owner, user])).Texts());
    }

    private static LinkResult Link(string actual, int parmcheck)
    {
        var caller = Assemble("CALLER", Procedure("_start", Call("p", import: $",{actual}")));
        var callee = Assemble("CALLEE", Procedure("p", options: $",{Formal}"));
        return ModuleLinker.LinkProgram(Program(caller, callee) with { ParameterCheck = parmcheck });
    }
}
