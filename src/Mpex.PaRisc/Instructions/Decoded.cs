using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Mpex.PaRisc.Instructions;

/// <summary>An instruction with its fields unpacked, and what the interpreter has seen it do.</summary>
[StructLayout(LayoutKind.Auto)]
internal struct Decoded
{
    /// <summary>Stands for r0 as a target, so that the interpreter stores a result without a test.</summary>
    public const byte Discard = 32;

    public Operation Operation;

    /// <summary>The first source. Its value is GR[A] + Immediate, one of which is always zero.</summary>
    public byte A;

    /// <summary>The second source, or the base of an address.</summary>
    public byte B;

    /// <summary>The target, or the source of a store. Floating-point registers are counted in halves.</summary>
    public byte T;

    public int Immediate;

    public Traits Traits;

    /// <summary>A conditional branch's distance from its own address plus 8.</summary>
    public short Displacement;

    /// <summary>
    /// The manual's c field, plus 8 if it is negated. Shift conditions are renumbered as logical ones.
    /// </summary>
    public byte Condition;

    /// <summary>A bit position or shift amount; the scale of an index; the addend of FMPYADD.</summary>
    public byte Position;

    /// <summary>The length of a bit field; the sum register of FMPYADD.</summary>
    public byte Length;

    public byte Space;

    /// <summary>How often the interpreter has run it.</summary>
    public uint Count;

    /// <summary>How many of those times it branched or nullified.</summary>
    public uint Diversions;

    /// <summary>How often a branch has led here since a translation was last asked for.</summary>
    public ushort Arrivals;

    /// <summary>The indirect branch that last led here.</summary>
    public uint LastSource;

    /// <summary>The number of the translated entry point that starts here, or 0.</summary>
    public ushort Entry;

    public Seen Seen;

    /// <summary>The shift of SHnADD, or the logarithm of a memory access's size.</summary>
    public readonly int Scale => (int)(Traits & Traits.Times8);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool Has(Traits traits) => (Traits & traits) != 0;
}

/// <summary>What an instruction has met so far. Translated code handles just that.</summary>
[Flags]
internal enum Seen : byte
{
    Nothing = 0,

    /// <summary>A short pointer between the margins of the data.</summary>
    Data = 1,

    /// <summary>A literal in its own code space.</summary>
    OwnCode = 2,

    /// <summary>Any other address; or a NaN, an infinity or an underflow.</summary>
    Irregular = 4,
}
