using System.Runtime;

namespace Mpex.Shell.LinkEditor.Commands;

/// <summary>
/// Holds off the garbage collector during a large link. Nearly all that a link allocates lives until its end, so
/// collections free nothing and take a fifth of its time. They resume by themselves when the allowance is used up.
/// </summary>
internal sealed class CollectionPause : IDisposable
{
    private const long Allowance = 240 << 20;

    private CollectionPause()
    {
    }

    /// <returns>Null when the pause cannot be had.</returns>
    public static CollectionPause? Start()
    {
        try
        {
            return GC.TryStartNoGCRegion(Allowance) ? new CollectionPause() : null;
        }
        catch (Exception refusal) when (refusal is InvalidOperationException or ArgumentOutOfRangeException)
        {
            // Another session has paused the collector already, or the host limits the heap.
            return null;
        }
    }

    public void Dispose()
    {
        try
        {
            if (GCSettings.LatencyMode == GCLatencyMode.NoGCRegion)
            {
                GC.EndNoGCRegion();
            }
        }
        catch (InvalidOperationException)
        {
            // The allowance ran out just now.
        }
    }
}
