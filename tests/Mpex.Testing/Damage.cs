using CsCheck;

namespace Mpex.Testing;

public static class Damage
{
    /// <summary>Copies of a file in which a few of the first bytes are overwritten.</summary>
    public static Gen<byte[]> To(byte[] file, int within = int.MaxValue) =>
        Gen.Select(Gen.Int[0, Math.Min(within, file.Length) - 1], Gen.Byte).Array[1, 4].Select(changes =>
        {
            byte[] copy = [.. file];
            foreach (var (offset, value) in changes)
            {
                copy[offset] = value;
            }

            return copy;
        });
}
