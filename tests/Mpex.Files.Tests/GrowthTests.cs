namespace Mpex.Files.Tests;

/// <summary>Files that grow at one end and may shrink at the other, against a list of lines.</summary>
public sealed class GrowthTests : ScratchSystem
{
    private const int Limit = 12;

    [Theory]
    [InlineData(RecordFormat.Fixed, FileType.Standard)]
    [InlineData(RecordFormat.Variable, FileType.Standard)]
    [InlineData(RecordFormat.Fixed, FileType.Circular)]
    [InlineData(RecordFormat.Variable, FileType.Circular)]
    [InlineData(RecordFormat.Fixed, FileType.Message)]
    [InlineData(RecordFormat.Variable, FileType.Message)]
    public void TheImageHoldsWhatWasWrittenAndNotYetTaken(RecordFormat format, FileType type)
    {
        Boss.Directory.Build("F", FileLayout.FixedText(8) with { Format = format, Type = type, Limit = Limit });
        var random = new Random(3000);
        List<string> model = [];
        for (int step = 0; step < 200; step++)
        {
            RecordAccess access = random.Next(30) switch
            {
                0 => RecordAccess.Write,
                < 10 => RecordAccess.Read,
                _ => RecordAccess.Append,
            };
            using (RecordFile file = Boss.Open("F", new OpenOptions(Access: access)))
            {
                Act(file, model, $"{step}");
                file.Close();
            }

            Assert.Equal(model, Boss.Read("F").Lines);
        }

        Assert.Empty(ImageMaintenance.Check(Folder["test.mpex"]).Faults);
    }

    [Fact]
    public void AnAppendLeavesTheStoredBytesAlone()
    {
        Boss.WriteLines("F", ["first"]);
        using (RecordFile file = Boss.Open("F", new OpenOptions(Access: RecordAccess.Append)))
        {
            file.WriteLine("more");
            file.Close();
        }

        using var database = new Database(Folder["test.mpex"]);
        Assert.Equal(2 + "more".Length, database.Number("SELECT sum(length(bytes)) FROM appended"));
        Boss.Directory.Purge("F");
        Assert.Equal(0, database.Number("SELECT count(*) FROM appended"));
    }

    [Fact]
    public void ALongLineIsFoldedBetweenCharacters()
    {
        Boss.Directory.Build("F", FileLayout.FixedText(6));
        using (RecordFile file = Boss.Open("F", new OpenOptions(Access: RecordAccess.Append)))
        {
            file.WriteLine("abc😀ééé");
            file.Close();
        }

        Assert.Equal(["abc", "😀é", "éé"], Boss.Read("F").Lines);
    }

    [Fact]
    public void NoFileHasLongerRecordsThanALabelCanSay() => Refused(
        FileError.IllegalParameter,
        () => Boss.WriteLines("F", ["a"], FileLayout.FixedText(FileLayout.MaxRecordSize + 1)));

    [Fact]
    public void TextThatCameInBinaryModeIsReadByItsLineEnds()
    {
        string line = new('x', 300);
        Boss.Write("F", FileLayout.Binary(0), [.. RecordText.Encode(line), .. "\r\ncaf"u8, 0xE9, (byte)'\n', 0, 0]);
        Assert.Equal([line, "café"], Boss.Read("F").Lines);
        Assert.Equal([(byte)'f', 0xE9, (byte)'\n'], Boss.Read("F").TextBytes[^3..]);
    }

    private static void Act(RecordFile file, List<string> model, string line)
    {
        if (file.Options.Reads)
        {
            byte[] record = file.Read();
            Assert.Equal(model.FirstOrDefault(), record is null ? null : RecordText.Decode(record).TrimEnd());
            model.RemoveRange(0, file.Layout.Type == FileType.Message && record is not null ? 1 : 0);
            return;
        }

        model.RemoveRange(0, file.Options.Access == RecordAccess.Write ? model.Count : 0);
        bool fits = model.Count < Limit || file.Layout.Type == FileType.Circular;
        Assert.Equal(fits, file.Write(RecordText.Encode(line)));
        if (fits)
        {
            model.Add(line);
            model.RemoveRange(0, Math.Max(model.Count - Limit, 0));
        }
    }
}
