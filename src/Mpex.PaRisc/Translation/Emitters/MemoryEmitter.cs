using Mpex.PaRisc.Instructions;
using Mpex.PaRisc.Memory;
using Mpex.PaRisc.Translation.Il;

namespace Mpex.PaRisc.Translation.Emitters;

/// <summary>
/// Loads and stores. One that has only ever addressed the data space takes a single check, or none if it is near an
/// address already checked. Any other looks up the window of its space.
/// </summary>
internal sealed unsafe class MemoryEmitter(Emission emission)
{
    private readonly RegisterCache registers = emission.Registers;

    public static Value SpaceOf(in Decoded instruction, Value address) => instruction.Space == 0
        ? (StateLayout.Spaces[4] + ((address >> 30).To(Kind.Pointer) << 2)).Load(Kind.Word)
        : StateLayout.Spaces[instruction.Space].Load(Kind.Word);

    public void Move(in Decoded instruction)
    {
        bool stores = instruction.Operation is Operation.Store or Operation.StoreFloat;
        int scale = instruction.Scale;
        Value host = Locate(instruction, stores);
        if (stores)
        {
            Value value = instruction.Operation == Operation.Store ? registers[instruction.T]
                : scale == 3 ? registers.ReadDoubleBits(instruction.T)
                : registers.ReadHalf(instruction.T);
            emission.Writer.Store(host, Host.Swap(value, scale), scale);
            emission.Commit();
            UpdateBase(instruction);
            return;
        }

        Value loaded = Host.LoadBigEndian(host, scale);
        if (instruction.Has(Traits.Modifies))
        {
            loaded = emission.Pin(loaded);
            UpdateBase(instruction);
        }

        if (instruction.Operation == Operation.Load)
        {
            registers[instruction.T] = loaded;
        }
        else if (scale == 3)
        {
            registers.WriteDouble(instruction.T, Host.FromBits(loaded));
        }
        else
        {
            registers.WriteHalf(instruction.T, loaded);
        }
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

    private Value Locate(in Decoded instruction, bool stores)
    {
        bool after = instruction.Has(Traits.After);
        int scale = instruction.Scale;
        if (instruction.Irregular || instruction.Space != 0)
        {
            return LocateInAnySpace(instruction, emission.Pin(after ? registers[instruction.B] : Moved(instruction)), stores);
        }

        if (!after && instruction.A != 0)
        {
            Value address = emission.Pin(Moved(instruction));
            CheckData(address, 0, scale);
            return StateLayout.Data(address, 0);
        }

        int displacement = after ? 0 : instruction.Immediate;
        if (!emission.Known.Admits(instruction.B, displacement, scale))
        {
            CheckData(registers[instruction.B], displacement, scale);
            emission.Known = emission.Known.With(instruction.B, displacement, scale);
        }

        return StateLayout.Data(registers[instruction.B], displacement);
    }

    private void CheckData(Value address, int displacement, int scale)
    {
        Value index = Host.RotateRight(address + ((uint)displacement - State.InnerDataStart), scale);
        emission.Check(index.Below(StateLayout.DataLimits[scale].Load(Kind.Word)));
    }

    private Value LocateInAnySpace(in Decoded instruction, Value address, bool stores)
    {
        Value space = emission.Pin(SpaceOf(instruction, address));
        emission.Check(space.Below(AddressSpace.SpaceIdLimit));
        Value window = emission.Pin(StateLayout.Windows.Address.Load(Kind.Pointer) + (space * sizeof(Window)).To(Kind.Pointer));

        Window sample;
        int startOffset = (int)((byte*)&sample.Start - (byte*)&sample);
        int lengthOffset = (int)((byte*)(stores ? &sample.WritableLength : &sample.ReadableLength) - (byte*)&sample);
        Value index = Host.RotateRight(address - (window + startOffset).Load(Kind.Word), instruction.Scale);
        emission.Check(index.Below((window + lengthOffset).Load(Kind.Word) >> instruction.Scale));
        return window.Load(Kind.Pointer) + address.To(Kind.Pointer);
    }
}
