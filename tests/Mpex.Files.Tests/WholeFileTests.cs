using CsCheck;

namespace Mpex.Files.Tests;

public sealed class WholeFileTests : ScratchSystem
{
    [Fact]
    public void BinaryComesBackByteForByte() => Gen.Byte.Array[0, 1000].Check(30, bytes =>
    {
        Boss.Write("obj", FileLayout.Binary(FileCodes.NmObj), bytes);
        FileContent content = Boss.Read("/SHOP/PUB/OBJ");
        Assert.Equal(bytes, content.Bytes);
        Assert.Equal((bytes.Length + 255) / 256, content.Label.Eof);
    });

    [Fact]
    public void LinesComeBackInEveryFormat()
    {
        string[] lines = ["first", "", "\tZoë"];
        foreach (FileLayout layout in new[] { null, FileLayout.FixedText(72), FileLayout.ByteStream })
        {
            Boss.WriteLines("T", lines, layout);
            Assert.Equal(lines, Boss.Read("T").Lines);
        }
    }

    [Fact]
    public void EditorNumbersAreStripped()
    {
        Boss.WriteLines(
            "T", ["one".PadRight(72) + "00001000", "two".PadRight(72) + "00001100"], FileLayout.FixedText(80));
        Assert.Equal([new("one", 1000), new NumberedLine("two", 1100)], Boss.Read("T").NumberedLines);
        Boss.WriteLines("T", ["ECHO 12345678"]);
        Assert.Equal(["ECHO 12345678"], Boss.Read("T").Lines);
    }

    [Fact]
    public void ALineIsNeverCut() =>
        Refused(FileError.RecordTooLong, () => Boss.WriteLines("T", ["12345"], FileLayout.FixedText(4)));

    [Fact]
    public void TheStampFollowsTheContent() =>
        Assert.NotEqual(Boss.WriteLines("T", ["a"]).Stamp, Boss.WriteLines("T", ["b"]).Stamp);

    [Fact]
    public void NewPassBecomesOldPassInOneSessionOnly()
    {
        Refused(FileError.NoPassedFile, () => Boss.Read("$OLDPASS"));
        Boss.WriteLines("$NEWPASS", ["passed"]);
        Assert.Null(Logon("BOSS", "SHOP").Find("$OLDPASS"));
        Boss.Directory.Save("$oldpass", "KEPT");
        Assert.Equal(["passed"], Manager.Read("KEPT.PUB.SHOP").Lines);
    }

    [Fact]
    public void ATemporaryFileWins()
    {
        Boss.WriteLines("T", ["permanent"]);
        Boss.WriteLines(Designator.Actual("T", FileDomain.Temporary), ["temporary"]);
        Assert.Equal(["temporary"], Boss.Read("T").Lines);
        Refused(FileError.DuplicatePermanentFile, () => Boss.Directory.Save("T"));
    }

    [Fact]
    public void EquationsAreFollowedAndLoopsRefused()
    {
        Boss.WriteLines("REAL.WORK", ["here"]);
        Boss.Equations.Set(new FileEquation("A", "REAL.WORK"));
        Boss.Equations.Set(new FileEquation("B", "*A"));
        Assert.Equal(["here"], Boss.Read("b").Lines);
        Assert.Null(Boss.Find(Designator.Actual("B")));
        Boss.Equations.Set(new FileEquation("A", "*B"));
        Refused(FileError.InvalidReference, () => Boss.Read("B"));
    }

    [Theory]
    [InlineData("NOFILE", FileError.NoSuchPermanentFile)]
    [InlineData("F.NOGROUP", FileError.NoSuchGroup)]
    [InlineData("F.PUB.NOACCT", FileError.NoSuchAccount)]
    [InlineData("./no/f", FileError.NoSuchDirectory)]
    [InlineData("NINELETTERS", FileError.InvalidReference)]
    [InlineData("./a b", FileError.InvalidReference)]
    [InlineData("/SHOP", FileError.IsDirectory)]
    public void AFailureSaysWhatIsMissing(string name, FileError error) => Refused(error, () => Boss.Read(name));

    [Fact]
    public void AFailedTransactionLeavesNothing()
    {
        Refused(FileError.NoSuchGroup, () => Boss.Atomically(() =>
        {
            Boss.WriteLines("A", ["a"]);
            Boss.WriteLines("B.NOGROUP", ["b"]);
        }));
        Assert.Empty(Boss.Directory.List("@.@"));
    }

    [Fact]
    public void NotEvenAManagerPassesALockword()
    {
        Boss.WriteLines("T/SECRET", ["a"]);
        Refused(FileError.LockwordViolation, () => Manager.Read("T.PUB.SHOP"));
        Assert.Equal(["a"], Manager.Read("t/secret.pub.shop").Lines);
    }
}
