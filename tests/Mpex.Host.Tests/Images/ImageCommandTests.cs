using System.IO.Compression;
using Mpex.Files;

namespace Mpex.Host.Tests.Images;

public sealed class ImageCommandTests : IDisposable
{
    private readonly MpexProcess mpex = new();

    public void Dispose() => mpex.Dispose();

    [Fact]
    public void AClassroomKeepsStudentsApartAndOpenToTheTeacher()
    {
        CallResult made = mpex.Call(["image", "new", "classroom", mpex.ImagePath, "--students", "3"]);
        string[] logons =
        [
            .. made.Output.Split('\n').Where(line => line.StartsWith("STUDENT/", StringComparison.Ordinal)),
        ];
        Assert.Equal(["S1", "S2", "S3"], logons.Select(logon => logon.Split('.')[1]));
        Assert.Equal(0, As("TEACHER.CLASS", "BUILD HANDOUT").Status);
        Assert.Equal(0, As("STUDENT.S3", "COPY HANDOUT.PUB.CLASS,WORK").Status);
        Assert.Contains("(FSERR 93)", As("STUDENT.S1", "PRINT WORK.PUB.S3").Output);
        Assert.Equal(0, As("TEACHER.CLASS", "PRINT WORK.PUB.S3").Status);

        using var image = Image.Open(mpex.ImagePath, TimeProvider.System);
        image.Logon("STUDENT", "S1", null, (_, _) => logons[0].Split('/', '.')[1]).Dispose();
        Assert.Throws<AccountException>(() =>
            image.Logon("STUDENT", "S2", null, (_, _) => logons[0].Split('/', '.')[1]));
    }

    [Fact]
    public void AFailedDefinitionLeavesNoImage()
    {
        File.WriteAllText(mpex.Folder["own.job"], "!JOB MANAGER.SYS\n!NEWACCT !NAME,BOSS\n!EOJ\n");
        Assert.Equal(2, mpex.Call(["image", "new", mpex.Folder["own.job"], mpex.ImagePath, "--set", "NAME=9"]).Status);
        Assert.Equal([mpex.Folder["own.job"]], Directory.GetFiles(mpex.Folder.Path));

        Assert.Equal(
            0, mpex.Call(["image", "new", mpex.Folder["own.job"], mpex.ImagePath, "--set", "NAME=SHOP"]).Status);
        Assert.Equal(0, As("BOSS.SHOP", "LISTF XL.PUB.SYS").Status);
        Assert.Contains("exists", mpex.Call(["image", "new", "default", mpex.ImagePath]).Output);
    }

    /// <summary>
    /// The stored file is what format 1 looks like for good. Never make it again: add one for a new format.
    /// </summary>
    [Fact]
    public void AnImageOfFormat1OpensAndIsRenewed()
    {
        string path = Repository.PathOf("tests", "Mpex.Host.Tests", "Images", "format1.mpex.gz");
        using (var stored = new GZipStream(File.OpenRead(path), CompressionMode.Decompress))
        using (FileStream copy = File.Create(mpex.ImagePath))
        {
            stored.CopyTo(copy);
        }

        Assert.Equal(
            "variable Zoë\nfixed\nbyte stream\n",
            As("ANN.SHOP", "PRINT NOTE/WORD", "PRINT CARDS", "PRINT ./src/a.c").Output);
        Assert.Contains("(FSERR 93)", As("ANN.SHOP", "PRINT CLOSED").Output);
        Assert.Equal("from a UDC\n", As("BOSS.SHOP", "GREET").Output);
        Assert.Contains("CAP: ND,SF,BA,IA,PH", As("ANN.SHOP", "LISTUSER").Output);
        Assert.Contains("NMXL", As("ANN.SHOP", "LISTF XL.PUB.SYS,2").Output);
        Assert.Equal(1, As("ANN.SHOP", "LISTF RETIRED.PUB.SYS").Status);
        Assert.EndsWith("no faults\n", mpex.Call(["image", "check"]).Output);

        using var image = Image.Open(mpex.ImagePath, TimeProvider.System);
        image.Logon("ANN", "SHOP", null, (_, _) => "SECRET").Dispose();
    }

    private CallResult As(string logon, params string[] commands) =>
        mpex.Call(["--logon", logon], string.Join('\n', commands));
}
