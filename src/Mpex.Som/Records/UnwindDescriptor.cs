namespace Mpex.Som;

/// <summary>The flags of an unwind descriptor. HP's bit n of the two words is bit 63 - n here.</summary>
[Flags]
public enum UnwindTraits : ulong
{
    None = 0,
    CannotUnwind = 1ul << 63,
    Millicode = 1ul << 62,
    MillicodeSavesSr0 = 1ul << 61,
    ExitOnly = 1ul << 60,
    EntryOnly = 1ul << 59,
    SavesSr3 = 1ul << 57,
    ArgumentsStored = 1ul << 47,
    VariableFrame = 1ul << 46,
    SavesSp = 1ul << 36,
    SavesRp = 1ul << 35,
    SavesMillicodeRp = 1ul << 34,
    CleanupDefined = 1ul << 32,
    MpeInterruptMarker = 1ul << 31,
    HpUxInterruptMarker = 1ul << 30,
    LargeFrameR3 = 1ul << 29,
    AllocaFrame = 1ul << 28,
}

/// <summary>The last two words of an unwind entry: how to find a procedure's caller.</summary>
public readonly record struct UnwindDescriptor(ulong Bits)
{
    private const ulong FrameMask = (1ul << 27) - 1;

    /// <param name="savedGeneral">How many registers from r3 upward the procedure saves.</param>
    /// <param name="savedFloating">How many from fr12 upward.</param>
    public UnwindDescriptor(UnwindTraits traits, int frameBytes, int savedGeneral = 0, int savedFloating = 0)
        : this((ulong)traits | (ulong)savedFloating << 53 | (ulong)savedGeneral << 48 | Frame(frameBytes))
    {
    }

    public int FrameBytes => (int)(Bits & FrameMask) * 8;

    public bool Has(UnwindTraits traits) => (Bits & (ulong)traits) == (ulong)traits;

    public UnwindDescriptor WithFrameBytes(int frameBytes) => new(Bits & ~FrameMask | Frame(frameBytes));

    private static ulong Frame(int bytes) => (ulong)(bytes / 8) & FrameMask;
}
