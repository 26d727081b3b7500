using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Backend.Optimization;

/// <summary>The latest loads and stores that still tell what memory holds.</summary>
internal sealed class KnownMemory
{
    private const int MaxFacts = 16;

    private readonly List<Value> accesses = [];

    /// <summary>The slot or symbol that an address points into, or null if it could be any.</summary>
    public static object? ObjectOf(Value address, int depth = 3) => address.Op switch
    {
        Op.SlotAddress or Op.SymbolAddress => address.Detail,
        Op.Add when depth > 0 => ObjectOf(address[1], depth - 1) ?? ObjectOf(address[0], depth - 1),
        _ => null,
    };

    /// <summary>Whether an instruction can change what a load, or an earlier store, found or left in memory.</summary>
    public static bool MayChange(Value writer, Value access)
    {
        if (writer.Op is Op.Call or Op.SaveContext)
        {
            return true;
        }

        if (writer.Op == Op.Store && writer[0] == access[0])
        {
            return writer.Constant < access.Constant + access.Memory.Size()
                && access.Constant < writer.Constant + writer.Memory.Size();
        }

        return ObjectOf(writer[0]) is not { } written || ObjectOf(access[0]) is not { } read || written == read;
    }

    public static bool Writes(Value instruction) =>
        instruction.Op is Op.Store or Op.Copy or Op.Fill or Op.Call or Op.SaveContext;

    public KnownMemory Clone()
    {
        var copy = new KnownMemory();
        copy.accesses.AddRange(accesses);
        return copy;
    }

    /// <summary>What the load would give, before any narrowing; null if that is not known.</summary>
    public Value? Find(Value load)
    {
        foreach (var access in accesses)
        {
            var held = access.Op == Op.Store ? access[1] : access;
            bool isSamePlace = access[0] == load[0] && access.Constant == load.Constant;
            if (isSamePlace && access.Memory.Size() == load.Memory.Size() && held.Type == load.Type && !load.IsVolatile)
            {
                return held;
            }
        }

        return null;
    }

    public void Note(Value instruction)
    {
        for (int i = Writes(instruction) ? accesses.Count - 1 : -1; i >= 0; i--)
        {
            if (MayChange(instruction, accesses[i]))
            {
                accesses.RemoveAt(i);
            }
        }

        if (instruction.Op is Op.Load or Op.Store && !instruction.IsVolatile)
        {
            if (accesses.Count == MaxFacts)
            {
                accesses.RemoveAt(0);
            }

            accesses.Add(instruction);
        }
    }
}
