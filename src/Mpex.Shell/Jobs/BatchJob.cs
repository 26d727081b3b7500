using Mpex.Files;
using Mpex.Kernel.Sessions;
using Mpex.Shell.Commands.Sessions;
using Mpex.Shell.Interpreter;
using Mpex.Shell.Messages;

namespace Mpex.Shell.Jobs;

/// <summary>A job from the moment that it is streamed until its listing is spooled.</summary>
internal sealed class BatchJob(MpeSystem system, JobEntry entry, Identity identity, JobText text)
{
    /// <summary>A job whose listing outgrows this many characters is aborted.</summary>
    private const int LongestListing = 16 << 20;

    private static readonly TimeSpan WatchInterval = TimeSpan.FromMilliseconds(250);

    private readonly List<string> listing = [];
    private long listingSize;
    private volatile bool isOutOfTime;

    /// <summary>Enters the job in the table, and runs it on a thread of its own when its turn comes.</summary>
    /// <param name="streamer">Is told if the listing is lost.</param>
    public void Start(Mailbox streamer)
    {
        entry.State = entry.ScheduledFor is null ? JobState.Waiting : JobState.Scheduled;
        system.Jobs.Add(entry);
        _ = SessionThread.Run(() =>
        {
            using var leave = new Scope(() => system.Jobs.Remove(entry));
            try
            {
                return AwaitTurn() && Run(LineOutput.To(Keep), spools: true);
            }
            catch (FileSystemException refusal)
            {
                streamer.TryPost(CiMessage.ListingLost.With(entry.Number, refusal.Message).ToString());
                return false;
            }
        });
    }

    /// <summary>Runs the job on this thread. False if an error or ABORTJOB cut it short.</summary>
    public bool Run(LineOutput output, bool spools)
    {
        var input = LineInput.From(text.Lines.Select(RecordText.Encode), carriesCommands: true);
        using var session = new Session(system, entry, system.Image.OpenAs(identity), input, output);
        var interpreter = new CommandInterpreter(session);
        output.WriteLine($":JOB {text.Logon}");
        output.WriteLine($"JOB NUMBER = {entry.Number}.  {MpeTime.DateLine(system.Now)}.  {Banners.Product}");
        string? failure = Execute(interpreter);
        output.FinishLine();
        if (failure is not null)
        {
            output.WriteLine(failure);
        }

        output.WriteLine(
            $"CPU sec. = {Banners.CpuSeconds(session)}.  elapsed min. = {Banners.Minutes(session)}.  "
            + $"{MpeTime.DateLine(system.Now)}.");
        if (spools && (failure is not null || !entry.DeletesListing))
        {
            Spooler.Save(session, "$STDLIST", listing, entry.ListingNumber);
        }

        return failure is null;
    }

    /// <returns>The listing's line about why the job ended early, if it did.</returns>
    private string? Execute(CommandInterpreter interpreter)
    {
        using var watch = text.CpuLimit is { } limit ? WatchTime(interpreter.Session, limit) : null;
        try
        {
            interpreter.Udcs.Load();
            interpreter.Udcs.RunLogonCommands();
            interpreter.Run(new Level(LevelKind.Job, new Script(new JobReader(interpreter.Session))));
            return null;
        }
        catch (LogoffException)
        {
            return null;
        }
        catch (EscapeException)
        {
            return "REMAINDER OF JOB FLUSHED.";
        }
        catch (InterruptedException)
        {
            return isOutOfTime ? "JOB ABORTED: CPU TIME LIMIT EXCEEDED." : "JOB ABORTED BY SYSTEM MANAGEMENT.";
        }
    }

    private ITimer WatchTime(Session session, TimeSpan limit)
    {
        return system.Clock.CreateTimer(Look, null, WatchInterval, WatchInterval);

        void Look(object? state)
        {
            if (session.CpuTime > limit && !entry.Interrupts.IsHungUp)
            {
                isOutOfTime = true;
                entry.Interrupts.Raise(Interrupt.HangUp);
            }
        }
    }

    private bool AwaitTurn()
    {
        try
        {
            if (entry.ScheduledFor - system.Clock.GetUtcNow() is { } delay)
            {
                entry.Interrupts.Sleep(delay, system.Clock);
            }

            system.Jobs.AwaitTurn(entry);
            return true;
        }
        catch (InterruptedException)
        {
            return false;
        }
    }

    private void Keep(byte[] line)
    {
        const int Overhead = 16;
        listing.Add(RecordText.Decode(line));
        listingSize += line.Length + Overhead;
        if (listingSize > LongestListing && !entry.Interrupts.IsHungUp)
        {
            listing.Add($"The listing has reached its limit of {LongestListing >> 20} MB.");
            entry.Interrupts.Raise(Interrupt.HangUp);
        }
    }
}
