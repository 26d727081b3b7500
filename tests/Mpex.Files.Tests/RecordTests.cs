namespace Mpex.Files.Tests;

public sealed class RecordTests : ScratchSystem
{
    private static readonly OpenOptions Writer = new(OpenMode.Old, RecordAccess.ReadWrite);

    [Theory]
    [InlineData(RecordFormat.Fixed, true, "ab  ")]
    [InlineData(RecordFormat.Fixed, false, "ab\0\0")]
    [InlineData(RecordFormat.Variable, true, "ab")]
    public void ShortFixedRecordsArePadded(RecordFormat format, bool ascii, string expected)
    {
        Boss.Directory.Build("F", new FileLayout { Format = format, IsAscii = ascii, RecordSize = 4, Limit = 1 });
        using RecordFile file = Boss.Open("F", Writer);
        Refused(FileError.RecordTooLong, () => file.Write("abcde"u8));
        Assert.True(file.Write("ab"u8));
        Assert.False(file.Write("cd"u8));
        file.Position = 0;
        Assert.Equal(expected, RecordText.Decode(file.Read()));
        Assert.Null(file.Read());
    }

    [Fact]
    public void ANewFileIsLostUnlessSavedAndADuplicateStaysOpen()
    {
        using RecordFile lost = Boss.Open("F", new OpenOptions(OpenMode.New, RecordAccess.Write));
        lost.Close();
        Assert.Null(Boss.Find("F"));

        using RecordFile file = Boss.Open("F", new OpenOptions(OpenMode.New, RecordAccess.Write));
        file.WriteLine("mine");
        Boss.WriteLines("F", ["theirs"]);
        Refused(FileError.DuplicatePermanentFile, () => file.Close(Disposition.Permanent));
        file.Close(Disposition.Temporary);
        Assert.Equal(["mine"], Boss.Read("F").Lines);
    }

    [Fact]
    public void AWriterExcludesOthersAndIsSeenOnlyOnceClosed()
    {
        Boss.WriteLines("F", ["old"]);
        using (RecordFile file = Boss.Open("F", new OpenOptions(Access: RecordAccess.Write)))
        {
            file.WriteLine("new");
            Refused(FileError.AccessedExclusively, () => Manager.Read("F.PUB.SHOP"));
            Refused(FileError.BeingAccessed, () => Manager.Directory.Purge("F.PUB.SHOP"));
        }

        Assert.Equal(["old"], Boss.Read("F").Lines);
        using RecordFile reader = Boss.Open("F", new OpenOptions());
        Refused(FileError.BeingAccessed, () => Boss.Open("F", Writer));
        Refused(FileError.InconsistentWithAccess, () => reader.Write("x"u8));
    }

    [Fact]
    public void SharedAppendersLoseNoRecord()
    {
        Boss.WriteLines("LOG", []);
        FileSystem[] sessions = [.. Enumerable.Range(0, 4).Select(_ => Logon("BOSS", "SHOP"))];
        Parallel.ForEach(sessions, session =>
        {
            for (int i = 0; i < 25; i++)
            {
                using RecordFile file = session.Open(
                    "LOG", new OpenOptions(Access: RecordAccess.Append) { Sharing = Sharing.Shared });
                file.WriteLine("line");
                file.Close();
            }
        });
        Assert.Equal(100, Boss.Find("LOG").Eof);
    }

    [Fact]
    public void AnotherProcessIsNeverOverwrittenUnseen()
    {
        Boss.WriteLines("F", ["old"]);
        using RecordFile file = Boss.Open("F", Writer);
        file.WriteLine("mine");
        using var second = Image.Open(Image.Path, TimeProvider.System);
        using FileSystem other = second.Logon("BOSS", "SHOP");
        other.WriteLines("F", ["theirs"]);
        Refused(FileError.BeingAccessed, () => file.Close());
        Assert.Equal(["theirs"], other.Read("F").Lines);
    }

    [Fact]
    public void AByteStreamIsReadAndWrittenAtAnyOffset()
    {
        Boss.Write("./stream", FileLayout.ByteStream, "abcdef"u8.ToArray());
        using RecordFile file = Boss.Open("./stream", Writer);
        Assert.Equal("ab"u8.ToArray(), file.Read(2));
        file.Position = 5;
        file.Write("XY"u8);
        file.Close();
        Assert.Equal("abcdeXY"u8.ToArray(), Boss.Read("./stream").Bytes);
    }

    [Fact]
    public void ALongLineGoesOnInTheNextRecord()
    {
        Boss.Directory.Build("F", FileLayout.FixedText(4));
        using RecordFile file = Boss.Open("F", Writer);
        file.WriteLine("abcéfgh");
        file.Close();
        Assert.Equal(["abc", "éfg", "h"], Boss.Read("F").Lines);
    }

    [Fact]
    public void AWriteFarAwayCannotTakeTheHostsMemory()
    {
        using RecordFile file = Boss.Open("F", Writer with { Mode = OpenMode.New, Layout = FileLayout.ByteStream });
        file.Position = int.MaxValue - 1;
        Refused(FileError.OutOfSpace, () => file.Write("x"u8));
    }

    [Fact]
    public void WhatWasReadStaysAsItWas()
    {
        Boss.Directory.Build(Designator.Actual("F", FileDomain.Temporary), FileLayout.FixedText(4));
        List<FileContent> seen = [];
        RecordAccess[] writes = [RecordAccess.Append, RecordAccess.Append, RecordAccess.WriteKeep, RecordAccess.Write];
        foreach (RecordAccess access in writes)
        {
            using RecordFile file = Boss.Open("F", new OpenOptions(Access: access));
            file.WriteLine($"{seen.Count}");
            file.Close();
            seen.Add(Boss.Read("F"));
        }

        Assert.Equal(["0", "0 1", "2 1", "3"], seen.Select(content => string.Join(' ', content.Lines)));
    }

    [Fact]
    public void AGroupKeepsToItsDiscLimit()
    {
        Boss.Accounts.Update(Boss.Accounts.GetGroup("WORK", "SHOP") with { Limits = new ResourceLimits(Sectors: 16) });
        Boss.WriteLines("A.WORK", ["fits"]);
        Refused(FileError.OutOfGroupSpace, () => Boss.WriteLines("B.WORK", ["too much"]));
        Assert.Null(Boss.Find("B.WORK"));
    }
}
