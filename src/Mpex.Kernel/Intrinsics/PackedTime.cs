namespace Mpex.Kernel.Intrinsics;

/// <summary>
/// The formats of CALENDAR (the year since 1900, then nine bits for the day of the year) and of CLOCK (a byte each for
/// the hour, minute, second and tenth).
/// </summary>
internal static class PackedTime
{
    public const int FirstYear = 1900;

    private const int DayBits = 9;

    public static int CalendarOf(DateTime time) => (time.Year - FirstYear) << DayBits | time.DayOfYear;

    public static int ClockOf(DateTime time) =>
        time.Hour << 24 | time.Minute << 16 | time.Second << 8 | time.Millisecond / 100;

    /// <summary>A day that the year lacks runs over into another year.</summary>
    public static DateTime DateOf(ushort calendar) =>
        new DateTime(FirstYear + (calendar >> DayBits), 1, 1).AddDays((calendar & ((1 << DayBits) - 1)) - 1);

    public static TimeSpan TimeOf(int clock) => new(clock >>> 24, clock >> 16 & 0xFF, clock >> 8 & 0xFF);
}
