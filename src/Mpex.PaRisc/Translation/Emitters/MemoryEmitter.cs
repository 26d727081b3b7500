using Mpex.PaRisc.Instructions;
using Mpex.PaRisc.Memory;
using Mpex.PaRisc.Translation.Il;

namespace Mpex.PaRisc.Translation.Emitters;

// Loads and stores, each shaped by the spaces that the interpreter has seen it address.
//
// An access to the data takes one check, or none if it is near an address that has been checked. A load of a word that
// was just stored reads no memory, which matters because integers reach the multiplier only through the stack.
internal sealed unsafe class MemoryEmitter(Emission emission)
{
    private readonly RegisterCache registers = emission.Registers;

    // The words stored lately, found by the low bits of their displacements.
    private readonly Variable?[] storedWords = new Variable?[8];

    public static Value SpaceOf(in Decoded instruction, Value address) => instruction.Space == 0
        ? (StateLayout.Spaces[4] + ((address >> 30).To(Kind.Pointer) << 2)).Load(Kind.Word)
        : StateLayout.Spaces[instruction.Space].Load(Kind.Word);

    /// <summary>The access, if it is to the data at a constant distance from its base register.</summary>
    public static InData? FixedAccess(in Decoded instruction)
    {
        bool after = instruction.Has(Traits.After);
        return instruction is { Operation: >= Operation.Load and <= Operation.StoreFloat, Space: 0, Seen: <= Seen.Data }
            && (after || instruction.A == 0)
            ? new InData(instruction.B, after ? 0 : instruction.Immediate, instruction.Scale, 0)
            : null;
    }

    /// <summary>Whether an address is aligned and lies between the margins of the data.</summary>
    public static Value IsInnerData(Value address, int displacement, int scale) =>
        Host.RotateRight(address + ((uint)displacement - State.InnerDataStart), scale)
            .Below(StateLayout.DataLimits[scale].Load(Kind.Word));

    public void Store(in Decoded instruction)
    {
        InData? access = FixedAccess(instruction);
        int scale = instruction.Scale;
        Value host = Locate(instruction, access, stores: true);
        Value value = instruction.Operation == Operation.Store ? registers[instruction.T]
            : scale == 3 ? registers.ReadDoubleBits(instruction.T)
            : registers.ReadHalf(instruction.T);
        emission.Writer.Store(host, Host.Swap(value, scale), scale);
        emission.Commit();

        emission.Known = emission.Known.Without(fact => fact is Stored stored && !stored.Survives(access));
        if (access is not null && scale >= 2 && !instruction.Has(Traits.Modifies))
        {
            Remember(access.Register, access.Displacement, scale == 3 ? (value >> 32).To(Kind.Word) : value);
            if (scale == 3)
            {
                Remember(access.Register, access.Displacement + 4, value.To(Kind.Word));
            }
        }

        UpdateBase(instruction);
    }

    public void Load(in Decoded instruction)
    {
        InData? access = FixedAccess(instruction);
        Value? stored = access is { Scale: 2 } ? emission.Known.StoredAt(access.Register, access.Displacement) : null;
        Value loaded = stored ?? Host.LoadBigEndian(Locate(instruction, access, stores: false), instruction.Scale);
        if (instruction.Has(Traits.Modifies))
        {
            loaded = emission.Pin(loaded);
            UpdateBase(instruction);
        }

        if (instruction.Operation == Operation.Load)
        {
            registers[instruction.T] = loaded;
        }
        else if (instruction.Scale == 3)
        {
            registers.WriteDouble(instruction.T, Host.FromBits(loaded));
        }
        else
        {
            registers.WriteHalf(instruction.T, loaded);
        }
    }

    private void Remember(int register, int displacement, Value word)
    {
        Variable variable =
            storedWords[(displacement >> 2) & (storedWords.Length - 1)] ??= emission.Writer.Declare(Kind.Word);
        emission.Writer.Assign(variable, word);
        emission.Known = emission.Known
            .Without(fact => fact is Stored stored && stored.Word == variable)
            .With(new Stored(register, displacement, variable));
    }

    private Value Moved(in Decoded instruction) =>
        registers[instruction.B] + (registers[instruction.A] << (int)instruction.Position) + instruction.Immediate;

    private void UpdateBase(in Decoded instruction)
    {
        if (instruction.Has(Traits.Modifies))
        {
            Knowledge before = emission.Known;
            registers[instruction.B] = Moved(instruction);
            if (instruction is { A: 0, B: not 0 })
            {
                emission.Known = emission.Known.WithCopy(before, instruction.B, instruction.B, instruction.Immediate);
            }
        }
    }

    private Value Locate(in Decoded instruction, InData? access, bool stores)
    {
        if (access is not null)
        {
            if (!emission.Known.Implies(access))
            {
                emission.Check(IsInnerData(registers[access.Register], access.Displacement, access.Scale));
                emission.Known = emission.Known.With(access with { Reach = State.DataMargin });
            }

            return StateLayout.Data(registers[access.Register], access.Displacement);
        }

        Value address = emission.Pin(instruction.Has(Traits.After) ? registers[instruction.B] : Moved(instruction));
        if (instruction is { Space: 0, Seen: <= Seen.Data })
        {
            emission.Check(IsInnerData(address, 0, instruction.Scale));
            return StateLayout.Data(address, 0);
        }

        return instruction.Seen == Seen.OwnCode && !stores
            ? LocateLiteral(instruction, address)
            : LocateInAnySpace(instruction, address, stores);
    }

    private Value LocateLiteral(in Decoded instruction, Value address)
    {
        CodeSpace code = emission.Node.Code;
        int spaceRegister = instruction.Space == 0 ? 4 + (int)(code.Start >> 30) : instruction.Space;
        Value index = Host.RotateRight(address - code.Start, instruction.Scale);
        emission.Check(StateLayout.Spaces[spaceRegister].Load(Kind.Word).EqualTo(StateLayout.PcSpace.Word));
        emission.Check(index.Below(code.Length >> instruction.Scale));
        return Value.Long((long)code.Window.Origin).To(Kind.Pointer) + address.To(Kind.Pointer);
    }

    private Value LocateInAnySpace(in Decoded instruction, Value address, bool stores)
    {
        Value space = emission.Pin(SpaceOf(instruction, address));
        emission.Check(space.Below(AddressSpace.SpaceIdLimit));
        Value window = emission.Pin(StateLayout.WindowOf(space));
        Value start = (window + StateLayout.WindowStart).Load(Kind.Word);
        Value length = (window + (stores ? StateLayout.WindowWritable : StateLayout.WindowReadable)).Load(Kind.Word);
        emission.Check(Host.RotateRight(address - start, instruction.Scale).Below(length >> instruction.Scale));
        return window.Load(Kind.Pointer) + address.To(Kind.Pointer);
    }
}
