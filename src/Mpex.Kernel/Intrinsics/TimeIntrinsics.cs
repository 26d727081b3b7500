using Mpex.Kernel.Intrinsics.Binding;
using Mpex.Kernel.Processes;
using Mpex.Kernel.Sessions;

namespace Mpex.Kernel.Intrinsics;

internal sealed class TimeIntrinsics(Process process)
{
    private const int DateLineLength = 27;
    private const int ClockLength = 8;
    private const long TimerPeriod = 2_073_600_000;

    private MpeSystem System => process.Session.System;

    [Intrinsic("FMTDATE", "Gives a date from CALENDAR and a time from CLOCK as DATELINE does.")]
    public static void FmtDate(ushort date, int time, GuestBytes text) =>
        text.WritePadded(MpeTime.DateLine(PackedTime.DateOf(date) + PackedTime.TimeOf(time)), DateLineLength);

    [Intrinsic("FMTCLOCK", "Gives a time from CLOCK in 8 bytes, as in 12:39 AM.")]
    public static void FmtClock(int time, GuestBytes text) =>
        text.WritePadded(MpeTime.Time(DateTime.MinValue + PackedTime.TimeOf(time)), ClockLength);

    [Intrinsic(
        "ALMANAC",
        "Splits a date from CALENDAR. Sunday is 1. The first of the two error words: 1 nothing asked for, 2 no such "
        + "day.")]
    public static void Almanac(
        ushort date, Ref<ushort> error, Ref<short>? year, Ref<short>? month, Ref<short>? day, Ref<short>? weekday)
    {
        const ushort nothingAsked = 1, noSuchDay = 2;
        var found = PackedTime.DateOf(date);
        bool exists = PackedTime.CalendarOf(found) == date;
        error.Set((year ?? month ?? day ?? weekday) is null ? nothingAsked : exists ? default : noSuchDay);
        error.At(1).Set(0);
        if (exists)
        {
            year?.Set((short)(found.Year - PackedTime.FirstYear));
            month?.Set((short)found.Month);
            day?.Set((short)found.Day);
            weekday?.Set((short)(found.DayOfWeek + 1));
        }
    }

    [Intrinsic(
        "CALENDAR",
        "Returns the year since 1900 in bits 0 to 6 and the day of the year in the rest. It ends with 2027.")]
    public ushort Calendar() => (ushort)HpCalendar();

    [Intrinsic("HPCALENDAR", "Returns the year since 1900 in the high 23 bits and the day of the year in the low 9.")]
    public int HpCalendar() => PackedTime.CalendarOf(System.Now);

    [Intrinsic("CLOCK", "Returns the hour, minute, second and tenth of a second, a byte each.")]
    public int Clock() => PackedTime.ClockOf(System.Now);

    [Intrinsic("DATELINE", "Gives the date and time in 27 bytes, as in FRI, JAN  6, 1989,  7:39 AM.")]
    public void DateLine(GuestBytes text) => text.WritePadded(MpeTime.DateLine(System.Now), DateLineLength);

    [Intrinsic(
        "TIMER",
        "Returns the milliseconds since the midnight before the system started. It wraps after 24 days.")]
    public int Timer() =>
        (int)((long)(System.Now - System.ToLocal(System.Started).Date).TotalMilliseconds % TimerPeriod);

    [Intrinsic("PROCTIME", "Returns the milliseconds of CPU time that the process has used.")]
    public int ProcTime() => (int)(process.Session.CpuTime - process.CpuTimeAtStart).TotalMilliseconds;

    [Intrinsic("PAUSE", "Waits for a number of seconds. CCL if it is negative.")]
    public void Pause(Ref<float> seconds)
    {
        float time = seconds.Get();
        bool isValid = time is >= 0 and <= int.MaxValue / 1000;
        process.ConditionCode = isValid ? ConditionCode.Equal : ConditionCode.Less;
        if (isValid)
        {
            process.Family.Pause(process, TimeSpan.FromSeconds(time));
        }
    }
}
