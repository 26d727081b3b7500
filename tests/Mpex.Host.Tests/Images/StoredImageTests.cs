using System.IO.Compression;
using Mpex.Files;

namespace Mpex.Host.Tests.Images;

/// <summary>
/// Images as format 1 wrote them, without the product's own files, which renewal supplies. Never make one again: add
/// another for a new format.
/// </summary>
public sealed class StoredImageTests : IDisposable
{
    private readonly MpexProcess mpex = new();

    public void Dispose() => mpex.Dispose();

    [Fact]
    public void AccountsAndFilesAreWholeAndTheSystemIsRenewed()
    {
        Unpack("format1");
        Assert.Equal(
            "variable Zoë\nfixed\nbyte stream\n",
            mpex.As("ANN.SHOP", "PRINT NOTE/WORD", "PRINT CARDS", "PRINT ./src/a.c").Output);
        Assert.Contains("(FSERR 93)", mpex.As("ANN.SHOP", "PRINT CLOSED").Output);
        Assert.Equal("from a UDC\n", mpex.As("BOSS.SHOP", "GREET").Output);
        Assert.Contains("CAP: ND,SF,BA,IA,PH", mpex.As("ANN.SHOP", "LISTUSER").Output);
        Assert.Contains("NMXL", mpex.As("ANN.SHOP", "LISTF XL.PUB.SYS,2").Output);
        Assert.Equal(1, mpex.As("ANN.SHOP", "LISTF RETIRED.PUB.SYS").Status);
        Assert.EndsWith("no faults\n", mpex.Call(["image", "check"]).Output);

        using var image = Image.Open(mpex.ImagePath, TimeProvider.System);
        image.Logon("ANN", "SHOP", null, (_, _) => "SECRET").Dispose();
    }

    [Theory]
    [InlineData("RUN CP", "C 55")]
    [InlineData("RUN FORTRANP", "FORTRAN 55")]
    [InlineData("RUN PASCALP", "Pascal 55")]
    [InlineData("RUN COBOLP", "COBOL 55")]
    [InlineData("RUN SHOP", "The total is 142")]
    [InlineData("LINK SHOPO,NEW;RL=TALLYRL,LIBCINIT.LIB.SYS|NEW", "The total is 142")]
    [InlineData("PRINT LOG", "first\nappended")]
    [InlineData("INPUT OLDEST <QUEUE|ECHO !OLDEST", "second")]
    public void WorkThatWasDoneThenStillServes(string commands, string expected)
    {
        Unpack("format1-work");
        CallResult result = mpex.As("MGR.DEMO", commands.Split('|'));
        Assert.True(result.Status == 0, result.Output);
        Assert.Contains(expected + "\n", result.Output);
    }

    private void Unpack(string name)
    {
        string path = Repository.PathOf("tests", "Mpex.Host.Tests", "Images", $"{name}.mpex.gz");
        using var stored = new GZipStream(File.OpenRead(path), CompressionMode.Decompress);
        using FileStream copy = File.Create(mpex.ImagePath);
        stored.CopyTo(copy);
    }
}
