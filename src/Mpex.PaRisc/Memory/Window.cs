namespace Mpex.PaRisc.Memory;

/// <summary>Where one space lies in host memory. A zeroed window admits no access.</summary>
internal unsafe struct Window
{
    /// <summary>The host address that offset 0 would have.</summary>
    public byte* Origin;

    /// <summary>
    /// The first valid offset. It and the lengths are multiples of 8, so no aligned access straddles an end.
    /// </summary>
    public uint Start;

    public uint ReadableLength;

    public uint WritableLength;

    /// <summary>The serial number of a code space, or 0.</summary>
    public uint Serial;

    public readonly bool Admits(uint offset, uint length, bool writing) =>
        (ulong)(offset - Start) + length <= (writing ? WritableLength : ReadableLength);
}
