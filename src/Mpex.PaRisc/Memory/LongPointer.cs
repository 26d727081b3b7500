namespace Mpex.PaRisc.Memory;

/// <summary>A full virtual address: a space id and an offset in that space.</summary>
public readonly record struct LongPointer(uint Space, uint Offset)
{
    public static LongPointer operator +(LongPointer pointer, int bytes) =>
        pointer with { Offset = pointer.Offset + (uint)bytes };

    /// <summary>The address as MPE writes it: <c>a.00005004</c>.</summary>
    public override string ToString() => $"{Space:x}.{Offset:x8}";
}
