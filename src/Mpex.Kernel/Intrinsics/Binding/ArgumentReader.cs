using Mpex.Kernel.Processes;
using Mpex.PaRisc;
using Mpex.PaRisc.Memory;

namespace Mpex.Kernel.Intrinsics.Binding;

/// <summary>
/// Turns the argument words of a call, four in registers and the rest on the stack, into a method's arguments.
/// </summary>
internal struct ArgumentReader(Processor cpu)
{
    private const int WordsInRegisters = 4;

    private int nextWord;

    public object?[] Read(Intrinsic intrinsic)
    {
        var parameters = intrinsic.Parameters;
        int most = parameters.Count + (2 * intrinsic.MaxItemPairs);
        int supplied = intrinsic.ExtensibleCount is null ? most : (int)Word();
        if (supplied < intrinsic.ExtensibleCount || supplied > most)
        {
            throw new AbortException(
                $"{intrinsic.Name} takes {intrinsic.ExtensibleCount} to {most} parameters, but the hidden first "
                + $"argument that counts them is {supplied}.");
        }

        object?[] arguments = new object?[parameters.Count + Math.Sign(intrinsic.MaxItemPairs)];
        for (int index = 0; index < parameters.Count; index++)
        {
            arguments[index] = Argument(parameters[index], isSupplied: index < supplied);
        }

        if (intrinsic.MaxItemPairs > 0)
        {
            arguments[^1] = Items((supplied - parameters.Count) / 2);
        }

        return arguments;
    }

    private object? Argument(IntrinsicParameter parameter, bool isSupplied)
    {
        var type = Type.GetTypeCode(parameter.Type);
        if (parameter.Passing == ParameterPassing.Value)
        {
            uint word = isSupplied ? Word() : (uint)parameter.Default;
            return type switch
            {
                TypeCode.Int16 => (short)word,
                TypeCode.UInt16 => (ushort)word,
                TypeCode.Int32 => (int)word,
                _ => (object)word,
            };
        }

        var address = !isSupplied ? default
            : parameter.Passing == ParameterPassing.Reference ? ShortAddress()
            : LongAddress();
        var bytes = new GuestBytes(cpu.Memory, address);
        return address.Offset == 0 && parameter.IsOptional ? null : type switch
        {
            TypeCode.Int16 => bytes.As<short>(),
            TypeCode.UInt16 => bytes.As<ushort>(),
            TypeCode.Int32 => bytes.As<int>(),
            TypeCode.UInt32 => bytes.As<uint>(),
            TypeCode.Single => bytes.As<float>(),
            _ => bytes,
        };
    }

    private ItemList Items(int pairs)
    {
        ItemList items = [];
        while (items.Count < pairs && (int)Word() is var number and not 0)
        {
            items.Add((number, new GuestBytes(cpu.Memory, ShortAddress())));
        }

        return items;
    }

    /// <summary>SR4 is the gateway's by now. A short pointer to a literal means the caller's code space.</summary>
    private LongPointer ShortAddress()
    {
        uint offset = Word();
        return offset switch
        {
            0 => default,
            < AddressSpace.DataStart => new LongPointer(StackWord(FrameMarker.ExternalSpace), offset),
            _ => cpu.Widen(offset),
        };
    }

    /// <summary>A 64-bit value starts at an even word, and has its high half in the odd one.</summary>
    private LongPointer LongAddress()
    {
        nextWord += nextWord & 1;
        uint offset = Word();
        return new LongPointer(Word(), offset);
    }

    private uint Word()
    {
        int word = nextWord++;
        return word < WordsInRegisters
            ? cpu[Register.FirstArgument - word]
            : StackWord(FrameMarker.FirstArgument - (4 * word));
    }

    private readonly uint StackWord(int offset) => cpu.Memory.ReadWord(cpu.Memory.Data(cpu[Register.Sp]) + offset);
}
