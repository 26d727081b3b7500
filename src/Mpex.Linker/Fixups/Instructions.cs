using Mpex.PaRisc.Instructions;
using Mpex.Som;

namespace Mpex.Linker.Fixups;

/// <summary>
/// The few instructions that the linker recognizes or writes, and the field that a fixup patches in each.
/// </summary>
internal static class Instructions
{
    public const int Ldil = 0x08;
    public const int Addil = 0x0A;
    public const int Ldo = 0x0D;
    public const int Bl = 0x3A;

    public const uint Nop = 0x08000240;

    public const int R1 = 1;
    public const int Rp = 2;
    public const int Dp = 27;

    /// <summary>A relative branch counts from the instruction after its delay slot.</summary>
    public const int BranchBias = 8;

    private const int Ldw = 0x12;
    private const int Be = 0x38;
    private const int Ble = 0x39;

    public static int OpcodeOf(uint word) => (int)(word >> 26);

    /// <summary>Null for an instruction that has no constant to patch.</summary>
    public static Field? ConstantField(uint word) => OpcodeOf(word) switch
    {
        Ldil or Addil => Fields.Left21,

        // The loads LDB to LDWM, and the stores STB to STWM.
        Ldo or (>= 0x10 and <= 0x13) or (>= 0x18 and <= 0x1B) => Fields.Immediate14,

        // COMICLR, SUBI, ADDIT and ADDI.
        0x24 or 0x25 or 0x2C or 0x2D => Fields.Immediate11,
        Be or Ble or Bl => Fields.Branch17,

        // The conditional branches: on a comparison, on a sum, on a bit and on a move.
        (>= 0x20 and <= 0x23) or (>= 0x28 and <= 0x2B) or (>= 0x30 and <= 0x33) => Fields.Branch12,
        _ => null,
    };

    public static FieldSelector DefaultSelector(uint word) => OpcodeOf(word) switch
    {
        Ldil or Addil => FieldSelector.Left,
        Bl => FieldSelector.Full,
        _ => ConstantField(word) == Fields.Branch12 ? FieldSelector.Full : FieldSelector.Right,
    };

    public static uint LoadWord(int displacement, int baseRegister, int target) =>
        Fields.Immediate14.Put(Format(Ldw, baseRegister) | ((uint)target << 16), displacement);

    /// <summary>An instruction with its opcode and its first register, and zeros elsewhere.</summary>
    public static uint Format(int opcode, int register) => ((uint)opcode << 26) | ((uint)register << 21);
}
