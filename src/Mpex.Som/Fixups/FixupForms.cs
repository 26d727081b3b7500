namespace Mpex.Som;

/// <summary>The requests whose encoding follows a plain pattern, for the decoder and the encoder alike.</summary>
internal static class FixupForms
{
    /// <summary>Opcode and kind of the requests that are their opcode alone.</summary>
    private static ReadOnlySpan<byte> Bare =>
    [
        Opcode.Exit, (byte)FixupKind.Exit,
        Opcode.Relocation, (byte)FixupKind.Relocation,
        Opcode.SpaceReference, (byte)FixupKind.SpaceReference,
        Opcode.Breakpoint, (byte)FixupKind.Breakpoint,
        Opcode.DataExpression, (byte)FixupKind.DataExpression,
        Opcode.CodeExpression, (byte)FixupKind.CodeExpression,
        Opcode.AlternateEntry, (byte)FixupKind.AlternateEntry,
        Opcode.BeginTry, (byte)FixupKind.BeginTry,
        Opcode.BeginBranchTable, (byte)FixupKind.BeginBranchTable,
        Opcode.EndBranchTable, (byte)FixupKind.EndBranchTable,
        Opcode.SecondaryStatement, (byte)FixupKind.SecondaryStatement,
        Opcode.Translated, (byte)FixupKind.Translated,
    ];

    /// <summary>Opcode and kind of the patches with a one-byte symbol. The next opcode takes three bytes.</summary>
    private static ReadOnlySpan<byte> WithSymbol =>
    [
        Opcode.DataOneSymbol, (byte)FixupKind.DataOneSymbol,
        Opcode.DataPlabel, (byte)FixupKind.DataPlabel,
        Opcode.DpRelative, (byte)FixupKind.DpRelative,
        Opcode.CodeOneSymbol, (byte)FixupKind.CodeOneSymbol,
        Opcode.MillicodeRelative, (byte)FixupKind.MillicodeRelative,
        Opcode.CodePlabel, (byte)FixupKind.CodePlabel,
    ];

    public static FixupKind? BareKind(int opcode) => (FixupKind?)Partner(Bare, opcode, 0);

    public static byte? BareOpcode(FixupKind kind) => Partner(Bare, (int)kind, 1);

    public static FixupKind? KindWithSymbol(int opcode) => opcode == Opcode.DataDpRelative
        ? FixupKind.DataDpRelative
        : (FixupKind?)Partner(WithSymbol, Opcode.Lengths[opcode] == 4 ? opcode - 1 : opcode, 0);

    public static byte? OpcodeWithSymbol(FixupKind kind) => Partner(WithSymbol, (int)kind, 1);

    private static byte? Partner(ReadOnlySpan<byte> pairs, int value, int column)
    {
        for (int at = column; at < pairs.Length; at += 2)
        {
            if (pairs[at] == value)
            {
                return pairs[at ^ 1];
            }
        }

        return null;
    }
}
