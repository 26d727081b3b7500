namespace Mpex.PaRisc.Memory;

/// <summary>The host followed a guest's pointer to memory that the guest itself could not have used.</summary>
public sealed class GuestAccessException : Exception
{
    internal GuestAccessException(LongPointer address, int length, bool writing)
        : base($"Cannot {(writing ? "write" : "read")} {length} bytes at {address}.")
    {
    }
}
