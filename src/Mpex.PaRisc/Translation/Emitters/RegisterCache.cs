using System.Numerics;
using Mpex.PaRisc.Instructions;
using Mpex.PaRisc.Translation.Il;

namespace Mpex.PaRisc.Translation.Emitters;

// Guest registers in the method's variables.
//
// The variables are a cache in front of the state. A write goes to the variable, and on to the state at the next
// branch or checkpoint, unless the likely path is about to overwrite it. So an exit has few registers to store, a value
// that nothing reads again frees its host register, and most carry bits are never computed.
//
// A floating-point register has four variables: the double, its bits, and each half. Each can fill the others.
internal sealed class RegisterCache(MethodWriter writer)
{
    // Slots 1 to 31 are the general registers. fr4 to fr31 are at FirstDouble + 4 onwards; the other views follow.
    public const int Carries = 0;
    public const int ShiftAmount = 32;
    public const int DivideStepBit = 33;
    public const int FloatStatus = 34;
    public const int FirstDouble = 32;
    private const int FirstHalf = 64;
    private const int FirstBits = 128;

    private readonly Variable?[] variables = new Variable?[FirstBits + 32];
    private SlotSet held;
    private SlotSet dirty = new(0);

    /// <summary>Raised when a general register takes a new value.</summary>
    public event Action<int>? Overwritten;

    /// <summary>The slots whose variables have been assigned, for a checkpoint to watch.</summary>
    public ulong Assigned { get; set; }

    /// <summary>The slots whose variables are current. Restore it only after a flush.</summary>
    public SlotSet Held
    {
        get => held;
        set => held = value;
    }

    /// <summary>The slots that the state lacks, after a flush.</summary>
    public ulong Unstored
    {
        get => dirty.Low;
        set => dirty.Low = value;
    }

    /// <summary>While set, a write keeps the old value where this mask has ones.</summary>
    public Value? KeepMask { get; set; }

    /// <summary>The slots that have been loaded from the state, for a dry run to collect.</summary>
    public ulong Loaded { get; set; }

    /// <summary>The slots that have been written or dropped, for a dry run to collect.</summary>
    public ulong Killed { get; set; }

    public Value this[int register]
    {
        get => register == 0 ? 0 : Read(register);
        set
        {
            if (register is not (0 or Decoded.Discard))
            {
                Write(register, value);
                Overwritten?.Invoke(register);
            }
        }
    }

    public Value Read(int slot)
    {
        Variable variable = VariableOf(slot);
        if (!held[slot])
        {
            Loaded |= slot < FirstHalf ? (1UL << slot) & ~Killed : 0;
            writer.Assign(variable, Fetch(slot));
            held[slot] = true;
            Assigned |= slot < FirstHalf ? 1UL << slot : 0;
        }

        return variable;
    }

    public void Write(int slot, Value value)
    {
        if (KeepMask is { } keep)
        {
            Value old = Read(slot);
            value = writer.Pin(value);
            value ^= (value ^ old) & (slot == Carries ? keep.SignExtend() : keep);
        }

        writer.Assign(VariableOf(slot), value);
        held[slot] = dirty[slot] = true;
        Assigned |= slot < FirstHalf ? 1UL << slot : 0;
        Killed |= slot < FirstHalf ? 1UL << slot : 0;
    }

    public Value ReadHalf(int half) => half < 2 ? 0 : Read(FirstHalf + half);

    public Value ReadDouble(int half) => half < 2 ? Value.Real(Kind.Double, 0) : Read(FirstDouble + (half / 2));

    public Value ReadDoubleBits(int half) =>
        held[FirstBits + (half / 2)] || (!held[FirstDouble + (half / 2)] && HoldsHalf(half))
            ? Read(FirstBits + (half / 2))
            : Host.BitsOf(ReadDouble(half));

    public void WriteHalf(int half, Value value)
    {
        value = writer.Pin(value);
        if (dirty[FirstDouble + (half / 2)] || dirty[FirstBits + (half / 2)])
        {
            Write(FirstHalf + (half ^ 1), ReadHalf(half ^ 1));
        }

        Drop(FirstDouble + (half / 2));
        Drop(FirstBits + (half / 2));
        Write(FirstHalf + half, value);
    }

    /// <summary>Writes a whole floating-point register, from a double or from its bits.</summary>
    public void WriteDouble(int half, Value value)
    {
        bool isReal = value.Kind == Kind.Double;
        Write((isReal ? FirstDouble : FirstBits) + (half / 2), value);
        Drop((isReal ? FirstBits : FirstDouble) + (half / 2));
        Drop(FirstHalf + half);
        Drop(FirstHalf + half + 1);
    }

    /// <summary>Brings the state up to date, but for some slots.</summary>
    public void Flush(ulong except)
    {
        ulong kept = dirty.Low & except;
        for (dirty.Low &= ~kept; !dirty.IsEmpty; dirty[dirty.First] = false)
        {
            Store(dirty.First);
        }

        dirty.Low = kept;
    }

    public void Store(int slot) => writer.Store(Home(slot), VariableOf(slot));

    public void Require(ulong slots)
    {
        for (; slots != 0; slots &= slots - 1)
        {
            Read(BitOperations.TrailingZeroCount(slots));
        }
    }

    /// <summary>Drops every variable, after a flush and a call that may have changed the state.</summary>
    public void Forget()
    {
        held = default;
        Killed = ulong.MaxValue;
    }

    private static Kind KindOf(int slot) => slot switch
    {
        Carries or >= FirstBits => Kind.Long,
        > FloatStatus and < FirstHalf => Kind.Double,
        _ => Kind.Word,
    };

    private static Value Home(int slot) => slot switch
    {
        Carries => StateLayout.Carries.Address,
        < ShiftAmount => StateLayout.General[slot],
        ShiftAmount => StateLayout.ShiftAmount.Address,
        DivideStepBit => StateLayout.DivideStepBit.Address,
        FloatStatus => StateLayout.FloatStatus.Address,
        < FirstHalf => StateLayout.Floats[2 * (slot - FirstDouble)],
        < FirstBits => StateLayout.Floats[State.HalfIndex(slot - FirstHalf)],
        _ => StateLayout.Floats[2 * (slot - FirstBits)],
    };

    private Variable VariableOf(int slot) => variables[slot] ??= writer.Declare(KindOf(slot));

    private bool HoldsHalf(int half) => held[FirstHalf + half] || held[FirstHalf + half + 1];

    private void Drop(int slot)
    {
        held[slot] = dirty[slot] = false;
        Killed |= slot < FirstHalf ? 1UL << slot : 0;
    }

    private Value Fetch(int slot)
    {
        if (slot >= FirstBits)
        {
            int left = 2 * (slot - FirstBits);
            return (ReadHalf(left).To(Kind.Long) << 32) | ReadHalf(left + 1).To(Kind.Long);
        }

        int half = slot - FirstHalf;
        if (half >= 0 && (held[FirstDouble + (half / 2)] || held[FirstBits + (half / 2)]))
        {
            return (ReadDoubleBits(half & ~1) >> (half % 2 == 0 ? 32 : 0)).To(Kind.Word);
        }

        int number = slot - FirstDouble;
        return KindOf(slot) == Kind.Double && (held[FirstBits + number] || HoldsHalf(2 * number))
            ? Host.FromBits(Read(FirstBits + number))
            : Home(slot).Load(KindOf(slot));
    }
}
