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
        Assert.Equal(0, mpex.As("TEACHER.CLASS", "BUILD HANDOUT").Status);
        Assert.Equal(0, mpex.As("STUDENT.S3", "COPY HANDOUT.PUB.CLASS,WORK").Status);
        Assert.Contains("(FSERR 93)", mpex.As("STUDENT.S1", "PRINT WORK.PUB.S3").Output);
        Assert.Equal(0, mpex.As("TEACHER.CLASS", "PRINT WORK.PUB.S3").Status);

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
        Assert.Equal(0, mpex.As("BOSS.SHOP", "LISTF XL.PUB.SYS").Status);
        Assert.Contains("exists", mpex.Call(["image", "new", "default", mpex.ImagePath]).Output);
    }
}
