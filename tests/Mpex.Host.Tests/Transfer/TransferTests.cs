using System.Text;
using Microsoft.Data.Sqlite;
using Mpex.Files;

namespace Mpex.Host.Tests.Transfer;

public sealed class TransferTests : IDisposable
{
    private readonly MpexProcess mpex = new();

    public void Dispose() => mpex.Dispose();

    [Theory]
    [InlineData("HELLO.o", 0, "NMOBJ")]
    [InlineData("HELLO.o", 133, "NMOBJ")]
    [InlineData("RT.a", 0, "NMRL")]
    [InlineData("RT.a", 201, "NMRL")]
    public void ABinaryIsToldByContentAndComesBackByteForByte(string name, int padding, string code)
    {
        byte[] bytes = [.. Corpus.Read(name), .. new byte[padding]];
        Succeeds("put", HostFile("thing.bin", bytes));
        Assert.Contains(code, Succeeds("-c", "LISTF THING,2"));
        Succeeds("-c", code == "NMOBJ" ? "LINKEDIT \"LISTOBJ THING\"" : "LINKEDIT \"LISTRL THING\"");
        Succeeds("get", "THING", mpex.Folder["back"]);
        Assert.Equal(bytes, File.ReadAllBytes(mpex.Folder["back"]));
    }

    [Theory]
    [InlineData("BYTECODE.o", false)]
    [InlineData("RT.a", false)]
    [InlineData("HELLO.o", true)]
    public void ATextModeTransferIsNamed(string name, bool recoded)
    {
        string text = Encoding.Latin1.GetString(Corpus.Read(name));
        byte[] damaged = recoded ? Encoding.UTF8.GetBytes(text) : Encoding.Latin1.GetBytes(text.Replace("\n", "\r\n"));
        Assert.Contains("text-mode transfer", Fails("put", HostFile(name, damaged)));
    }

    [Fact]
    public void OtherDamageIsMentioned() =>
        Assert.Contains("cannot be read", Succeeds("put", HostFile("cut.o", Corpus.Read("HELLO.o")[..500])));

    [Theory]
    [InlineData(300)]
    [InlineData(100_000)]
    public void ALongLineIsNotCut(int length)
    {
        string text = $"short  \n{new string('x', length)}\n";
        Succeeds("put", HostFile("long.txt", text));
        Assert.Equal(text, Succeeds("get", "LONG", "-"));
    }

    [Fact]
    public void ABadNameGetsASuggestionAndNothingIsCopied()
    {
        string output = Fails(
            "put", HostFile("fine.c", "a"), HostFile("2nd_try-at-this.c", "b"), HostFile("fine.h", "c"));
        Assert.Contains("Try --as F2NDTRYA or --as ./2nd_try-at-this.c", output);
        Assert.Contains("would be FINE too", output);
        Fails("get", "FINE", "-");
    }

    [Fact]
    public void NothingIsOverwrittenUnasked()
    {
        Succeeds("put", HostFile("b.txt", "old\n"));
        Assert.Contains("--replace", Fails("put", HostFile("a.txt", "new\n"), HostFile("b.txt", "new\n")));
        Fails("get", "A", "-");
        Assert.Contains("--replace", Fails("get", "B", mpex.Folder["b.txt"]));
        Assert.Equal("new\n", File.ReadAllText(mpex.Folder["b.txt"]));
        Succeeds("get", "B", mpex.Folder["b.txt"], "--replace");
        Assert.Equal("old\n", File.ReadAllText(mpex.Folder["b.txt"]));
    }

    [Fact]
    public void ATreeAndAWildcardGoInAndOut()
    {
        HostFile("in/Main.c", "1\n");
        HostFile("in/lib/util.c", "2\n");
        Succeeds("put", mpex.Folder["in"], "--as", "./project/");
        Succeeds("get", "./project", mpex.Folder["out"]);
        Assert.Equal("2\n", File.ReadAllText(mpex.Folder["out/lib/util.c"]));

        Succeeds("put", mpex.Folder["in/*.c"]);
        Succeeds("get", "M@", mpex.Folder["out"]);
        Assert.Equal("1\n", File.ReadAllText(mpex.Folder["out/MAIN"]));
    }

