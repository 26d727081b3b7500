using Mpex.Compilers.Backend.Machine;

namespace Mpex.Compilers.Backend.Emission;

internal enum StepKind
{
    Label,
    Plain,
    Call,
    Jump,
    Branch,
    Table,
    Return,
}

/// <summary>A label, an instruction, or a transfer of control with what was found for its delay slot.</summary>
/// <param name="Block">The block that a label starts, that a jump or branch leads to, or that a table ends.</param>
internal sealed record Step(StepKind Kind, MachineInstruction Instruction, MachineBlock? Block = null)
{
    /// <summary>
    /// An instruction from before the transfer, which has the same effect in the slot or in its old place.
    /// </summary>
    public MachineInstruction? Filler { get; init; }

    public BranchTest? Taken { get; init; }

    public BranchTest? NotTaken { get; init; }
}
