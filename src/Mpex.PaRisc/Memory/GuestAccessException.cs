namespace Mpex.PaRisc.Memory;

/// <summary>The host followed a guest's pointer to memory that the guest itself could not have used.</summary>
public sealed class GuestAccessException(LongPointer address, int length, bool writing)
    : Exception($"Cannot {(writing ? "write" : "read")} {length} bytes at {address}.")
{
    public LongPointer Address { get; } = address;

    public bool Writing { get; } = writing;
}
