namespace Mpex.Compilers.Ir;

/// <summary>Where the calling convention puts arguments, counted in words.</summary>
internal static class ArgumentWords
{
    /// <summary>The first words travel in registers.</summary>
    public const int InRegisters = 4;

    /// <summary>The bytes between the stack pointer and the first argument word.</summary>
    public const int FrameMarkerSize = 32;

    /// <summary>The first word of an argument that follows <paramref name="used"/> words: even for 64 bits.</summary>
    public static int Place(int used, IrType type) => type.Size() == 8 ? (used + 1) & ~1 : used;

    /// <summary>The offset of an argument from the caller's stack pointer. Later words lie lower.</summary>
    public static int Offset(int word, IrType type) => -FrameMarkerSize - (4 * word) - type.Size();
}
