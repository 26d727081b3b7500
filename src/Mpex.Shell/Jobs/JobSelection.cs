using Mpex.Files;
using Mpex.Kernel.Sessions;
using Mpex.Shell.Syntax;

namespace Mpex.Shell.Jobs;

/// <summary>
/// Which jobs and sessions a text means: #J12, #S3, @, @J, @S or [@J:|@S:][name,]user.account with wildcards.
/// </summary>
internal static class JobSelection
{
    /// <summary>Null if the text has none of these forms.</summary>
    public static Func<JobEntry, bool>? Parse(string text)
    {
        text = string.Concat(text.Where(c => !Scanning.IsBlank(c))).ToUpperInvariant();
        if (JobNumber.Parse(text) is { } number)
        {
            return entry => entry.Number == number;
        }

        return text switch
        {
            "@" => _ => true,
            "@J" or "@S" => entry => entry.Number.IsJob == (text == "@J"),
            ['@', 'J' or 'S', ':', .. var rest] when ByName(rest) is { } named =>
                entry => entry.Number.IsJob == (text[1] == 'J') && named(entry),
            _ => ByName(text),
        };
    }

    public static string StateName(JobState state) => state switch
    {
        JobState.Scheduled => "SCHED",
        JobState.Waiting => "WAIT",
        JobState.Executing => "EXEC",
        _ => "DONE",
    };

    private static Func<JobEntry, bool>? ByName(string text)
    {
        string[] parts = text.Split(',');
        if (parts.Length > 2 || parts[^1].Split('.') is not [var user, var account])
        {
            return null;
        }

        string name = parts.Length == 2 ? parts[0] : "@";
        return entry => Wildcard.Matches(name, entry.Name) && Wildcard.Matches(user, entry.User)
            && Wildcard.Matches(account, entry.Account);
    }
}
