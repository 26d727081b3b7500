namespace Mpex.Shell.Commands.Jobs;

internal static class JobCommands
{
    public static CommandFamily Family() => new(
        "Jobs and spool files",
        [
            new("STREAM", StreamCommands.Stream),
            new("JOB", StreamCommands.Job),
            new("EOJ", StreamCommands.Eoj),
            new("EOD", StreamCommands.Eod),
            new("SET", StreamCommands.Set),
            new("SHOWJOB", JobControlCommands.ShowJob),
            new("ABORTJOB", JobControlCommands.AbortJob),
            new("PAUSE", JobControlCommands.Pause),
            new("LISTSPF", SpoolCommands.ListSpf),
            new("SPOOLF", SpoolCommands.SpoolF),
            new("TELL", TellCommands.Tell),
            new("TELLOP", TellCommands.TellOp),
            new("WARN", TellCommands.Warn),
            new("SETMSG", TellCommands.SetMsg),
        ]);
}
