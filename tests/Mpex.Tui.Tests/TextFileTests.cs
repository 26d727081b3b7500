using System.Text;
using Mpex.Files;
using Mpex.Tui.Editing;

namespace Mpex.Tui.Tests;

/// <summary>A save changes only what was edited. The strings here are bytes, one to a character.</summary>
public sealed class TextFileTests : IDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly Image image;
    private readonly FileSystem files;

    public TextFileTests()
    {
        image = Image.Open(folder["test.mpex"], TimeProvider.System);
        files = image.OpenAs(Identity.System);
    }

    [Theory]
    [InlineData("a\r\nold\r\nb\n", "a\r\nnew\r\nmore\r\nb\n")]
    [InlineData("a \nold", "a \nnew\nmore")]
    [InlineData("café\nold é\n", "café\nnew\nmore é\n")]
    [InlineData("\u00EF\u00BB\u00BFa\rb\nold\e\0\r\r\n", "\u00EF\u00BB\u00BFa\rb\nnew\r\r\nmore\e\0\n")]
    public void AByteStreamKeepsItsLineEndsAndEncoding(string before, string after)
    {
        files.Write("./text", FileLayout.ByteStream, Encoding.Latin1.GetBytes(before));
        Edit("./text", text => text.Replace("old", "new\nmore"));
        Assert.Equal(after, Encoding.Latin1.GetString(files.Read("./text").Bytes));
    }

    [Theory]
    [InlineData("b\n", "B\n", "a 00001000|B 00001500|c 00001501|d 00007000")]
    [InlineData("a\n", "", "b 00001500|c 00001501|d 00007000")]
    [InlineData("a\n", "x\na\ny\n", "x 00000100|a 00001000|y 00001100|b 00001500|c 00001501|d 00007000")]
    [InlineData("c\n", "x\nc\n", "a 00001000|b 00001500|x 00001501|c 00001502|d 00007000")]
    [InlineData("d\n", "d\nx\n", "a 00001000|b 00001500|c 00001501|d 00007000|x 00008000")]
    public void LinesKeepTheirNumbers(string old, string replacement, string after)
    {
        files.WriteLines("TEXT", "a 00001000|b 00001500|c 00001501|d 00007000".Split('|'), FileLayout.FixedText(10));
        Edit("TEXT", text => text.Replace(old, replacement));
        Assert.Equal(after.Split('|'), files.Read("TEXT").LinesWithNumbers);
    }

    [Fact]
    public void RecordsOfAnyBytesSurviveEditsAroundThem()
    {
        var random = new Random(1);
        for (int turn = 0; turn < 50; turn++)
        {
            var layout = turn % 2 == 0 ? FileLayout.Text : FileLayout.FixedText(6);
            var records = Enumerable.Range(0, 20).Select(_ => new byte[6]).ToList();
            records.ForEach(random.NextBytes);
            files.WriteRecords("TEXT", records, layout with { Code = 7 });
            var (gone, added) = (random.Next(20), random.Next(20));
            Edit("TEXT", text =>
            {
                List<string> lines = [.. text.Split('\n')];
                lines.RemoveAt(gone);
                lines.Insert(added, "added!");
                return string.Join('\n', lines);
            });
            records.RemoveAt(gone);
            records.Insert(added, "added!"u8.ToArray());
            Assert.Equal(records, files.Read("TEXT").Records);
            Assert.Equal(layout with { Code = 7 }, files.Read("TEXT").Label.Layout);
        }
    }

    public void Dispose()
    {
        files.Dispose();
        image.Dispose();
        folder.Dispose();
    }

    private void Edit(string name, Func<string, string> edit)
    {
        var file = new TextFile(files, files.Read(name));
        file.Save(edit(file.Text));
    }
}
