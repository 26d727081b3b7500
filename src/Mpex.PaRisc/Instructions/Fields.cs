namespace Mpex.PaRisc.Instructions;

/// <summary>The fields that many instructions share (PA-RISC 1.1 Architecture, appendix C).</summary>
public static class Fields
{
    /// <summary>The major opcode.</summary>
    public static Field Opcode { get; } = new((0, 5));

    /// <summary>Bits 6 to 10: a base, a second source, or the target of LDIL and BL.</summary>
    public static Field Register6 { get; } = new((6, 10));

    /// <summary>Bits 11 to 15: a first source, an index, or the target of LDO and LDW.</summary>
    public static Field Register11 { get; } = new((11, 15));

    /// <summary>Bits 27 to 31: the target of a three-register instruction.</summary>
    internal static Field Register27 { get; } = new((27, 31));

    /// <summary>The signed 5 bits of short loads, COMIB, ADDIB, MOVIB and DEPI.</summary>
    internal static Field Immediate5 { get; } = new((15, 15), (11, 14)) { Signed = true };

    /// <summary>The signed 5 bits of short stores from a general register.</summary>
    internal static Field StoreImmediate5 { get; } = new((31, 31), (27, 30)) { Signed = true };

    /// <summary>The signed 11 bits of ADDI, SUBI and COMICLR.</summary>
    public static Field Immediate11 { get; } = new((31, 31), (21, 30)) { Signed = true };

    /// <summary>The signed 14 bits of LDO and of long-displacement loads and stores.</summary>
    public static Field Immediate14 { get; } = new((31, 31), (18, 30)) { Signed = true };

    /// <summary>The constant of LDIL and ADDIL, as a whole word whose low 11 bits are dropped.</summary>
    public static Field Left21 { get; } =
        new((31, 31), (20, 30), (16, 17), (11, 15), (18, 19)) { Signed = true, Scale = 1 << 11 };

    /// <summary>A conditional branch's displacement in bytes, from the branch's address plus 8.</summary>
    public static Field Branch12 { get; } = new((31, 31), (29, 29), (19, 28)) { Signed = true, Scale = 4 };

    /// <summary>The displacement in bytes of BL and GATE (from their address plus 8), BE and BLE.</summary>
    public static Field Branch17 { get; } = new((31, 31), (11, 15), (29, 29), (19, 28)) { Signed = true, Scale = 4 };

    /// <summary>A branch's ,N completer.</summary>
    internal static Field Nullify { get; } = new((30, 30));
}
