using Mpex.PaRisc.Memory;

namespace Mpex.PaRisc.Tests;

public sealed class AddressSpaceTests : IDisposable
{
    private readonly AddressSpace memory = new(1, 4096);

    public AddressSpaceTests() =>
        memory.Map(
            2, new CodeSpace(new CodeSegment(0x9000, "late"u8.ToArray()), new CodeSegment(0x5000, "code"u8.ToArray())));

    public void Dispose() => memory.Dispose();

    [Fact]
    public void SegmentsLieAtTheirAddressesWithZerosBetween()
    {
        Assert.Equal("code\0"u8, memory.Readable(new LongPointer(2, 0x5000), 5));
        Assert.Equal("late\0\0\0\0"u8, memory.ReadableFrom(new LongPointer(2, 0x9000)));
    }

    [Theory]
    [InlineData(1, 0x3FFFFFFF, 2)]
    [InlineData(1, 0x40000FFF, 2)]
    [InlineData(1, 0x40000000, -1)]
    [InlineData(1, 0x40000010, int.MaxValue)]
    [InlineData(2, 0x4FFF, 1)]
    [InlineData(0, 0, 1)]
    [InlineData(uint.MaxValue, 0x40000000, 1)]
    public void ARangeOutsideEverySpaceIsRefused(uint space, uint offset, int length) =>
        Assert.Throws<GuestAccessException>(() => memory.Readable(new LongPointer(space, offset), length).Length);

    [Fact]
    public void CodeCannotBeWritten() =>
        Assert.Throws<GuestAccessException>(() => memory.WriteWord(new LongPointer(2, 0x5000), 0));

    [Fact]
    public void ASpaceIdIsUsedOnce()
    {
        Assert.Throws<ArgumentException>(() => memory.Map(1, new CodeSpace()));
        Assert.Throws<ArgumentException>(() => memory.Map(2, new CodeSpace()));
    }

    [Fact]
    public void CodeStaysOutOfTheDataQuadrant() =>
        Assert.Throws<ArgumentException>(() => new CodeSpace(new CodeSegment(0x3FFFFFFC, new byte[8])));

    [Fact]
    public void FreedMemoryCannotBeReached()
    {
        var cpu = new Processor(memory);
        memory.Dispose();

        Assert.Throws<ObjectDisposedException>(() => memory.ReadWord(memory.Data(AddressSpace.DataStart)));
        Assert.Throws<ObjectDisposedException>(() => cpu.Run());
    }

    [Fact]
    public void TheStateFitsBeforeTheData() =>
        Assert.InRange(System.Runtime.CompilerServices.Unsafe.SizeOf<State>(), 0, AddressSpace.HeaderLength);
}
