using Mpex.Files;

namespace Mpex.Host.Transfer;

/// <summary>Tells how far a copy has come, at each large file and every second. A short one says nothing.</summary>
internal sealed class Progress(TextWriter notes, int total, TimeProvider time)
{
    private const int LargeFile = 32 << 20;

    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    private long lastReport = time.GetTimestamp();
    private int begun;

    public void Begin(string name, int size)
    {
        begun++;
        if (size >= LargeFile || time.GetElapsedTime(lastReport) >= Interval)
        {
            string megabytes = size >= LargeFile ? $" ({size >> 20} MB)" : "";
            notes.WriteLine($"file {begun} of {total}: {TerminalText.Printable(name)}{megabytes}");
            lastReport = time.GetTimestamp();
        }
    }
}
