using Mpex.Compilers.Backend.Machine;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Backend.Selection;

/// <summary>Tests for the operands that one instruction can take in.</summary>
internal static class Patterns
{
    public static bool IsImmediate(this Value value, int bits) =>
        value.IsConstant && MachineInstruction.Fits(value.Constant, bits);

    /// <summary>The count of a shift by a constant, or 0 for any other value.</summary>
    public static int ShiftCount(this Value value, Op shift) =>
        value.Op == shift && value[1].IsConstant ? (int)value[1].Constant : 0;
}
