using System.Buffers.Binary;

namespace Mpex.PaRisc.Memory;

/// <summary>All that one process can address: its data space, and the code spaces mapped into it.</summary>
public sealed unsafe class AddressSpace : IDisposable
{
    /// <summary>The offset of the first byte of data: the start of the quadrant that sr5 serves.</summary>
    public const uint DataStart = 0x40000000;

    public const uint MaximumDataLength = 0x40000000;

    /// <summary>Space ids run from 1 up to this limit, exclusive. Space 0 is that of a nil pointer.</summary>
    internal const uint SpaceIdLimit = 4096;

    /// <summary>
    /// Room for the running processor's state, so that one host register addresses both it and the data.
    /// </summary>
    internal const int HeaderLength = 1024;

    private readonly NativeBlock data;
    private readonly NativeBlock windows = new(SpaceIdLimit * sizeof(Window));
    private readonly CodeSpace?[] code = new CodeSpace?[SpaceIdLimit];

    /// <param name="dataSpaceId">The id of the data space.</param>
    /// <param name="dataLength">Its size, rounded up to 8. Pages that are never touched cost nothing.</param>
    public AddressSpace(uint dataSpaceId, uint dataLength)
    {
        CheckId(dataSpaceId);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(dataLength, MaximumDataLength);
        DataSpaceId = dataSpaceId;
        DataLength = (dataLength + 7) & ~7u;
        data = new NativeBlock(HeaderLength + DataLength);
        Windows[dataSpaceId] = new Window
        {
            Origin = data.Start + HeaderLength - DataStart,
            Start = DataStart,
            ReadableLength = DataLength,
            WritableLength = DataLength,
        };
    }

    internal uint DataSpaceId { get; }

    public uint DataLength { get; }

    internal State* RunningState => (State*)data.Start;

    internal bool IsDisposed => windows.IsClosed;

    /// <summary>The window of every space id below the limit.</summary>
    internal Window* Windows
    {
        get
        {
            ObjectDisposedException.ThrowIf(IsDisposed, this);
            return (Window*)windows.Start;
        }
    }

    /// <summary>Gives a code space an unused id. The process may be stopped in mid-run.</summary>
    public void Map(uint spaceId, CodeSpace space)
    {
        CheckId(spaceId);
        if (spaceId == DataSpaceId || code[spaceId] is not null)
        {
            throw new ArgumentException($"Space {spaceId:x} is in use.", nameof(spaceId));
        }

        code[spaceId] = space;
        Windows[spaceId] = space.Window;
    }

    /// <summary>The long form of an offset in the data space.</summary>
    public LongPointer Data(uint offset) => new(DataSpaceId, offset);

    public bool CanRead(LongPointer address, int length) => Admits(address, length, writing: false);

    public bool CanWrite(LongPointer address, int length) => Admits(address, length, writing: true);

    /// <summary>Guest memory itself, not a copy. An empty range is valid anywhere.</summary>
    /// <exception cref="GuestAccessException">The range is not all readable.</exception>
    public ReadOnlySpan<byte> Readable(LongPointer address, int length) => Slice(address, length, writing: false);

    /// <exception cref="GuestAccessException">The range is not all in the data space.</exception>
    public Span<byte> Writable(LongPointer address, int length) => Slice(address, length, writing: true);

    /// <summary>From an address to the end of its space, for text that a delimiter ends.</summary>
    /// <exception cref="GuestAccessException">The address is not readable.</exception>
    public ReadOnlySpan<byte> ReadableFrom(LongPointer address)
    {
        _ = Readable(address, 1);
        Window window = Windows[address.Space];
        return Readable(address, (int)(window.Start + window.ReadableLength - address.Offset));
    }

    public uint ReadWord(LongPointer address) => BinaryPrimitives.ReadUInt32BigEndian(Readable(address, 4));

    public void WriteWord(LongPointer address, uint value) =>
        BinaryPrimitives.WriteUInt32BigEndian(Writable(address, 4), value);

    public void Dispose()
    {
        windows.Dispose();
        data.Dispose();
    }

    internal CodeSpace? Code(uint spaceId) => spaceId < SpaceIdLimit ? code[spaceId] : null;

    private static void CheckId(uint spaceId)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(spaceId, 1u);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(spaceId, SpaceIdLimit);
    }

    private bool Admits(LongPointer address, int length, bool writing) =>
        length == 0
        || (length > 0
            && address.Space < SpaceIdLimit
            && Windows[address.Space].Admits(address.Offset, (uint)length, writing));

    private Span<byte> Slice(LongPointer address, int length, bool writing)
    {
        if (!Admits(address, length, writing))
        {
            throw new GuestAccessException(address, length, writing);
        }

        return length == 0 ? [] : new Span<byte>(Windows[address.Space].Origin + address.Offset, length);
    }
}
