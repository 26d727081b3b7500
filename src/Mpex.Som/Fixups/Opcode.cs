namespace Mpex.Som;

/// <summary>The first opcode of each range in the fixup stream (Run-time Architecture Document, 3.6).</summary>
internal static class Opcode
{
    public const byte CopyWords = 0x00;
    public const byte CopyWords1 = 0x18;
    public const byte CopyWords2 = 0x1C;
    public const byte CopyBytes = 0x1F;
    public const byte ZeroWords = 0x20;
    public const byte ZeroBytes = 0x21;
    public const byte SkipWords = 0x22;
    public const byte Relocation = 0x24;
    public const byte DataOneSymbol = 0x25;
    public const byte DataPlabel = 0x27;
    public const byte SpaceReference = 0x29;
    public const byte Repeat = 0x2A;
    public const byte PcRelativeCall = 0x30;
    public const byte ShortCallMode = 0x3E;
    public const byte LongCallMode = 0x3F;
    public const byte AbsoluteCall = 0x40;
    public const byte DpRelativeShort = 0x50;
    public const byte DpRelative = 0x70;
    public const byte DataDpRelative = 0x72;
    public const byte IndirectCall = 0x76;
    public const byte DltRelativeLast = 0x79;
    public const byte CodeOneSymbolShort = 0x80;
    public const byte CodeOneSymbol = 0xA0;
    public const byte MillicodeRelative = 0xAE;
    public const byte CodePlabel = 0xB0;
    public const byte Breakpoint = 0xB2;
    public const byte Entry = 0xB3;
    public const byte EntryWithComputedFrame = 0xB4;
    public const byte AlternateEntry = 0xB5;
    public const byte Exit = 0xB6;
    public const byte BeginTry = 0xB7;
    public const byte EndTry = 0xB8;
    public const byte BeginBranchTable = 0xBB;
    public const byte EndBranchTable = 0xBC;
    public const byte Statement = 0xBD;
    public const byte DataExpression = 0xC0;
    public const byte CodeExpression = 0xC1;
    public const byte Selector = 0xC2;
    public const byte Mode = 0xC5;
    public const byte Override = 0xC9;
    public const byte Translated = 0xCE;
    public const byte AuxiliaryUnwind = 0xCF;
    public const byte Compute1 = 0xD0;
    public const byte Compute2 = 0xD1;
    public const byte Compute3 = 0xD2;
    public const byte Previous = 0xD3;
    public const byte SecondaryStatement = 0xD7;
    public const byte FirstOfThree = 0xD8;
    public const byte ZeroDisplacement = 0xD9;
    public const byte LineTable = 0xDA;
    public const byte LineTableEscape = 0xDB;
    public const byte LinkageTableOverride = 0xDC;
    public const byte Comment = 0xDD;
    public const byte ThreadPointerOverride = 0xDE;

    /// <summary>How many symbols the one-byte forms reach.</summary>
    public const int ShortSymbols = 32;

    /// <summary>
    /// A call's opcodes: ten for simple argument bits, two with a one-byte symbol, two with three bytes.
    /// </summary>
    public const int CallWithBits = 10;
    public const int CallWithLongSymbol = 12;
    public const int CallForms = 14;

    /// <summary>The length in bytes of each request, by opcode. 0 marks a reserved opcode.</summary>
    public static ReadOnlySpan<byte> Lengths =>
    [
        1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, // 00
        1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 4, // 10
        2, 4, 2, 4, 1, 2, 4, 2, 4, 1, 2, 3, 5, 8, 0, 0, // 20
        2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 3, 3, 5, 5, 1, 1, // 30
        2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 3, 3, 5, 5, 0, 0, // 40
        1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, // 50
        1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, // 60
        2, 4, 4, 0, 0, 0, 1, 4, 2, 4, 0, 0, 0, 0, 0, 0, // 70
        1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, // 80
        1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, // 90
        2, 4, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 2, 4, // A0
        2, 4, 1, 9, 6, 1, 1, 1, 1, 2, 4, 1, 1, 2, 3, 4, // B0
        1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 2, 3, 4, 5, 1, 12, // C0
        2, 5, 6, 1, 1, 1, 1, 1, 1, 1, 10, 3, 1, 6, 1, 0, // D0
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, // E0
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, // F0
    ];
}

/// <summary>The second byte of R_COMP1, R_COMP2 and R_COMP3, where it is not a constant or an operator.</summary>
internal static class Computation
{
    public const byte PushCurrentAddress = 0x40;
    public const byte PushSymbol = 0x80;
    public const byte PushPlabel = 0x82;
    public const byte PushWord = 0x02;
    public const byte FirstNegative = 0xC0;
}
