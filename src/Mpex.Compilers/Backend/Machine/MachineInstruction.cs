using Mpex.Compilers.Common;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Backend.Machine;

[Flags]
internal enum Traits
{
    None = 0,
    Loads = 1,
    Stores = 2,

    /// <summary>It is never removed, and neither moves nor lets another move past it.</summary>
    Pinned = 4,

    /// <summary>Its lines stay together, because one nullifies or branches to another.</summary>
    Indivisible = 8,

    /// <summary>Its displacement has 5 bits, not 14.</summary>
    ShortDisplacement = 16,
    Copy = 32,
}

/// <summary>
/// One or a few lines of assembly. In the text, @d stands for the register that is written, @a and @b for those that
/// are read, and @m for a place in the frame. No line writes @d before the last use of @a and @b.
/// </summary>
internal sealed record MachineInstruction(
    string Text,
    int Target = Registers.None,
    int A = Registers.None,
    int B = Registers.None)
{
    public int Target { get; set; } = Target;

    public int A { get; set; } = A;

    public int B { get; set; } = B;

    public Traits Traits { get; init; }

    /// <summary>Machine registers that it reads besides its operands, as a call reads the arguments.</summary>
    public ulong AlsoReads { get; init; }

    public ulong AlsoWrites { get; init; }

    public Slot? Slot { get; init; }

    public int Offset { get; init; }

    public MachineCall? Call { get; init; }

    public SourcePosition Position { get; set; }

    public int Words => Text.AsSpan().Count('\n') + 1;

    public ulong ReadSet => Registers.Mask(A) | Registers.Mask(B) | AlsoReads;

    public ulong WriteSet => Registers.Mask(Target) | AlsoWrites;

    public bool Has(Traits traits) => (Traits & traits) != 0;

    // A floating copy moves all 64 bits and does no arithmetic, so it serves singles too.
    public static MachineInstruction Copy(int target, int source, bool isFloat) =>
        new(isFloat ? "fcpy,dbl @a,@d" : "copy @a,@d", target, source) { Traits = Traits.Copy };

    public static bool Fits(long value, int bits) => value >= -(1L << (bits - 1)) && value < 1L << (bits - 1);

    /// <summary>
    /// Spells the address "offset(register)". One that is out of reach goes through r1, in the lines before.
    /// </summary>
    public static (string Before, string Operand) Displacement(
        string register,
        int offset,
        bool isShort,
        string space = "")
    {
        if (Fits(offset, isShort ? 5 : 14))
        {
            return ("", $"{offset}({space}{register})");
        }

        var (before, rest) = Fits(offset, 14) ? ("", offset) : ($"addil L'{offset},{register}\n", offset & 0x7FF);
        register = before.Length == 0 ? register : "%r1";
        return isShort ? ($"{before}ldo {rest}({register}),%r1\n", $"0({space}%r1)") : (before, $"{rest}({space}%r1)");
    }
}

/// <summary>A branch-and-link to a procedure, or to millicode.</summary>
/// <param name="Locations">Where the arguments and the result travel, as .CALL spells it.</param>
/// <param name="Slot">The instruction that the convention puts in the delay slot, if any.</param>
internal sealed record MachineCall(string Name, int Link, string Locations = "", string? Slot = null);
