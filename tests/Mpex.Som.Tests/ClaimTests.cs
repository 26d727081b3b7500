using System.Buffers.Binary;

namespace Mpex.Som.Tests;

/// <summary>A few bytes of a file must not be able to claim much memory or time.</summary>
public class ClaimTests
{
    [Theory]
    [InlineData(SubspaceRecord.Length, SomFault.SubspaceLength)]
    [InlineData(SubspaceRecord.Alignment, SomFault.Module)]
    public void ASubspaceCannotClaimMuchMoreThanItHas(int field, SomFault fault)
    {
        byte[] file = ObjectFile.Write(Modules.WithCode(new byte[8], [], []));
        Set(file, Word(file, SomHeader.Subspaces) + field, 1 << 26);

        Assert.Equal(fault, Assert.Throws<SomFormatException>(() => ObjectFile.Read(file)).Fault);
    }

    [Fact]
    public void AFillWordIsRepeatedButNotWithoutLimit()
    {
        byte[] file = ObjectFile.Write(Modules.WithCode([], [], []));
        int record = Word(file, SomHeader.Subspaces);
        Set(file, record + SubspaceRecord.LocationOrFill, 0x01020304);
        Set(file, record + SubspaceRecord.Length, 6);

        Assert.Equal([1, 2, 3, 4, 1, 2], ObjectFile.Read(file)[0].Subspaces[0].Data.ToArray());

        Set(file, record + SubspaceRecord.Length, 1 << 24);

        Assert.Equal(SomFault.SubspaceLength, Assert.Throws<SomFormatException>(() => ObjectFile.Read(file)).Fault);
    }

    [Fact]
    public void SubspacesCannotAllClaimTheSameBytes()
    {
        const int Large = 1 << 20;
        var module = Modules.WithCode(new byte[Large], [], []);
        var empty = Enumerable.Repeat(new Subspace("$CODE$", 0) { Length = Large }, 150);
        byte[] file = ObjectFile.Write(module with { Subspaces = [.. module.Subspaces, .. empty] });
        int first = Word(file, SomHeader.Subspaces);
        for (int at = first; at <= first + (150 * RecordSize.Subspace); at += RecordSize.Subspace)
        {
            Set(file, at + SubspaceRecord.LocationOrFill, Word(file, first + SubspaceRecord.LocationOrFill));
            Set(file, at + SubspaceRecord.StoredLength, Large);
        }

        byte[] twice = [.. file, .. file];

        Assert.Single(ObjectFile.Read(file));
        Assert.Contains("more than 256 MB", Assert.Throws<SomFormatException>(() => ObjectFile.Read(twice)).Message);
    }

    [Theory]
    [InlineData(256, 1000, true)]
    [InlineData(60_000, 4, true)]
    [InlineData(60_000, 1000, false)]
    public void OnlyAShortNameCanBeSharedWithoutLimit(int length, int symbols, bool isRead)
    {
        var symbol = new Symbol(new string('x', length), SymbolType.Data, SymbolScope.Unsatisfied);
        byte[] file = ObjectFile.Write(new SomModule { Symbols = [.. Enumerable.Repeat(symbol, symbols)] });

        var refusal = (SomFormatException)Record.Exception(() => ObjectFile.Read(file));

        Assert.Equal(isRead ? null : SomFault.StringArea, refusal?.Fault);
    }

    private static int Word(byte[] file, int at) => BinaryPrimitives.ReadInt32BigEndian(file.AsSpan(at));

    private static void Set(byte[] file, int at, int word) =>
        BinaryPrimitives.WriteInt32BigEndian(file.AsSpan(at), word);
}
