namespace Mpex.Compilers.Backend.Machine;

internal enum ExitKind
{
    Jump,
    Branch,
    Table,
    Return,

    /// <summary>The block's own instructions leave it, or nothing does.</summary>
    None,
}

/// <summary>One sense of a conditional branch's test, on the operands @a and @b.</summary>
/// <param name="Mnemonic">The compare-and-branch that is taken when the test holds; reals have none.</param>
/// <param name="Operands">Its operands, up to the target.</param>
/// <param name="Nullifier">Lines that nullify the next instruction when the test holds.</param>
internal sealed record BranchTest(string? Mnemonic, string Operands, string Nullifier);

internal sealed class MachineBlock
{
    public int Id { get; set; }

    /// <summary>The last one has no text: it holds the registers that the exit reads.</summary>
    public List<MachineInstruction> Instructions { get; set; } = [];

    public List<MachineBlock> Successors { get; set; } = [];

    public ExitKind Exit { get; set; }

    /// <summary>For a branch, the test that leads to each of the two successors.</summary>
    public BranchTest[] Tests { get; set; } = [];

    /// <summary>For a table, the index of the successor for each value.</summary>
    public int[] Table { get; set; } = [];

    /// <summary>A guess at how often it runs in one call of the procedure.</summary>
    public float Frequency { get; init; }
}
