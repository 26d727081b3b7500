using System.Runtime;
using System.Runtime.InteropServices;

namespace Mpex.Shell.LinkEditor.Commands;

// Memory for a large link.
//
// Nearly all that a link allocates lives until its end, so a collection would free nothing. We take the memory in one
// piece, which holds off the collector until it is used up. The link then goes through it in no order, so its time is
// page faults and TLB misses unless the pages are large. Linux often gives large pages only to those who ask.
internal static class LinkMemory
{
    private const int Allowance = 240 << 20;
    private const int LargePage = 2 << 20;
    private const int AdviseLargePages = 14;

    /// <summary>Affects the whole host process. If the memory cannot be had, the link is only slower.</summary>
    public static void Reserve()
    {
        if (TryPauseCollection() && OperatingSystem.IsLinux())
        {
            // The runtime sets the allowance aside twice, for small objects and for large ones.
            _ = Advise(NextFreeAddress() & -LargePage, 2 * Allowance, AdviseLargePages);
        }
    }

    private static bool TryPauseCollection()
    {
        try
        {
            if (GCSettings.LatencyMode == GCLatencyMode.NoGCRegion)
            {
                GC.EndNoGCRegion();
            }

            return GC.TryStartNoGCRegion(Allowance);
        }
        catch (Exception refusal) when (refusal is InvalidOperationException or ArgumentOutOfRangeException)
        {
            // Another thread has begun or ended a pause just now, or the host limits the heap.
            return false;
        }
    }

    private static nint NextFreeAddress()
    {
        var newest = GCHandle.Alloc(new byte[1], GCHandleType.Pinned);
        nint address = newest.AddrOfPinnedObject();
        newest.Free();
        return address;
    }

    /// <summary>The advice changes no content, so it is harmless wherever it falls.</summary>
    [DllImport("libc", EntryPoint = "madvise")]
    private static extern int Advise(nint start, nint length, int advice);
}
