using Microsoft.Data.Sqlite;

namespace Mpex.Files.Tests;

public sealed class ImageTests : ScratchSystem
{
    [Fact]
    public void AClosedImageIsOneFile()
    {
        Boss.WriteLines("F", ["kept"]);
        LogOff();
        Assert.Equal([Image.Path], Directory.GetFiles(Folder.Path));
    }

    [Fact]
    public void ABackupOfAnImageInUseIsWhole()
    {
        Boss.WriteLines("F", ["kept"]);
        ImageMaintenance.Backup(Image.Path, Folder["copy"], replace: false);
        Assert.Equal(["kept"], ReadFrom(Folder["copy"], "F.PUB.SHOP"));
        Assert.Empty(ImageMaintenance.Check(Folder["copy"]).Faults);
        Assert.Throws<ImageException>(() => ImageMaintenance.Backup(Image.Path, Folder["copy"], replace: false));
    }

    [Theory]
    [InlineData("PRAGMA user_version = 99", "newer mpex")]
    [InlineData("PRAGMA application_id = 0", "no mpex image")]
    public void AnotherKindOfDatabaseIsRefusedUntouched(string change, string cause)
    {
        Tamper(change);
        AssertRefusedUntouched(cause);
    }

    [Fact]
    public void AFileThatIsNoImageIsRefusedUntouched()
    {
        LogOff();
        File.WriteAllText(Image.Path, "Somebody's thesis, of which there is no other copy.");
        AssertRefusedUntouched("no mpex image");
    }

    [Fact]
    public void ACheckNamesADamagedFile()
    {
        Boss.WriteLines("F", ["one", "two"]);
        Tamper("UPDATE contents SET bytes = x'00ff41' WHERE length(bytes) > 0");
        Assert.StartsWith("F.PUB.SHOP: ", Assert.Single(ImageMaintenance.Check(Image.Path).Faults));
    }

    [Fact]
    public void AReadOnlyImageIsReadButNotChanged()
    {
        Boss.WriteLines("F", ["kept"]);
        LogOff();
        new FileInfo(Image.Path).IsReadOnly = true;
        using (var image = Image.Open(Image.Path, TimeProvider.System))
        using (FileSystem files = image.Logon("BOSS", "SHOP"))
        {
            files.Write("$NEWPASS", files.Read("F"));
            Assert.Equal(["kept"], files.Read("$OLDPASS").Lines);
            Assert.Contains("read-only", Assert.Throws<FileSystemException>(() => files.Directory.Purge("F")).Message);
        }

        new FileInfo(Image.Path).IsReadOnly = false;
    }

    [Fact]
    public void AFullDiscLeavesTheOldFile()
    {
        Boss.WriteLines("F", ["old"]);
        Database database = Image.Connect();
        using var files = new FileSystem(Image, database, Boss.Identity);
        database.ExecuteScript("PRAGMA max_page_count = 1");
        Refused(FileError.OutOfSpace, () => files.Write("F", FileLayout.Binary(0), new byte[100_000]));
        Assert.Equal(["old"], files.Read("F").Lines);
    }

