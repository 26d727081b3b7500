using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Backend.Machine;

/// <summary>A procedure as machine instructions.</summary>
internal sealed class MachineProcedure
{
    private readonly List<bool> isFloat =
        [.. Enumerable.Range(0, Registers.FirstVirtual).Select(r => r >= Registers.FirstFloat)];

    /// <summary>In the order in which they will be written. A block's Id is its index.</summary>
    public List<MachineBlock> Blocks { get; set; } = [];

    /// <summary>For each register that holds a constant or fixed address, the instruction that makes it anew.</summary>
    public Dictionary<int, MachineInstruction> Recipes { get; } = [];

    /// <summary>Stands for the caller's stack pointer, below which the arguments lie.</summary>
    public Slot Incoming { get; } = new(0, 1);

    /// <summary>Stands for the stack pointer, below which the arguments of calls go.</summary>
    public Slot Outgoing { get; } = new(0, 1);

    /// <summary>The bytes below the stack pointer that calls need: the frame marker and the argument words.</summary>
    public int CallAreaSize { get; set; }

    public bool HasFramePointer { get; set; }

    public int RegisterCount => isFloat.Count;

    public bool IsFloat(int register) => isFloat[register];

    public int NewRegister(bool floating = false)
    {
        isFloat.Add(floating);
        return isFloat.Count - 1;
    }
}
