namespace Mpex.Kernel.Intrinsics.Binding;

/// <summary>
/// An intrinsic must wait for another process. Its caller sleeps at the gateway and then makes the call again, so the
/// processes that share its thread go on meanwhile.
/// </summary>
internal sealed class NotYetException : Exception
{
    public static TimeSpan RetryInterval => TimeSpan.FromMilliseconds(10);
}