    [Fact]
    public void AnImageOnADiscWithNoRoomAtAllIsStillRead()
    {
        Boss.WriteLines("F", ["old"]);
        LogOff();
        using var files = new FileSystem(Image, new Database(Image.Path, DatabaseMode.ReadOnFullDisc), Boss.Identity);
        Assert.Equal(["old"], files.Read("F").Lines);
        Refused(FileError.OutOfSpace, () => files.Directory.Purge("F"));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AnImageIsMadeBehindALinkToAMissingOrEmptyFile(bool exists)
    {
        if (exists)
        {
            File.WriteAllBytes(Folder["real"], []);
        }

        File.CreateSymbolicLink(Folder["link"], "real");
        Use(Folder["link"], null, files => files.WriteLines("F", ["kept"]));
        Assert.Equal(["kept"], ReadFrom(Folder["real"], "F"));
        Assert.Equal("real", new FileInfo(Folder["link"]).LinkTarget);
    }

    [Fact]
    public void ABackupThroughALinkNeverReplacesTheImage()
    {
        LogOff();
        File.CreateSymbolicLink(Folder["link"], Image.Path);
        Assert.Throws<ImageException>(() => ImageMaintenance.Backup(Image.Path, Folder["link"], replace: true));
    }

    [Fact]
    public void RenewalBringsNewSystemFilesAndLosesNobodysWork()
    {
        string system = Image.Path;
        Manager.WriteLines("CHANGED", ["1"]);
        Manager.WriteLines("PATCHED", ["1"]);
        Manager.WriteLines("STEADY", ["1"]);
        Manager.WriteLines("DROPPED", ["1"]);
        LogOff();
        Use(Folder["user"], system, files =>
        {
            files.WriteLines("PATCHED", ["mine"]);
            files.WriteLines("STEADY", ["mine"]);
            files.WriteLines("OWN", ["mine"]);
            files.Accounts.Remove(files.Accounts.GetAccount("SHOP"));
        });
        Use(system, null, files =>
        {
            files.WriteLines("CHANGED", ["2"]);
            files.WriteLines("PATCHED", ["2"]);
            files.Directory.Purge("DROPPED");
            files.Accounts.Add(new Group("LIB", "SYS"));
            files.WriteLines("ADDED.LIB", ["2"]);
        });
        File.SetLastWriteTimeUtc(system, DateTime.UnixEpoch);

        Use(Folder["user"], system, files => Assert.Equal(
            ["ADDED=2", "CHANGED=2", "OWN=mine", "PATCHED=2", "PATCHED.kept=mine", "STEADY=mine"],
            files.Directory.List("/@/@/@").Select(label =>
                $"{label.Path.Name}={files.Read(label.Designator).Lines[0]}")));
        Assert.Empty(ImageMaintenance.Check(Folder["user"]).Faults);
    }

    [Fact]
    public void OnlyAFileWhoseContentHasChangedIsRenewed()
    {
        Manager.WriteLines("SAME", ["1"]);
        Manager.WriteLines("OTHER", ["1"]);
        ImageMaintenance.Ship(Image.Path, Folder["old"]);
        Manager.WriteLines("SAME", ["1"]);
        Manager.WriteLines("OTHER", ["2"]);
        ImageMaintenance.Ship(Image.Path, Folder["new"]);
        File.SetLastWriteTimeUtc(Folder["new"], DateTime.UnixEpoch);
        Use(Folder["user"], Folder["old"], files =>
        {
            files.WriteLines("SAME", ["mine"]);
            files.WriteLines("OTHER", ["mine"]);
        });

        using var renewed = Image.Open(Folder["user"], TimeProvider.System, Folder["new"]);
        Assert.Equal("/SYS/PUB/OTHER.kept", Assert.Single(renewed.KeptAside).Hfs);
    }

    private static void Use(string path, string system, Action<FileSystem> work)
    {
        using var image = Image.Open(path, TimeProvider.System, system);
        using FileSystem files = image.OpenAs(Identity.System);
        work(files);
    }

    private static IReadOnlyList<string> ReadFrom(string path, string name)
    {
        IReadOnlyList<string> lines = null;
        Use(path, null, files => lines = files.Read(name).Lines);
        return lines;
    }

    private void Tamper(string sql)
    {
        LogOff();
        using var connection = new SqliteConnection($"Data Source={Image.Path};Pooling=false");
        connection.Open();
        using var command = new SqliteCommand(sql, connection);
        command.ExecuteNonQuery();
    }

    private void AssertRefusedUntouched(string cause)
    {
        byte[] before = File.ReadAllBytes(Image.Path);
        Assert.Contains(
            cause, Assert.Throws<ImageException>(() => Image.Open(Image.Path, TimeProvider.System)).Message);
        Assert.Equal(before, File.ReadAllBytes(Image.Path));
    }
}
