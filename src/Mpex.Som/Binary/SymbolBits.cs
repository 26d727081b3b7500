namespace Mpex.Som;

/// <summary>The flag word that a module's symbols and a library's symbols share.</summary>
internal static class SymbolBits
{
    public const int SymbolExtension = 10;
    public const int ArgumentExtension = 11;

    private const uint Hidden = 0x80000000;
    private const uint SecondaryDefinition = 0x40000000;
    private const uint MustQualify = 0x00010000;
    private const uint InitiallyFrozen = 0x00008000;
    private const uint MemoryResident = 0x00004000;
    private const uint Common = 0x00002000;
    private const uint DuplicateCommon = 0x00001000;
    private const uint LongReturn = 0x80000000;
    private const uint NoRelocation = 0x40000000;
    private const uint Comdat = 0x20000000;

    public static int TypeOf(uint flags) => (int)(flags >> 24 & 0x3F);

    public static int CheckLevelOf(uint flags) => (int)(flags >> 17 & 7);

    public static uint Flags(Symbol symbol) =>
        (uint)symbol.Type << 24
        | (uint)symbol.Scope << 20
        | (uint)symbol.CheckLevel << 17
        | (uint)symbol.XLeast << 10
        | symbol.Arguments.Bits
        | Bit.If(symbol.IsHidden, Hidden)
        | Bit.If(symbol.IsSecondaryDefinition, SecondaryDefinition)
        | Bit.If(symbol.MustQualify, MustQualify)
        | Bit.If(symbol.IsInitiallyFrozen, InitiallyFrozen)
        | Bit.If(symbol.IsMemoryResident, MemoryResident)
        | Bit.If(symbol.IsCommon, Common)
        | Bit.If(symbol.IsDuplicateCommon, DuplicateCommon);

    public static uint InfoWord(Symbol symbol) =>
        (uint)symbol.Info & 0x00FFFFFF
        | Bit.If(symbol.HasLongReturn, LongReturn)
        | Bit.If(symbol.NeedsNoRelocation, NoRelocation)
        | Bit.If(symbol.IsComdat, Comdat);

    /// <summary>Reads the five words that both kinds of symbol record start with.</summary>
    /// <param name="infoHasFlags">A module keeps three flags above its 24 bits of info; a library has 32 bits.</param>
    public static Symbol Read(in Area table, long at, NameReader strings, Signature? signature, bool infoHasFlags)
    {
        var record = table.Span(at, RecordSize.Symbol);
        uint flags = Bit.Word(record, 0);
        uint info = Bit.Word(record, 12);
        uint infoFlags = infoHasFlags ? info : 0;
        int type = TypeOf(flags);
        uint scope = flags >> 20 & 0xF;
        if (type is > (int)SymbolType.Comdat or SymbolExtension or ArgumentExtension
            || scope > (uint)SymbolScope.Universal
            || CheckLevelOf(flags) > 3)
        {
            throw table.Damaged($"a symbol has the impossible flags ${flags:X8}");
        }

        return new Symbol(strings.At(Bit.Word(record, 4)) ?? "", (SymbolType)type, (SymbolScope)scope)
        {
            Qualifier = strings.At(Bit.Word(record, 8)),
            Info = (int)(infoHasFlags ? info & 0x00FFFFFF : info),
            Value = Bit.Word(record, 16),
            Arguments = new ArgumentLocations((ushort)(flags & 0x3FF)),
            XLeast = (byte)(flags >> 10 & 3),
            CheckLevel = (byte)CheckLevelOf(flags),
            Signature = signature,
            IsHidden = (flags & Hidden) != 0,
            IsSecondaryDefinition = (flags & SecondaryDefinition) != 0,
            MustQualify = (flags & MustQualify) != 0,
            IsInitiallyFrozen = (flags & InitiallyFrozen) != 0,
            IsMemoryResident = (flags & MemoryResident) != 0,
            IsCommon = (flags & Common) != 0,
            IsDuplicateCommon = (flags & DuplicateCommon) != 0,
            HasLongReturn = (infoFlags & LongReturn) != 0,
            NeedsNoRelocation = (infoFlags & NoRelocation) != 0,
            IsComdat = (infoFlags & Comdat) != 0,
        };
    }

    /// <summary>The three argument counts in the low bytes of a word.</summary>
    public static uint Counts(Signature signature) =>
        (uint)(signature.MaximumArguments << 16 | signature.MinimumArguments << 8 | signature.ArgumentCount);

    public static Signature ReadSignature(uint counts, uint descriptor, IReadOnlyList<TypeDescriptor> arguments) =>
        new(new TypeDescriptor(descriptor))
        {
            MaximumArguments = (byte)(counts >> 16),
            MinimumArguments = (byte)(counts >> 8),
            ArgumentCount = (byte)counts,
            Arguments = arguments,
        };
}
