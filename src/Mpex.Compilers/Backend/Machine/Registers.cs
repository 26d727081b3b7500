namespace Mpex.Compilers.Backend.Machine;

/// <summary>
/// Registers by number: 0 to 31 are general, 32 to 63 floating, and the rest virtual.
/// A set of machine registers is a 64-bit mask.
/// </summary>
internal static class Registers
{
    public const int None = -1;
    public const int Zero = 0;

    /// <summary>Never allocated: any one instruction, with the lines that it expands to, may use it.</summary>
    public const int Temporary = 1;
    public const int ReturnPointer = 2;

    /// <summary>Holds the caller's stack pointer in a procedure that allocates on the stack.</summary>
    public const int FramePointer = 3;
    public const int Plabel = 22;
    public const int Argument0 = 26;
    public const int Result0 = 28;
    public const int Result1 = 29;
    public const int StaticLink = 29;
    public const int StackPointer = 30;
    public const int MillicodeReturn = 31;
    public const int FirstFloat = 32;
    public const int FloatResult = FirstFloat + 4;
    public const int FirstVirtual = 64;

    /// <summary>r3 to r18, and fr12 to fr21.</summary>
    public const ulong CalleeSaved = 0x003F_F000_0007_FFF8;

    /// <summary>r1, r2, r19 to r26, r28, r29, r31, fr4 to fr11, and fr22 to fr31.</summary>
    public const ulong CallerSaved = 0xFFC0_0FF0_B7F8_0006;

    /// <summary>r1, r25, r26, r29 and r31.</summary>
    public const ulong ChangedByMillicode = 0xA600_0002;

    /// <summary>All caller-saved general registers but rp.</summary>
    public const ulong ChangedByWideMillicode = 0xB7F8_0002;

    /// <summary>
    /// In order of preference: those that need no saving, with the argument registers last among them.
    /// </summary>
    public static ReadOnlySpan<byte> General =>
        [19, 20, 21, 29, 28, 23, 24, 25, 26, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18];

    public static ReadOnlySpan<byte> Floating =>
        [54, 55, 56, 57, 58, 59, 60, 61, 40, 41, 42, 43, 39, 38, 37, 36, 44, 45, 46, 47, 48, 49, 50, 51, 52, 53];

    /// <summary>Never allocated: where an instruction's first or second operand goes if it has no register.</summary>
    public static int SpillRegister(bool isFloat, bool isSecond) =>
        isFloat ? FirstFloat + (isSecond ? 31 : 30) : isSecond ? Plabel : MillicodeReturn;

    public static bool IsVirtual(int register) => register >= FirstVirtual;

    public static ulong Mask(int register) => register is > Zero and < FirstVirtual ? 1UL << register : 0;

    public static string Name(int register) => register < FirstFloat ? $"%r{register}" : $"%fr{register - FirstFloat}";
}
