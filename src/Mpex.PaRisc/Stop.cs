using Mpex.PaRisc.Memory;

namespace Mpex.PaRisc;

public enum StopReason
{
    /// <summary>The steps that were granted are used up.</summary>
    StepLimit,

    /// <summary>The instruction at the program counter trapped, and has changed nothing.</summary>
    Trap,

    /// <summary>The program counter is at a BREAK. <see cref="Processor.SkipInstruction"/> steps over it.</summary>
    Break,

    /// <summary><see cref="Processor.RequestInterrupt"/> was called.</summary>
    Interrupt,

    /// <summary>The instruction at the program counter has a breakpoint, and has not run.</summary>
    Breakpoint,
}

public enum TrapKind
{
    None,
    IllegalInstruction,
    PrivilegedOperation,
    PrivilegedRegister,

    /// <summary>The program counter is in no code space.</summary>
    InstructionAddress,

    /// <summary>A load or store addressed nothing.</summary>
    DataAddress,

    /// <summary>A store addressed a code space.</summary>
    WriteToCode,
    UnalignedData,
    Overflow,
    Conditional,

    /// <summary>A quad-precision operation, which needs emulation software on the real machine too.</summary>
    FloatUnimplemented,
    FloatInvalid,
    FloatDivideByZero,
    FloatOverflow,
    FloatUnderflow,
    FloatInexact,
}

/// <summary>Why <see cref="Processor.Run"/> returned.</summary>
/// <param name="Reason">The cause.</param>
/// <param name="Trap">The kind of trap, if it was one.</param>
/// <param name="Address">The data address of a memory trap; otherwise the program counter.</param>
/// <param name="Instruction">The word at the program counter, for a trap or a BREAK.</param>
public readonly record struct Stop(StopReason Reason, TrapKind Trap, LongPointer Address, uint Instruction)
{
    /// <summary>The first operand of <c>break im5,im13</c>.</summary>
    public int BreakKind => (int)(Instruction & 0x1F);

    /// <summary>The second operand of <c>break im5,im13</c>.</summary>
    public int BreakNumber => (int)(Instruction >> 13) & 0x1FFF;
}
