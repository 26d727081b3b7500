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
    /// The rounding mode, and the traps on inexact and underflow. With all clear, the host's results will do.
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
        const int simple = 0, accept = 1, reject = 2, accept8 = 5, reject8 = 6, accept6 = 9, accept4 = 13;
        return condition switch
        {
            simple => (status & Compare) != 0,
            accept => results == 0,
            reject => ((results >> 6) & results) != 0,
            accept8 => results >> 4 == 0,
            reject8 => ((results >> 8) & (results >> 4)) != 0,
            accept6 => results >> 6 == 0,
            accept4 => results >> 8 == 0,
            _ => results >> 10 == 0,
        };
    }
}
