using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using Mpex.PaRisc.Instructions;
using Mpex.PaRisc.Memory;

namespace Mpex.PaRisc.Interpretation;

// Loads and stores.
//
// Our choice: a short pointer's space register is picked by the top bits of the whole address. The machine looks at
// the base register alone, so an address whose base lies in another quadrant works here and traps there.
internal static unsafe class MemoryReference
{
    public static Outcome Load(State* state, Decoded* instruction) =>
        Read(state, instruction, Access(state, instruction, writing: false)) ? Outcome.Next : Outcome.Trap;

    public static Outcome Store(State* state, Decoded* instruction)
    {
        uint value = state->General[instruction->T];
        return Write(instruction, Access(state, instruction, writing: true), value) ? Outcome.Next : Outcome.Trap;
    }

    /// <summary>Loads if the address is an ordinary one in the data; otherwise changes nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryLoad(State* state, Decoded* instruction) =>
        Read(state, instruction, AccessData(state, instruction));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryStore(State* state, Decoded* instruction)
    {
        uint value = state->General[instruction->T];
        return Write(instruction, AccessData(state, instruction), value);
    }

    public static Outcome MoveFloat(State* state, Decoded* instruction)
    {
        bool stores = instruction->Operation == Operation.StoreFloat;
        byte* host = Access(state, instruction, stores);
        if (host is null)
        {
            return Outcome.Trap;
        }

        int half = instruction->T;
        var bytes = new Span<byte>(host, 1 << instruction->Scale);
        if (half < 2)
        {
            MoveStatus(state, bytes, stores, half);
        }
        else if (bytes.Length == 8 && stores)
        {
            BinaryPrimitives.WriteUInt64BigEndian(bytes, state->Floats[half / 2]);
        }
        else if (bytes.Length == 8)
        {
            state->Floats[half / 2] = BinaryPrimitives.ReadUInt64BigEndian(bytes);
        }
        else if (stores)
        {
            *(uint*)host = Swap(((uint*)state->Floats)[State.HalfIndex(half)]);
        }
        else
        {
            ((uint*)state->Floats)[State.HalfIndex(half)] = Swap(*(uint*)host);
        }

        return Outcome.Next;
    }

    public static Outcome LoadAndClear(State* state, Decoded* instruction)
    {
        uint* host = (uint*)Access(state, instruction, writing: true);
        if (host is null)
        {
            return Outcome.Trap;
        }

        state->General[instruction->T] = Swap(*host);
        *host = 0;
        return Outcome.Next;
    }

    /// <summary>STBYS stores the part of a word from its address on, or the part before its address.</summary>
    public static Outcome StoreBytes(State* state, Decoded* instruction)
    {
        uint value = state->General[instruction->T];
        uint moved = Moved(state, instruction);
        uint address = instruction->Has(Traits.After) ? state->General[instruction->B] : moved;
        uint mask = uint.MaxValue >> (8 * (int)(address & 3));
        mask = instruction->Has(Traits.Ending) ? ~mask : mask;

        // An ending that stores nothing may point just past the data.
        if (mask != 0)
        {
            uint* host = (uint*)Locate(state, instruction, address & ~3u, 4, writing: true);
            if (host is null)
            {
                return Outcome.Trap;
            }

            *host = Swap((Swap(*host) & ~mask) | (value & mask));
        }

        UpdateBase(state, instruction, moved & ~3u);
        return Outcome.Next;
    }

    /// <summary>There are no caches, so a flush only moves its base register.</summary>
    public static Outcome Flush(State* state, Decoded* instruction)
    {
        UpdateBase(state, instruction, Moved(state, instruction));
        return Outcome.Next;
    }

    public static uint SpaceOf(State* state, Decoded* instruction, uint address) =>
        state->Spaces[instruction->Space == 0 ? 4 + (address >> 30) : instruction->Space];

