using Mpex.Som;

namespace Mpex.Linker.Fixups;

/// <summary>
/// Splits a value between a 21-bit left part and a right part that add up to it (Run-time Architecture, 3.6.2).
/// </summary>
internal static class Selectors
{
    private const int RightBits = 0x7FF;

    public static int Left(int value) => value & ~RightBits;

    public static int Right(int value) => value & RightBits;

    /// <summary>To the nearest 8 KB, so that references to neighbouring addresses can share one left part.</summary>
    public static int Round(int constant) => (constant + 0x1000) & ~0x1FFF;

    public static int Apply(FieldSelector selector, RoundingMode mode, int symbol, int constant)
    {
        int whole = symbol + constant;
        int left = mode switch
        {
            RoundingMode.Nearest => Left(whole + 0x400),
            RoundingMode.Up => Left(whole + 0x800),
            RoundingMode.Constant => Left(symbol + Round(constant)),
            _ => Left(whole),
        };
        return selector switch
        {
            FieldSelector.Left => left,
            FieldSelector.Right => whole - left,
            _ => whole,
        };
    }
}
