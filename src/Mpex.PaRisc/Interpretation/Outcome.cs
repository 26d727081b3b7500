namespace Mpex.PaRisc.Interpretation;

/// <summary>How an instruction affects the flow of control.</summary>
[Flags]
internal enum Outcome
{
    Next = 0,

    /// <summary>The following instruction is skipped.</summary>
    Nullify = 1,
    Taken = 2,

    /// <summary>With <see cref="Taken"/>: the target was computed.</summary>
    Indirect = 4,

    /// <summary>With <see cref="Taken"/>: the target lies in the space that the instruction names.</summary>
    External = 8,
    Trap = 16,
    Break = 32,
}
