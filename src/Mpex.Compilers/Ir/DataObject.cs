using System.Buffers.Binary;

namespace Mpex.Compilers.Ir;

internal enum DataKind
{
    /// <summary>A definition; zero where nothing is written.</summary>
    Defined,

    /// <summary>A definition that the program never changes.</summary>
    Constant,

    /// <summary>
    /// Shared by all modules that name it: C's tentative definition, FORTRAN's COMMON. While nothing is written
    /// it is a storage request; otherwise it is an initialized common block.
    /// </summary>
    Common,
}

/// <summary>
/// A variable or constant in the data space. Its contents may be written in any order, and rewritten.
/// </summary>
internal sealed class DataObject(Symbol symbol, int size, int alignment)
{
    /// <summary>Contents are kept in pages, so that a huge array with a few values stays small.</summary>
    public const int PageSize = 256;

    private readonly Dictionary<int, byte[]> pages = [];
    private readonly Dictionary<int, (Symbol Target, int Addend)> addresses = [];

    public Symbol Symbol { get; } = symbol;

    /// <summary>It grows to hold what is written.</summary>
    public int Size { get; set; } = size;

    public int Alignment { get; set; } = alignment;

    public DataKind Kind { get; set; }

    public bool IsInitialized => pages.Count > 0;

    /// <summary>The pages that were written, by page number.</summary>
    public IReadOnlyDictionary<int, byte[]> Pages => pages;

    /// <summary>The words that hold addresses, by offset.</summary>
    public IReadOnlyDictionary<int, (Symbol Target, int Addend)> Addresses => addresses;

    public byte ByteAt(int offset) =>
        pages.TryGetValue(offset / PageSize, out var page) ? page[offset % PageSize] : default;

    public void Write(int offset, ReadOnlySpan<byte> bytes)
    {
        Size = Math.Max(Size, offset + bytes.Length);
        for (int word = offset & ~3; addresses.Count > 0 && word < offset + bytes.Length; word += 4)
        {
            addresses.Remove(word);
        }

        while (!bytes.IsEmpty)
        {
            if (!pages.TryGetValue(offset / PageSize, out var page))
            {
                pages[offset / PageSize] = page = new byte[PageSize];
            }

            int count = Math.Min(bytes.Length, PageSize - (offset % PageSize));
            bytes[..count].CopyTo(page.AsSpan(offset % PageSize));
            bytes = bytes[count..];
            offset += count;
        }
    }

    public void WriteInteger(int offset, IrType type, long value)
    {
        Span<byte> bytes = stackalloc byte[8];
        BinaryPrimitives.WriteInt64BigEndian(bytes, value);
        Write(offset, bytes[(8 - type.Size())..]);
    }

    public void WriteReal(int offset, IrType type, double value) => WriteInteger(
        offset,
        type,
        type == IrType.F32 ? BitConverter.SingleToInt32Bits((float)value) : BitConverter.DoubleToInt64Bits(value));

    /// <summary>Writes the address of data, or the plabel of a procedure, in an aligned word.</summary>
    public void WriteAddress(int offset, Symbol target, int addend = 0)
    {
        WriteInteger(offset, IrType.I32, 0);
        addresses[offset] = (target, addend);
        Alignment = Math.Max(Alignment, 4);
    }
}