    [Theory]
    [InlineData("..")]
    [InlineData("..\\escape")]
    public void GetStaysInItsFolderWhateverTheImageHolds(string name)
    {
        Succeeds("put", HostFile("a.txt", "a\n"), "--as", "./dir/a");
        using (var connection = new SqliteConnection($"Data Source={mpex.ImagePath};Pooling=false"))
        {
            connection.Open();
            using var command = connection.CreateCommand();
            command.CommandText = "UPDATE files SET directory = directory || @name || '/' WHERE name = 'a'";
            command.Parameters.AddWithValue("@name", name);
            command.ExecuteNonQuery();
        }

        Assert.Contains("may lead out of", Fails("get", "./dir", mpex.Folder["out"]));
        Assert.False(File.Exists(mpex.Folder["a"]));
    }

    [Fact]
    public void PutAndGetObeyTheAccessRules()
    {
        Assert.Contains(
            FileSystemException.Describe(FileError.SecurityViolation),
            Fails("put", HostFile("x", "x"), "--as", "X.PUB.SYS"));
        Succeeds("--logon", "MANAGER.SYS", "-c", "NEWACCT SHUT,BOSS", "-c", "BUILD F.PUB.SHUT");
        Assert.Contains(FileSystemException.Describe(FileError.SecurityViolation), Fails("get", "F.PUB.SHUT", "-"));
    }

    [Fact]
    public void AGuessedCharacterSetIsShownByAWord() => Assert.Contains(
        "read as Latin-1, so that line 2 has café. If that is wrong, use put --encoding.",
        Succeeds("put", HostFile("a.txt", Encoding.Latin1.GetBytes("plain\nle café noir\n"))));

    [Fact]
    public void StandardInputIsPutUnderTheNameGiven()
    {
        Assert.Equal(new CallResult(0, ""), mpex.Call(["put", "-", "--as", "NOTE"], "one\r\ntwo"));
        Assert.Equal("one\ntwo\n", Succeeds("get", "NOTE", "-"));
        Assert.Contains("--as", Fails("put", "-"));
    }

    [Theory]
    [InlineData("$NULL")]
    [InlineData("$STDLIST")]
    [InlineData("$NEWPASS")]
    public void PutRefusesANameThatKeepsNothing(string name) =>
        Assert.Contains("system file", Fails("put", HostFile("a.txt", "a"), "--as", name));

    [Fact]
    public void ATextOfTooManyLinesIsRefused() =>
        Assert.Contains("10,000,000 lines", Fails("put", HostFile("a.txt", new string('\n', 10_000_001))));

    [Theory]
    [InlineData("")]
    [InlineData("a longer text that was there before")]
    public void GetWritesThroughALinkThatItIsGiven(string before)
    {
        Succeeds("put", HostFile("a.txt", "new\n"));
        File.CreateSymbolicLink(mpex.Folder["link"], HostFile("real", before));
        Fails("get", "A", mpex.Folder["link"]);
        Succeeds("get", "A", mpex.Folder["link"], "--replace");
        Assert.Equal("new\n", File.ReadAllText(mpex.Folder["real"]));
    }

    [Fact]
    public void FcopyOfAByteStreamChangesNoByte()
    {
        byte[] bytes = [.. "caf"u8, 0xE9, .. "\r\n\nno end"u8];
        using (var image = Image.Open(mpex.ImagePath, TimeProvider.System, Image.ShippedSystem))
        using (FileSystem files = image.Logon("MGR", "DEMO"))
        {
            files.Write("A", FileLayout.ByteStream, bytes);
        }

        Assert.Contains("3 RECORDS", Succeeds("-c", "FCOPY FROM=A;TO=B;NEW"));
        Succeeds("get", "B", mpex.Folder["back"]);
        Assert.Equal(bytes, File.ReadAllBytes(mpex.Folder["back"]));
    }

    private string HostFile(string name, string text) => HostFile(name, Encoding.UTF8.GetBytes(text));

    private string HostFile(string name, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(mpex.Folder[name]));
        File.WriteAllBytes(mpex.Folder[name], bytes);
        return mpex.Folder[name];
    }

    private string Succeeds(params string[] arguments) => Ends(0, arguments);

    private string Fails(params string[] arguments) => Ends(1, arguments);

    private string Ends(int status, string[] arguments)
    {
        CallResult result = mpex.Call(arguments);
        Assert.True(result.Status == status, $"Status {result.Status}: {result.Output}");
        return result.Output;
    }
}
