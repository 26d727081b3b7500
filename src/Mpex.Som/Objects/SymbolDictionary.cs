namespace Mpex.Som;

/// <summary>A module's symbol records, each followed by the extension records that its check level calls for.</summary>
internal static class SymbolDictionary
{
    private const int DescriptorsInFirstRecord = 3;
    private const int DescriptorsInLaterRecords = 4;

    public static List<Symbol> Read(in Area table, NameReader strings, SymbolSlots slots)
    {
        var symbols = new List<Symbol>(table.Length / RecordSize.Symbol);
        for (int at = 0; at < table.Length; at = slots.SlotCount * RecordSize.Symbol)
        {
            uint flags = table.Word(at);
            if (SymbolBits.TypeOf(flags) == (int)SymbolType.Null)
            {
                symbols.Add(new Symbol("", SymbolType.Null, SymbolScope.Unsatisfied));
                slots.AddSymbol(0);
                continue;
            }

            int level = SymbolBits.CheckLevelOf(flags);
            var signature = level is >= 1 and <= 3 ? ReadSignature(table, at, level, strings) : null;
            symbols.Add(SymbolBits.Read(table, at, strings, signature, infoHasFlags: true));
            slots.AddSymbol(ExtensionRecords(level, signature?.ArgumentCount ?? 0));
        }

        return symbols;
    }

    public static void Write(ByteWriter output, IReadOnlyList<Symbol> symbols, StringArea strings, SymbolSlots slots)
    {
        foreach (var symbol in symbols)
        {
            output.Word(SymbolBits.Flags(symbol));
            output.Word(strings.Add(symbol.Name));
            output.Word(strings.Add(symbol.Qualifier));
            output.Word(SymbolBits.InfoWord(symbol));
            output.Word(symbol.Value);
            int records = ExtensionRecords(symbol.CheckLevel, symbol.Signature?.ArgumentCount ?? 0);
            if (records > 0)
            {
                WriteSignature(output, symbol.Signature ?? new Signature(default(TypeDescriptor)), records);
            }

            slots.AddSymbol(records);
        }
    }

    private static int ExtensionRecords(int checkLevel, int argumentCount) => checkLevel switch
    {
        0 => 0,
        3 => 1 + (argumentCount / DescriptorsInLaterRecords),
        _ => 1,
    };

    private static Signature ReadSignature(in Area table, int symbolAt, int level, NameReader strings)
    {
        int first = symbolAt + RecordSize.Symbol;
        RequireExtension(table, first, SymbolBits.SymbolExtension, symbolAt, strings);
        uint counts = table.Word(first);
        var arguments = new TypeDescriptor[level == 3 ? (byte)counts : 0];
        for (int index = 0; index < arguments.Length; index++)
        {
            // The symbol's own descriptor takes the place of one argument's in the first record.
            var (record, place) = Math.DivRem(index + 1, DescriptorsInLaterRecords);
            int at = first + (record * RecordSize.Symbol);
            if (place == 0)
            {
                RequireExtension(table, at, SymbolBits.ArgumentExtension, symbolAt, strings);
            }

            arguments[index] = new TypeDescriptor(table.Word(at + 4 + (4 * place)));
        }

        return SymbolBits.ReadSignature(counts, table.Word(first + 4), arguments);
    }

    private static void RequireExtension(in Area table, int at, int type, int symbolAt, NameReader strings)
    {
        if (at >= table.Length || SymbolBits.TypeOf(table.Word(at)) != type)
        {
            string? name = strings.At(table.Word(symbolAt + 4));
            throw new SomFormatException(SomFault.SymbolExtension, $"the symbol {name} lacks an extension record");
        }
    }

    private static void WriteSignature(ByteWriter output, Signature signature, int records)
    {
        output.Word(SymbolBits.SymbolExtension << 24 | SymbolBits.Counts(signature));
        output.Word(signature.Descriptor.Bits);
        int descriptors = DescriptorsInFirstRecord + ((records - 1) * DescriptorsInLaterRecords);
        for (int index = 0; index < descriptors; index++)
        {
            if ((index + 1) % DescriptorsInLaterRecords == 0)
            {
                output.Word(SymbolBits.ArgumentExtension << 24);
            }

            output.Word(signature.ArgumentOrWildcard(index).Bits);
        }
    }
}
