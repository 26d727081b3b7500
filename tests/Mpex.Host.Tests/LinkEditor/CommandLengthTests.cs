namespace Mpex.Host.Tests.LinkEditor;

public class CommandLengthTests
{
    [Fact]
    public void AnEndlessCommandIsRefusedWholeAndTheNextOneRuns()
    {
        using var mpex = new MpexProcess();
        string continuations = string.Concat(Enumerable.Repeat("SOMEFILE,&\n", 20_000));

        var result = mpex.Call([], $"LINKEDIT\nLINK FROM={continuations}LAST\nSHOWRL\n");

        Assert.Equal(
            "The command is longer than 100000 characters. (parserr 10)\nNO CURRENT RELOCATABLE LIBRARY IS OPEN\n",
            result.Output);
    }
}
