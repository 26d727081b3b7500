using System.Text;

namespace Mpex.Som.Tests;

public class TransferTests
{
    public static TheoryData<string> Kinds => ["object", "RL", "XL"];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void PaddedRecordsChangeNothing(string kind)
    {
        byte[] file = Sample(kind);
        foreach (byte filler in "\0 \u001A"u8)
        {
            byte[] padded = [.. file, .. Enumerable.Repeat(filler, 256 - (file.Length % 256))];

            Assert.Equal(NamesIn(file), NamesIn(padded));
            Assert.Null(SomFile.TransferDamage(padded));
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void ATextModeTransferIsNamed(string kind)
    {
        byte[] file = Sample(kind);
        string text = Encoding.Latin1.GetString(file);
        var records = text.Chunk(256).Select(record => new string(record));

        AssertNamed("line feeds", Encoding.Latin1.GetBytes(text.Replace("\n", "\r\n")));
        AssertNamed("each record", Encoding.Latin1.GetBytes(string.Join("\n", records)));
        AssertNamed("each record", Encoding.Latin1.GetBytes(string.Join("\r\n", records)));
        AssertNamed("UTF-8", Encoding.UTF8.GetBytes(text));
    }

    [Fact]
    public void ASevenBitLineIsNamed() =>
        AssertNamed("eighth bit", Array.ConvertAll(Sample("object"), each => (byte)(each & 0x7F)));

    [Fact]
    public void ReturnsInPlaceOfLineFeedsAreNamedThoughTheFileCanBeRead()
    {
        byte[] file = ObjectFile.Write(new SomModule { Symbols = [new("ten_letter", SymbolType.Data, default)] });
        file.AsSpan().Replace((byte)'\n', (byte)'\r');

        Assert.Contains("line feeds", SomFile.TransferDamage(file));
    }

    [Fact]
    public void AFileThatIsOnlyCutShortIsNotBlamedOnTextMode()
    {
        byte[] file = Corpus.Read("MATH.o");

        Assert.All(Enumerable.Range(0, file.Length), end => Assert.Null(SomFile.TransferDamage(file.AsMemory(..end))));
    }

    private static void AssertNamed(string marks, byte[] file)
    {
        Assert.Contains(marks, SomFile.TransferDamage(file));
        Assert.Contains(marks, Assert.Throws<SomFormatException>(() => NamesIn(file)).Message);
    }

    private static string[] NamesIn(byte[] file)
    {
        var members = SomFile.Identify(file) == SomFileKind.Object
            ? ObjectFile.ReadMembers(file)
            : LibraryFile.Read(file).Contents.Members;
        return [.. members.Select(member => member.Name)];
    }

    private static byte[] Sample(string kind)
    {
        var code = Modules.WithCode("line\nfeeds\n\n"u8.ToArray(), [], []);
        var linked = new LibraryMember(code with { Executable = new ExecutableHeader() });
        return kind switch
        {
            "object" => [.. ObjectFile.Write(code), .. Corpus.Read("MATH.o")],
            "RL" => Corpus.Read("RT.a"),
            _ => LibraryFile.Write(new Library(IsExecutable: true, 2) { Members = [linked, linked] }),
        };
    }
}
