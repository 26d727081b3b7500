using System.Buffers.Binary;
using Mpex.Som;

namespace Mpex.Host.Tests.LinkEditor;

public sealed class DamagedFileTests : IDisposable
{
    private const int ObjectHeaderSize = 128;
    private const int LstHeaderSize = 76;

    /// <summary>An RL's symbol table follows the archive's signature and one member header.</summary>
    private const int LstInArchive = 68;
    private const uint FarAway = 0x7000_0000;

    private readonly MpexProcess mpex = new();

    [Theory]
    [InlineData(0, 0x0210_0999u, 3031)]
    [InlineData(0, 0x0999_0106u, 3034)]
    [InlineData(0, 0x0214_0106u, 1208)]
    [InlineData(4, 1u, 3032)]
    [InlineData(124, 1u, 3033)]
    [InlineData(36, FarAway, 1137)]
    [InlineData(108, FarAway, 1138)]
    [InlineData(92, FarAway, 1139)]
    [InlineData(52, FarAway, 1141)]
    public void ADamagedObjectGetsItsMessageFromEveryCommand(int offset, uint value, int message)
    {
        Put(WithHeaderWord(Corpus.Read("MATH.o"), 0, ObjectHeaderSize, offset, value), "NMOBJ");

        AssertEachGives(message, "LISTOBJ BAD", "LINK BAD", "ADDRL BAD,RL", "ADDXL BAD,XL");
    }

    [Theory]
    [InlineData(0, 0x020B_0999u, 3028)]
    [InlineData(72, 1u, 3029)]
    [InlineData(-60, 0x412F_2020u, 3030)]
    [InlineData(32, FarAway, 1141)]
    public void ADamagedRlGetsItsMessageFromEveryCommand(int offset, uint value, int message)
    {
        Put(WithHeaderWord(Corpus.Read("RT.a"), LstInArchive, LstHeaderSize, offset, value), "NMRL");

        AssertEachGives(message, "LISTRL BAD", "LINK HELLO;RL=BAD", "CLEANRL BAD", "ADDXL BAD,XL");
    }

    [Theory]
    [InlineData("NMXL", "LISTXL", 0, 0x0210_0999u, 3100)]
    [InlineData("NMPRG", "LISTPROG", 0, 0x0210_0999u, 3102)]
    [InlineData("NMXL", "LISTXL", 44, FarAway, 1140)]
    public void ADamagedExecutableGetsItsMessage(string code, string command, int offset, uint value, int message)
    {
        mpex.Call(["put", Corpus.PathOf("MATH.o")]);
        mpex.Call(["-c", "LINKEDIT \"ADDXL MATH,GOOD\""]);
        mpex.Call(["get", "GOOD", mpex.Folder["good"]]);
        Put(WithHeaderWord(File.ReadAllBytes(mpex.Folder["good"]), 0, LstHeaderSize, offset, value), code);

        AssertEachGives(message, $"{command} BAD");
    }

    [Fact]
    public void ASubspaceFarLongerThanItsContentsIsRefused()
    {
        const int SubspaceDictionary = 52;
        const int RecordSize = 40;
        const int Length = 20;
        byte[] file = Corpus.Read("MATH.o");
        int first = BinaryPrimitives.ReadInt32BigEndian(file.AsSpan(SubspaceDictionary));
        int code = ObjectFile.Read(file)[0].Symbols.Single(symbol => symbol.Name == "gcd").Info;
        BinaryPrimitives.WriteInt32BigEndian(file.AsSpan(first + (code * RecordSize) + Length), 1 << 27);
        Put(file, "NMOBJ");

        AssertEachGives(3013, "LISTOBJ BAD", "LINK BAD");
    }

    [Fact]
    public void CleaningMendsASymbolTable()
    {
        Put(WithHeaderWord(Corpus.Read("RT.a"), LstInArchive, LstHeaderSize, 16, FarAway), "NMRL");
        AssertEachGives(1145, "LISTRL BAD");
        AssertEachGives(1139, "LINK HELLO;RL=BAD");

        var result = mpex.Call([], "LINKEDIT\nCLEANRL BAD\nLINK HELLO,PROG,BAD\nEXIT\nRUN PROG");

        Assert.Contains("Hello from PA-RISC", result.Output);
    }

    [Theory]
    [InlineData("MATH.o", "NMOBJ", "LISTOBJ BAD;ALL\nADDRL BAD,$NEWPASS;MERGE\nADDXL BAD,$NEWPASS;SHARE;MAP")]
    [InlineData("RT.a", "NMRL", "LISTRL BAD;ALL\nLINK HELLO;RL=BAD\nEXTRACTRL ;FROM=BAD\nHIDERL ALL,,BAD\nCLEANRL BAD")]
    public void NoDamageEscapesAsAnInternalFault(string original, string code, string commands) =>
        Damage.To(Corpus.Read(original), within: 3000).Check(25, bytes =>
        {
            Put(bytes, code);

            Assert.DoesNotContain("CIERR", mpex.Call([], $"LINKEDIT\n{commands}").Output);
        });

    public void Dispose() => mpex.Dispose();

    /// <summary>Changes one word and, unless that word is the checksum, keeps the checksum right.</summary>
    private static byte[] WithHeaderWord(byte[] file, int header, int size, int offset, uint value)
    {
        BinaryPrimitives.WriteUInt32BigEndian(file.AsSpan(header + offset), value);
        if (offset != size - 4)
        {
            uint checksum = 0;
            for (int word = header; word < header + size - 4; word += 4)
            {
                checksum ^= BinaryPrimitives.ReadUInt32BigEndian(file.AsSpan(word));
            }

            BinaryPrimitives.WriteUInt32BigEndian(file.AsSpan(header + size - 4), checksum);
        }

        return file;
    }

    private void Put(byte[] bytes, string code)
    {
        File.WriteAllBytes(mpex.Folder["bad"], bytes);
        Assert.Equal(0, mpex.Call(["put", mpex.Folder["bad"], "--code", code, "--replace"]).Status);
        Assert.Equal(0, mpex.Call(["put", Corpus.PathOf("HELLO.o"), "--replace"]).Status);
    }

    private void AssertEachGives(int message, params string[] commands) => Assert.All(commands, command =>
    {
        var result = mpex.Call(["-c", $"LINKEDIT \"{command}\""]);
        Assert.Contains($"(LINKERR {message})", result.Output);
        Assert.Equal(1, result.Status);
    });
}