    public static Window WindowOf(State* state, uint space) =>
        space < AddressSpace.SpaceIdLimit ? state->Windows[space] : default;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Swap(uint word) =>
        BitConverter.IsLittleEndian ? BinaryPrimitives.ReverseEndianness(word) : word;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Moved(State* state, Decoded* instruction) =>
        state->General[instruction->B]
        + (state->General[instruction->A] << instruction->Position)
        + (uint)instruction->Immediate;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void UpdateBase(State* state, Decoded* instruction, uint value)
    {
        if (instruction->Has(Traits.Modifies) && instruction->B != 0)
        {
            state->General[instruction->B] = value;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Read(State* state, Decoded* instruction, byte* host)
    {
        if (host is null)
        {
            return false;
        }

        state->General[instruction->T] = instruction->Scale switch
        {
            2 => Swap(*(uint*)host),
            0 => *host,
            _ => (uint)((host[0] << 8) | host[1]),
        };
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Write(Decoded* instruction, byte* host, uint value)
    {
        if (host is null)
        {
            return false;
        }

        if (instruction->Scale == 2)
        {
            *(uint*)host = Swap(value);
        }
        else
        {
            // For a byte, the second store overwrites the first.
            host[0] = (byte)(value >> 8);
            host[instruction->Scale] = (byte)value;
        }

        return true;
    }

    /// <summary>
    /// Finds an operand between the margins of the data and updates the base register, or gives null.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static byte* AccessData(State* state, Decoded* instruction)
    {
        uint moved = Moved(state, instruction);
        uint address = instruction->Has(Traits.After) ? state->General[instruction->B] : moved;

        // The rotation moves misaligned low bits to the top, so one comparison checks bounds and alignment.
        uint index = uint.RotateRight(address - State.InnerDataStart, instruction->Scale);
        if (index >= state->DataLimits[instruction->Scale] || instruction->Space != 0)
        {
            return null;
        }

        instruction->Seen |= Seen.Data;
        UpdateBase(state, instruction, moved);
        return (byte*)state + AddressSpace.HeaderLength + (address - AddressSpace.DataStart);
    }

    /// <summary>Finds an operand in any space and updates the base register, or raises a trap and gives null.</summary>
    private static byte* Access(State* state, Decoded* instruction, bool writing)
    {
        byte* host = AccessData(state, instruction);
        if (host is not null)
        {
            return host;
        }

        uint moved = Moved(state, instruction);
        uint address = instruction->Has(Traits.After) ? state->General[instruction->B] : moved;
        host = Locate(state, instruction, address, 1u << instruction->Scale, writing);
        if (host is not null)
        {
            UpdateBase(state, instruction, moved);
        }

        return host;
    }

    private static byte* Locate(State* state, Decoded* instruction, uint address, uint size, bool writing)
    {
        uint space = SpaceOf(state, instruction, address);
        instruction->Seen |= space == state->PcSpace ? Seen.OwnCode : Seen.Irregular;
        Window window = WindowOf(state, space);
        bool aligned = (address & (size - 1)) == 0;
        if (aligned && window.Admits(address, size, writing))
        {
            return window.Origin + address;
        }

        state->TrapAddress = new LongPointer(space, address);
        state->Trap = !window.Admits(address, 1, writing: false) ? TrapKind.DataAddress
            : aligned ? TrapKind.WriteToCode
            : TrapKind.UnalignedData;
        return null;
    }

    /// <summary>
    /// The left half of fr0 is the status register. Its right half, an exception register, is always empty.
    /// </summary>
    private static void MoveStatus(State* state, Span<byte> bytes, bool stores, int half)
    {
        if (stores)
        {
            bytes.Clear();
            BinaryPrimitives.WriteUInt32BigEndian(bytes, half == 0 ? state->FloatStatus : 0);
        }
        else if (half == 0)
        {
            state->FloatStatus = BinaryPrimitives.ReadUInt32BigEndian(bytes);
        }
    }
}
