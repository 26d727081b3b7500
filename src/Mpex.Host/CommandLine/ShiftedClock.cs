namespace Mpex.Host.CommandLine;

/// <summary>A clock that starts at a given local time and runs at the usual rate.</summary>
internal sealed class ShiftedClock(DateTime start) : TimeProvider
{
    private readonly DateTimeOffset origin = new DateTimeOffset(start, TimeZoneInfo.Local.GetUtcOffset(start))
        .ToUniversalTime();
    private readonly long started = System.GetTimestamp();

    public override DateTimeOffset GetUtcNow() => origin + GetElapsedTime(started);
}
