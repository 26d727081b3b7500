using Mpex.Compilers.Backend.Flow;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Backend.Optimization;

/// <summary>Moves what is the same on every turn of a loop, and cannot trap, to the front of the loop.</summary>
internal sealed class LoopHoisting(LoopNest loops)
{
    private const int MaxWritersCompared = 32;

    // The loop may never run, so a load moves only if it is too near its variable to leave the data space.
    private const int MaxSafeOffset = 0x1000;

    private readonly Dictionary<Loop, List<Value>> writers =
        loops.Loops.ToDictionary(loop => loop, _ => new List<Value>());

    public static void Run(FlowGraph graph, LoopNest loops)
    {
        var hoisting = new LoopHoisting(loops);
        graph.Blocks.ForEach(hoisting.NoteWriters);
        foreach (var block in loops.Dominators.Preorder.Where(block => loops.LoopOf(block) is not null))
        {
            block.Instructions.RemoveAll(hoisting.TryHoist);
        }
    }

    // A comparison stays, to become part of its branch. Real arithmetic stays, because programs can enable its traps.
    private static bool IsMovable(Value value) => value.Op switch
    {
        Op.Add or Op.Subtract => !value.Type.IsFloat(),
        Op.And or Op.Or or Op.Xor or Op.ShiftLeft or Op.ShiftRight or Op.ShiftRightUnsigned => true,
        Op.Narrow or Op.Reinterpret or Op.Pair or Op.High or Op.Low or Op.MultiplyWide => true,
        Op.Convert => value.Type == IrType.F64,
        Op.Load => value[0].IsAddress && value.Constant is >= 0 and < MaxSafeOffset && !value.IsVolatile,
        _ => false,
    };

    private void NoteWriters(Block block)
    {
        for (var loop = loops.LoopOf(block); loop is { IsCompact: true }; loop = loop.Parent)
        {
            var list = writers[loop];
            list.AddRange(block.Instructions.Where(KnownMemory.Writes).Take(MaxWritersCompared - list.Count));
        }
    }

    private bool TryHoist(Value value)
    {
        if (!IsMovable(value))
        {
            return false;
        }

        Block? target = null;
        for (var loop = loops.LoopOf(value.Block!);
            loop is { IsCompact: true } && IsInvariant(value, loop);
            loop = loop.Parent)
        {
            target = loop.Preheader;
        }

        if (target is null)
        {
            return false;
        }

        target.Instructions.Insert(target.Instructions.Count - 1, value);
        value.Block = target;
        value.Position = default;
        return true;
    }

    private bool IsInvariant(Value value, Loop loop)
    {
        if (!Array.TrueForAll(value.Operands, o => o.IsFixed || loops.Dominators.Dominates(o.Block!, loop.Preheader)))
        {
            return false;
        }

        return value.Op != Op.Load
            || (writers[loop].Count < MaxWritersCompared
                && !writers[loop].Exists(writer => KnownMemory.MayChange(writer, value)));
    }
}
