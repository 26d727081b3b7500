using System.Runtime.CompilerServices;
using Mpex.PaRisc.FloatingPoint;

namespace Mpex.PaRisc.Translation;

/// <summary>Runs a region from one of its entries, and gives the number of the exit that it took.</summary>
internal delegate int RegionCode(nint state, int entry);

internal enum ExitKind
{
    /// <summary>Control goes on at an address outside the region.</summary>
    Outside,

    /// <summary>The budget ran low, or the next instruction is one that is never translated.</summary>
    Planned,

    /// <summary>
    /// A check failed. The interpreter repeats the instructions since the checkpoint, and meets the cause.
    /// </summary>
    Check,

    /// <summary>An indirect branch went to an address that the region does not know.</summary>
    Indirect,
}

/// <summary>What the state lacks when a region returns. Keeping it here keeps the code of an exit tiny.</summary>
/// <param name="Kind">Why the region returned.</param>
/// <param name="Pc">Where to go on; for an indirect exit, the branch, which has left its target in the state.</param>
/// <param name="Next">The address after that, or null if the state has it.</param>
/// <param name="Steps">The completed instructions that the budget has not been charged for.</param>
internal sealed record Exit(ExitKind Kind, uint Pc, uint? Next, int Steps);

/// <summary>How a region does floating-point arithmetic, which depends on the status register.</summary>
internal enum FloatMode
{
    /// <summary>Through the interpreter. This suits any status, and any region without floating point.</summary>
    Interpreted,

    /// <summary>On the host, with extra operations to learn whether each result is exact.</summary>
    Tracking,

    /// <summary>On the host. The inexact flag is already set, and nothing but a load clears it.</summary>
    Inexact,
}

/// <summary>One translated method.</summary>
internal sealed class Region(RegionCode code, Exit[] exits, int[] addresses)
{
    public RegionCode Code { get; } = code;

    public Exit[] Exits { get; } = exits;

    public required int Size { get; init; }

    /// <summary>No path runs more instructions than this without a look at the budget.</summary>
    public required int LongestPath { get; init; }

    /// <summary>Null if the region has no floating-point arithmetic.</summary>
    public required FloatMode? Mode { get; init; }

    /// <summary>How many times this code has been translated before.</summary>
    public required int Generation { get; init; }

    /// <summary>
    /// How many more needless trips through the dispatcher it may cause before it is translated again.
    /// </summary>
    public long Patience { get; set; }

    public static FloatMode ModeFor(uint status) =>
        (status & FloatStatus.Unusual) != 0 ? FloatMode.Interpreted
        : (status & FloatStatus.InexactFlag) != 0 ? FloatMode.Inexact
        : FloatMode.Tracking;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsMadeFor(uint status) => Mode is not { } mode || mode == ModeFor(status);

    /// <summary>Whether the region may run the instruction at an offset, in any space.</summary>
    public bool Covers(uint offset) => Array.IndexOf(addresses, (int)offset) >= 0;
}

internal sealed class EntryPoint(Region region, int index)
{
    public Region Region { get; } = region;

    public int Index { get; } = index;

    public long Uses { get; set; }
}
