using Mpex.Kernel.Processes;

namespace Mpex.Kernel.Intrinsics.Binding;

internal enum Subsystem
{
    Processes = 102,
    Loader = 104,
    Files = 143,
    Variables = 166,
}

/// <summary>
/// A status word: 0, or an error (negative) or a warning (positive) in the high half and who gave it in the low.
/// </summary>
/// <param name="Text">What it means, for the abort of a caller that does not ask.</param>
internal readonly record struct Status(Subsystem Subsystem, int Info, string Text)
{
    public static Status Ok => default;

    /// <summary>A caller that passed no status variable is aborted by an error.</summary>
    public void ReportTo(Ref<int>? variable)
    {
        if (variable is { } status)
        {
            status.Set(Info == 0 ? 0 : Info << 16 | (int)Subsystem);
        }
        else if (Info < 0)
        {
            throw new AbortException($"{Text} (status.info = {Info}, status.subsys = {(int)Subsystem})");
        }
    }
}
