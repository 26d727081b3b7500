using Mpex.Shell.Syntax;

namespace Mpex.Shell.Tests.Syntax;

public class ArgumentParserTests
{
    private static readonly CommandSyntax Sample = new("X", "")
    {
        Parameters =
        [
            Parameter.Required("FROM", "file", ""),
            Parameter.Optional("TO", "file", ""),
            Parameter.Keyword("REC", "layout", "").AsList(),
            Parameter.Keyword("INFO", "text", "").Or("I"),
            Parameter.Flag("TEMP", ""),
        ],
    };

    [Theory]
    [InlineData("a,b", "FROM=a|TO=b")]
    [InlineData(" a  b ", "FROM=a|TO=b")]
    [InlineData("to = b ; from=a", "FROM=a|TO=b")]
    [InlineData("FROM=a,b", "FROM=a|TO=b")]
    [InlineData("temp", "FROM=temp")]
    [InlineData("a,,temp", "FROM=a|TEMP=temp")]
    [InlineData("a;TEMP;", "FROM=a|TEMP=TEMP")]
    [InlineData("a;REC=-80, ,F;i='x;''y'", "FROM=a|REC=-80, ,F|INFO=x;'y")]
    [InlineData("(a;b),c", "FROM=(a;b)|TO=c")]
    [InlineData("a;INFO=", "FROM=a|INFO=")]
    public void MatchesValuesToParameters(string line, string expected)
    {
        var arguments = Sample.Parse(line, 0);
        var given = Sample.Parameters.Where(each => arguments.Has(each.Name));
        Assert.Equal(expected, string.Join('|', given.Select(each => $"{each.Name}={arguments[each.Name]}")));
    }

    [Theory]
    [InlineData(",b", "MissingParameter", 2)]
    [InlineData("a,b,c", "TooManyParameters", 4)]
    [InlineData("a;FOO=1", "UnknownKeyword", 2)]
    [InlineData("a;INFO", "MissingValue", 6)]
    [InlineData("a;TEMP=1", "UnexpectedValue", 6)]
    [InlineData("a;FROM=b", "RepeatedParameter", 2)]
    [InlineData("a;INFO=\"x", "UnclosedQuote", 7)]
    [InlineData("a,(b", "UnbalancedParenthesis", 2)]
    public void PointsAtTheFault(string line, string fault, int column)
    {
        var error = Assert.Throws<SyntaxException>(() => Sample.Parse(line, 0));
        Assert.Equal((fault, column), (error.Fault.ToString(), error.Column.Value));
    }

    [Fact]
    public void ItemsKeepTheirColumns() => Assert.Equal(
        [new Argument("-80", 6), new Argument("", 10), new Argument("F", 12)], Sample.Parse("a;REC=-80,, F", 0)
            .Items("REC"));
}
