namespace Mpex.PaRisc.Instructions;

/// <summary>Variants of an <see cref="Operation"/>. The table gives some, and completers add the rest.</summary>
[Flags]
internal enum Traits
{
    None = 0,

    // The low two bits are a power of two: the shift of SHnADD, or the size of a memory access.
    Times2 = 1,
    Times4 = 2,
    Times8 = 3,

    SetsCarry = 1 << 2,
    UsesCarry = 1 << 3,
    TrapsOnOverflow = 1 << 4,
    TrapsOnCondition = 1 << 5,

    /// <summary>The bit position comes from the shift amount register.</summary>
    Variable = 1 << 6,
    Signed = 1 << 7,

    /// <summary>A deposit starts from zero, not from its target.</summary>
    Zeroes = 1 << 8,
    Nullifies = 1 << 9,

    /// <summary>The base register is updated.</summary>
    Modifies = 1 << 10,

    /// <summary>The access uses the base as it was before the update.</summary>
    After = 1 << 11,

    /// <summary>STBYS stores the bytes before its address.</summary>
    Ending = 1 << 12,

    /// <summary>A floating-point source is a double word.</summary>
    WideSource = 1 << 13,
    WideTarget = 1 << 14,

    /// <summary>The instruction writes a register that its syntax does not name: r1 for ADDIL, r31 for BLE.</summary>
    ImpliedTarget = 1 << 15,

    /// <summary>LDWM and STWM update the base before the access if the displacement is negative, else after.</summary>
    SignChoosesOrder = 1 << 16,
}
