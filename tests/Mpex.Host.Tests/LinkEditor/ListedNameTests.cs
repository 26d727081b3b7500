using System.Text;

namespace Mpex.Host.Tests.LinkEditor;

/// <summary>A file has no screen to stop control characters, so the commands themselves must.</summary>
public sealed class ListedNameTests : IDisposable
{
    private const string Source = """
         .MODULE "QQQQ"
         .DATA
         .EXPORT QQQQdata,DATA
        QQQQdata .WORD 1
         .LOCALITY QQQQset
         .IMPORT QQQQlost,CODE
         .EXPORT _start,ENTRY
        _start BL,N QQQQlost,%rp
        """;

    private readonly MpexProcess mpex = new();

    [Theory]
    [InlineData("LINKEDIT \"LISTOBJ OBJ\"")]
    [InlineData("LINK FROM=OBJ,OBJ;SHOW")]
    [InlineData("LINK OBJ;MAP")]
    [InlineData("SHOWLOAD PROG")]
    [InlineData("SHOWLOAD PROG;FORMAT=DOT")]
    [InlineData("RUN PROG")]
    [InlineData("RUN PROG;LMAP;UNSAT=TERMINATE")]
    public void ControlCharactersAreShownInCaretNotation(string command)
    {
        File.WriteAllText(mpex.Folder["source"], Source);
        mpex.Call(["put", mpex.Folder["source"]]);
        mpex.Call(["-c", "ASMXL SOURCE,PLAIN"]);
        string plain = Get("PLAIN");
        File.WriteAllBytes(mpex.Folder["obj"], Encoding.Latin1.GetBytes(plain.Replace("QQQQ", "\e\t\n\u009B")));
        mpex.Call(["put", mpex.Folder["obj"]]);

        mpex.Call([], $"LINK OBJ,PROG;SHARE\nFILE OUT;REC=-200,,V,ASCII;NOCCTL;SAVE\n{command} > *OUT");

        string listing = Get("OUT");
        Assert.Contains("^[^I^JM-^[", listing);
        Assert.DoesNotContain(listing, character => char.IsControl(character) && character is not ('\r' or '\n'));
    }

    public void Dispose() => mpex.Dispose();

    private string Get(string name)
    {
        mpex.Call(["get", name, mpex.Folder[name]]);
        return File.ReadAllText(mpex.Folder[name], Encoding.Latin1);
    }
}
