using System.Text;
using CsCheck;
using Mpex.Compilers.Assembler;
using Mpex.Compilers.C;
using Mpex.Compilers.Common;

namespace Mpex.Compilers.Tests.Common;

public class SourceTextTests
{
    [Fact]
    public void AnyBytesSurviveDecoding() => Gen.Byte[0x70, 0xFF].Array[0, 30].Check(
        2000, bytes => Assert.Equal(bytes, SourceBytes.Encode(SourceBytes.Decode(bytes))));

    [Theory]
    [InlineData("a\r\nb\r\n\x1A")]
    [InlineData("\uFEFFa\rb\x1A\x1A\n")]
    public void MarksOfOtherSystemsAreDropped(string text) => Assert.Equal("a\nb\n", new SourceText("SRC", text).Text);

    // Each source is given as Latin-1, and holds one stray byte and one character of UTF-8.
    [Theory]
    [InlineData(false, "char s[] = \"\u00FF\u00C3\u00A9\";", "FFC3A9")]
    [InlineData(false, "unsigned s[] = L\"\u00FF\u00C3\u00A9\";", "000000FF000000E9")]
    [InlineData(true, " .STRING \"\u00FF\u00C3\u00A9\"", "FFC3A9")]
    public void ALiteralHasTheBytesOfTheFile(bool isAssembly, string text, string bytes)
    {
        Compiler compiler = isAssembly ? new AssemblyCompiler() : new CCompiler();
        var result = compiler.Compile(new CompileRequest(new SourceText("SRC", Encoding.Latin1.GetBytes(text))));
        Assert.Equal(bytes, Convert.ToHexString(result.Modules[0].Subspaces[0].Data.Span.TrimEnd((byte)0)));
    }

    [Fact]
    public void AListingShowsAStrayByteAsLatin1() =>
        Assert.Equal(["\u00FF\U0001F600"], new SourceText("SRC", [0xFF, 0xF0, 0x9F, 0x98, 0x80]).Lines);
}
