namespace Mpex.Shell.LinkEditor.Storage;

/// <summary>
/// How much one command may read. A list can name a large file many times, and a small file can expand to a large one.
/// </summary>
internal sealed class InputAllowance
{
    private const int MostMegabytes = 1024;

    private long taken;

    /// <summary>May be called from any thread.</summary>
    public void Take(long bytes)
    {
        if (Interlocked.Add(ref taken, bytes) >> 20 >= MostMegabytes)
        {
            throw new EditorException(EditorMessage.OutOfMemory)
            {
                Detail = $"the files of one command may hold at most {MostMegabytes} MB",
            };
        }
    }
}
