using System.Globalization;
using Mpex.Shell.Messages;
using Mpex.Shell.Syntax;

namespace Mpex.Shell.Commands.Jobs;

/// <summary>The time that STREAM's AT, DAY, DATE and IN parameters mean.</summary>
internal static class StartTime
{
    private const int DaysSearched = 70;

    /// <summary>Null for at once.</summary>
    public static DateTimeOffset? Of(CommandContext context, Arguments arguments)
    {
        Exclude(arguments, "IN", "AT", "DAY", "DATE");
        Exclude(arguments, "DATE", "DAY");
        var system = context.Session.System;
        var utcNow = system.Clock.GetUtcNow();
        var now = system.ToLocal(utcNow);
        var delay = arguments.Has("IN") ? Relative(arguments.Items("IN")) : Absolute(arguments, now) - now;
        if (delay < -TimeSpan.FromMinutes(1))
        {
            context.Warn(CiMessage.TimeHasPassed.With());
        }

        return delay > TimeSpan.Zero ? utcNow + delay : null;
    }

    private static void Exclude(Arguments arguments, string keyword, params string[] others)
    {
        if (arguments[keyword] is { } given && Array.Find(others, arguments.Has) is { } other)
        {
            throw given.Error(CiMessage.ConflictingTimes.With(keyword, other));
        }
    }

    private static TimeSpan Relative(IReadOnlyList<Argument> parts)
    {
        if (parts is [_, _, _, var extra, ..])
        {
            throw new SyntaxException(SyntaxFault.TooManyParameters, extra.Raw).At(extra.Column);
        }

        return new TimeSpan(Part(0, 999), Part(1, 23), Part(2, 59), 0);

        int Part(int index, int most) =>
            parts.ElementAtOrDefault(index) is { IsEmpty: false } part ? part.Number(0, most) : 0;
    }

    private static DateTime Absolute(Arguments arguments, DateTime now)
    {
        var thisMinute = now.Date + new TimeSpan(now.Hour, now.Minute, 0);
        var time = (arguments["AT"] is { } at ? Parse(at, "H:m") : thisMinute).TimeOfDay;
        if (arguments["DATE"] is { } date)
        {
            return Parse(date, "M/d/yy", "M/d/yyyy") + time;
        }

        var fits = arguments["DAY"] is { } day ? DayTest(day) : _ => true;
        return Enumerable.Range(0, DaysSearched)
            .Select(days => now.Date.AddDays(days) + time)
            .First(candidate => candidate >= thisMinute && fits(candidate));
    }

    private static Func<DateTime, bool> DayTest(Argument day)
    {
        var weekdays = Enum.GetValues<DayOfWeek>()
            .Where(weekday => weekday.ToString().StartsWith(day.Text, StringComparison.OrdinalIgnoreCase));
        if (weekdays.ToList() is [var only])
        {
            return date => date.DayOfWeek == only;
        }

        int number = day.Number(-31, 31) is not 0 and var given ? given : throw day.Error(CiMessage.BadTime.With(day));
        return date => date.Day == (number > 0 ? number : DateTime.DaysInMonth(date.Year, date.Month) + 1 + number);
    }

    private static DateTime Parse(Argument text, params string[] forms) =>
        DateTime.TryParseExact(text.Text, forms, CultureInfo.InvariantCulture, DateTimeStyles.None, out var time)
        && time.Year is >= 1900 and < 9000
            ? time
            : throw text.Error(CiMessage.BadTime.With(text));
}
