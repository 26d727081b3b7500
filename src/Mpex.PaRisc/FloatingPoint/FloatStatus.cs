namespace Mpex.PaRisc.FloatingPoint;

/// <summary>The IEEE exceptions, in the order of the status register's enable bits.</summary>
[Flags]
internal enum FloatExceptions
{
    None = 0,
    Inexact = 1,
    Underflow = 2,
    Overflow = 4,
    DivideByZero = 8,
    Invalid = 16,
}

internal enum Rounding
{
    Nearest,
    TowardZero,
    Up,
    Down,
}

/// <summary>The layout of the status register (PA-RISC 1.1 Architecture, figure 6-6).</summary>
internal static class FloatStatus
{
    public const int FlagShift = 27;
    public const uint InexactFlag = 1u << FlagShift;
    public const int CompareShift = 26;
    public const uint Compare = 1u << CompareShift;

    /// <summary>The eleven compare results before the last, the newest on the left.</summary>
    public const uint Queue = 0x7FFu << QueueShift;
    public const int QueueShift = 11;

    /// <summary>From the compare bit to the head of the queue.</summary>
    public const int CompareToQueue = 5;

    /// <summary>
    /// The rounding mode and the inexact trap. With both clear, the host's arithmetic gives ordinary results.
    /// </summary>
    public const uint Unusual = (3u << RoundingShift) | (uint)FloatExceptions.Inexact | (uint)FloatExceptions.Underflow;

    private const int RoundingShift = 9;

    public static Rounding RoundingOf(uint status) => (Rounding)((status >> RoundingShift) & 3);

    public static FloatExceptions EnabledIn(uint status) => (FloatExceptions)(status & 31);

    public static uint WithCompare(uint status, bool result) =>
        (status & ~(Compare | Queue))
        | ((status & Queue) >> 1 & Queue)
        | ((status & Compare) >> CompareToQueue)
        | (result ? Compare : 0);

    /// <summary>The conditions of FTEST (table 6-14).</summary>
    public static bool Test(uint status, int condition)
    {
        uint results = ((status & Compare) >> (CompareShift - 11)) | ((status & Queue) >> QueueShift);
        return condition switch
        {
            0 => (status & Compare) != 0,
            1 => results == 0,
            2 => ((results >> 6) & results) != 0,
            5 => results >> 4 == 0,
            6 => ((results >> 8) & (results >> 4)) != 0,
            9 => results >> 6 == 0,
            13 => results >> 8 == 0,
            _ => results >> 10 == 0,
        };
    }
}
