using System.Reflection.Emit;
using Mpex.PaRisc.Memory;
using Mpex.PaRisc.Translation.Il;

namespace Mpex.PaRisc.Translation.Emitters;

/// <summary>The addresses of the members of <see cref="State"/>, from the pointer that a region is given.</summary>
internal static unsafe class StateLayout
{
    static StateLayout()
    {
        State state;
        byte* start = (byte*)&state;
        General = At((byte*)state.General - start);
        PcSpace = At((byte*)&state.PcSpace - start);
        NextPc = At((byte*)&state.NextPc - start);
        NextPcSpace = At((byte*)&state.NextPcSpace - start);
        ShiftAmount = At((byte*)&state.ShiftAmount - start);
        Carries = At((byte*)&state.Carries - start);
        DivideStepBit = At((byte*)&state.DivideStepBit - start);
        Budget = At((byte*)&state.Budget - start);
        Windows = At((byte*)&state.Windows - start);
        DataLimits = At((byte*)state.DataLimits - start);
        Spaces = At((byte*)state.Spaces - start);
        FloatStatus = At((byte*)&state.FloatStatus - start);
        Floats = At((byte*)state.Floats - start);

        Window window;
        start = (byte*)&window;
        WindowStart = (int)((byte*)&window.Start - start);
        WindowReadable = (int)((byte*)&window.ReadableLength - start);
        WindowWritable = (int)((byte*)&window.WritableLength - start);
        WindowSerial = (int)((byte*)&window.Serial - start);
    }

    public static Value Pointer { get; } = new Operator(Kind.Pointer, OpCodes.Ldarg_1);

    public static Member General { get; }

    public static Member PcSpace { get; }

    public static Member NextPc { get; }

    public static Member NextPcSpace { get; }

    public static Member ShiftAmount { get; }

    public static Member Carries { get; }

    public static Member DivideStepBit { get; }

    public static Member Budget { get; }

    public static Member Windows { get; }

    public static Member DataLimits { get; }

    public static Member Spaces { get; }

    public static Member FloatStatus { get; }

    public static Member Floats { get; }

    // Offsets in a window. Its origin comes first.
    public static int WindowStart { get; }

    public static int WindowReadable { get; }

    public static int WindowWritable { get; }

    public static int WindowSerial { get; }

    /// <summary>The address of the window of a space id that is below the limit.</summary>
    public static Value WindowOf(Value space) =>
        Windows.Address.Load(Kind.Pointer) + (space * sizeof(Window)).To(Kind.Pointer);

    /// <summary>The host address of an offset in the data, which lies at a fixed distance from the state.</summary>
    public static Value Data(Value offset, int displacement) =>
        Pointer + offset.To(Kind.Pointer) + (displacement + AddressSpace.HeaderLength - (int)AddressSpace.DataStart);

    private static Member At(long offset) => new((int)offset);

    internal sealed class Member(int offset)
    {
        public Value Address => Pointer + offset;

        public Value Word => Address.Load(Kind.Word);

        /// <summary>The address of one word of an array.</summary>
        public Value this[int word] => Pointer + (offset + (4 * word));
    }
}
