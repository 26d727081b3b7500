using Mpex.Kernel.Processes;
using Mpex.Kernel.Sessions;

namespace Mpex.Kernel.Intrinsics;

internal sealed class TimeIntrinsics(Process process)
{
    private const int DateLineLength = 27;
    private const long TimerPeriod = 2_073_600_000;
    private const int FirstYear = 1900;

    private MpeSystem System => process.Session.System;

    [Intrinsic(
        "CALENDAR",
        "Returns the year since 1900 in bits 0 to 6 and the day of the year in the rest. It ends with 2027.")]
    public ushort Calendar() => (ushort)HpCalendar();

    [Intrinsic("HPCALENDAR", "Returns the year since 1900 in the high 23 bits and the day of the year in the low 9.")]
    public int HpCalendar()
    {
        var now = System.Now;
        return (now.Year - FirstYear) << 9 | now.DayOfYear;
    }

    [Intrinsic("CLOCK", "Returns the hour, minute, second and tenth of a second, a byte each.")]
    public int Clock()
    {
        var now = System.Now;
        return now.Hour << 24 | now.Minute << 16 | now.Second << 8 | now.Millisecond / 100;
    }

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
