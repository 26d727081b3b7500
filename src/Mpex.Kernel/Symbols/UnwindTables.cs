using Mpex.PaRisc.Memory;
using Mpex.Som;

namespace Mpex.Kernel.Symbols;

/// <summary>A procedure, or a part of one, and how to unwind from it.</summary>
internal sealed record UnwindRegion(uint Start, uint Last, UnwindDescriptor Descriptor);

/// <summary>Looks up the unwind table and the stub table that the linker put in a module's code space.</summary>
internal readonly struct UnwindTables(AddressSpace memory, CodeLocation location)
{
    private const int UnwindEntrySize = 16;

    public UnwindRegion? Region()
    {
        var header = location.Module.Header;
        if (LastEntryAtOrBelow(header.UnwindStart, header.UnwindEnd, UnwindEntrySize) is not { } entry)
        {
            return null;
        }

        var descriptor = new UnwindDescriptor((ulong)Word(entry + 8) << 32 | Word(entry + 12));
        return location.Offset <= Word(entry + 4) ? new UnwindRegion(Word(entry), Word(entry + 4), descriptor) : null;
    }

    public StubKind? Stub()
    {
        var header = location.Module.Header;
        if (LastEntryAtOrBelow(header.UnwindEnd, header.RecoverStart, StubRun.EntrySize) is not { } entry)
        {
            return null;
        }

        return StubRun.Decode(Word(entry), Word(entry + 4)).KindAt(location.Offset);
    }

    private uint? LastEntryAtOrBelow(uint table, uint end, uint entrySize)
    {
        if (end < table || !memory.CanRead(At(table), (int)(end - table)))
        {
            return null;
        }

        uint low = 0;
        for (uint high = (end - table) / entrySize; low < high;)
        {
            uint middle = (low + high) / 2;
            (low, high) = Word(table + (middle * entrySize)) <= location.Offset ? (middle + 1, high) : (low, middle);
        }

        return low == 0 ? null : table + ((low - 1) * entrySize);
    }

    private LongPointer At(uint offset) => location.Address + (int)(offset - location.Offset);

    private uint Word(uint offset) => memory.ReadWord(At(offset));
}
