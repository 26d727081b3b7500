namespace Mpex.Host.Transfer;

/// <summary>Reports every second or so how far a copy has come, so that a short one says nothing.</summary>
internal sealed class Progress(TextWriter notes, int total, TimeProvider time)
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    private long lastReport = time.GetTimestamp();
    private int done;

    public void Advance()
    {
        if (++done < total && time.GetElapsedTime(lastReport) >= Interval)
        {
            notes.WriteLine($"{done} of {total} files");
            lastReport = time.GetTimestamp();
        }
    }
}
