namespace Mpex.Som;

/// <summary>The 40-byte symbol record of a library symbol table, and the key that it is hashed by.</summary>
internal static class LstSymbol
{
    public const int ModuleIndex = 28;
    public const int NextEntry = 36;

    private const int Descriptor = 20;
    private const int Counts = 24;

    /// <summary>The name's length, its second character, and its last two.</summary>
    public static uint Key(string name) => name.Length switch
    {
        0 => 0,
        1 => 0x01000100u | (uint)(byte)name[0] << 16 | (byte)name[0],
        _ => (uint)(name.Length & 0x7F) << 24 | (uint)((byte)name[1] << 16 | (byte)name[^2] << 8 | (byte)name[^1]),
    };

    public static Symbol Read(in Area lst, long at, NameReader strings)
    {
        int level = SymbolBits.CheckLevelOf(lst.Word(at));
        Signature? signature = null;
        if (level > 0)
        {
            uint counts = lst.Word(at + Counts);
            var arguments = new TypeDescriptor[level == 3 ? (byte)counts : 0];
            for (int index = 0; index < arguments.Length; index++)
            {
                arguments[index] = new TypeDescriptor(lst.Word(at + RecordSize.LstSymbol + (4 * index)));
            }

            signature = SymbolBits.ReadSignature(counts, lst.Word(at + Descriptor), arguments);
        }

        return SymbolBits.Read(lst, at, strings, signature, infoHasFlags: false);
    }

    public static void Write(ByteWriter output, Symbol symbol, int moduleIndex, StringArea strings)
    {
        // A data import has its DXRT offset and its subspace the other way round from the module's own symbol.
        bool swapped = symbol is { Type: SymbolType.Data, Scope: SymbolScope.Unsatisfied };
        var signature = symbol.CheckLevel > 0 ? symbol.Signature : null;
        output.Word(SymbolBits.Flags(symbol));
        output.Word(strings.Add(symbol.Name));
        output.Word(strings.Add(symbol.Qualifier));
        output.Word(swapped ? symbol.Value : (uint)symbol.Info);
        output.Word(swapped ? (uint)symbol.Info : symbol.Value);
        output.Word(signature?.Descriptor.Bits ?? 0);
        output.Word(signature is null ? 0 : SymbolBits.Counts(signature));
        output.Word(moduleIndex);
        output.Word(Key(symbol.Name));
        output.Word(0);
        for (int index = 0; symbol.CheckLevel == 3 && index < signature?.ArgumentCount; index++)
        {
            output.Word(signature.ArgumentOrWildcard(index).Bits);
        }
    }
}
