namespace Mpex.Kernel.Sessions;

/// <summary>#S12 or #J12.</summary>
public readonly record struct JobNumber(bool IsJob, int Value)
{
    public static JobNumber? Parse(string text)
    {
        var rest = text.AsSpan().TrimStart('#');
        bool isNumber = rest.Length > 1 && char.IsAsciiDigit(rest[1]) && rest[0] is 'J' or 'j' or 'S' or 's';
        return isNumber && int.TryParse(rest[1..], out int value) ? new JobNumber(rest[0] is 'J' or 'j', value) : null;
    }

    public override string ToString() => $"#{(IsJob ? 'J' : 'S')}{Value}";
}

public enum JobState
{
    Scheduled,
    Waiting,
    Executing,
    Done,
}

/// <summary>A session or job as the others see it.</summary>
public sealed class JobEntry(JobNumber number, string name, string user, string account, Interrupts interrupts)
{
    private readonly TaskCompletionSource ended = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public JobNumber Number { get; } = number;

    /// <summary>The name before the comma in HELLO or JOB; often empty.</summary>
    public string Name { get; } = name;

    public string User { get; } = user;

    public string Account { get; } = account;

    public Interrupts Interrupts { get; } = interrupts;

    public required string Group { get; set; }

    public required DateTimeOffset Introduced { get; init; }

    public DateTimeOffset? ScheduledFor { get; set; }

    public JobState State { get; set; } = JobState.Executing;

    public int InputPriority { get; set; } = 8;

    /// <summary>Who streamed this job, as in "MGR.DEMO (#S1)".</summary>
    public string StreamedBy { get; set; } = "";

    /// <summary>The n of #On, which a streamed job's listing will have.</summary>
    public int? ListingNumber { get; set; }

    /// <summary>SET STDLIST=DELETE: the listing is kept only if the job fails.</summary>
    public bool DeletesListing { get; set; }

    /// <summary>The logical device number of $STDIN.</summary>
    public int InputDevice => Number.IsJob ? 10 : 20 + Number.Value;

    /// <summary>It came over the network, or was streamed by a session that did.</summary>
    public bool IsRemote { get; set; }

    /// <summary>How often it has given a wrong password, if it is remote.</summary>
    public int WrongPasswords { get; set; }

    /// <summary>SETMSG OFF: it takes no messages from TELL.</summary>
    public bool IsQuiet { get; set; }

    /// <summary>Lines from TELL, which the CI shows before its next prompt.</summary>
    public Mailbox Messages { get; } = new();

    public Task Ended => ended.Task;

    /// <summary>NIGHT,MGR.DEMO</summary>
    public string FullName => Name.Length > 0 ? $"{Name},{User}.{Account}" : $"{User}.{Account}";

    internal void End()
    {
        State = JobState.Done;
        ended.TrySetResult();
    }
}
