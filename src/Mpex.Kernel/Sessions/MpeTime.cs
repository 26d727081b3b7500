namespace Mpex.Kernel.Sessions;

/// <summary>Dates and times as MPE prints them.</summary>
public static class MpeTime
{
    /// <summary>THU, DEC  8, 1994</summary>
    public static string Date(DateTime time) => $"{time:ddd, MMM} {time.Day,2}, {time.Year}".ToUpperInvariant();

    /// <summary>" 1:15 PM"</summary>
    public static string Time(DateTime time) => $"{time,8:h:mm tt}";

    /// <summary>THU, DEC  8, 1994,  1:15 PM</summary>
    public static string DateLine(DateTime time) => $"{Date(time)}, {Time(time)}";
}
