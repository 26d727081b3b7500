namespace Mpex.Som;

/// <summary>Turns the bytes of one SOM into records, and checks every offset, count and index on the way.</summary>
internal sealed class ModuleReader
{
    private const uint OldVersionId = 85082112;
    private const uint AlignmentMask = 0x07FFFFFF;

    private readonly SourceFile source;
    private readonly Area som;
    private readonly bool isExecutable;
    private readonly SymbolSlots slots = new();

    /// <param name="bytes">Starts with the module; may go on past its end.</param>
    public ModuleReader(ReadOnlyMemory<byte> bytes, SourceFile source)
    {
        this.source = source;
        var file = new Area(bytes, SomFault.FileEnd, "the file");
        isExecutable = CheckHeader(file);
        uint length = file.Word(SomHeader.Length);
        if (length < SomHeader.Size || length > file.Length)
        {
            throw file.Damaged($"a module claims {length} bytes where {file.Length} remain");
        }

        som = file.Part(0, length, SomFault.Module, "the module");
    }

    public int Length => som.Length;

    public SomModule Read()
    {
        var spaceStrings = Names(SomHeader.SpaceStrings, "the space string area");
        var symbolStrings = Names(SomHeader.SymbolStrings, "the symbol string area");
        var symbolTable = Part(SomHeader.Symbols, RecordSize.Symbol, SomFault.SymbolTable, "the symbol table");
        var symbols = SymbolDictionary.Read(symbolTable, symbolStrings, slots);
        var spaces = ReadSpaces(spaceStrings);
        var subspaces = ReadSubspaces(spaceStrings, spaces.Length);
        CheckSymbols(symbols, subspaces.Length);

        var headers = AuxiliaryArea.Read(Part(SomHeader.AuxiliaryHeaders, 1, SomFault.Module, "the auxiliary headers"));
        var executable = isExecutable ? ReadExecutableHeader(headers) : null;
        headers.RemoveAll(header => header.Type == AuxiliaryHeader.ExecutableType);
        return new SomModule
        {
            SystemId = (SystemId)(som.Word(0) >> 16),
            Time = som.Time(SomHeader.Time),
            Spaces = spaces,
            Subspaces = subspaces,
            Symbols = symbols,
            CompilationUnits = ReadCompilationUnits(symbolStrings),
            AuxiliaryHeaders = headers,
            Executable = executable,
        };
    }

    /// <returns>Whether the module is linked.</returns>
    private static bool CheckHeader(in Area file)
    {
        ushort magic = file.Length < 4 ? (ushort)0 : (ushort)file.Word(0);
        bool linked = magic is Magic.Executable or Magic.SharedExecutable or Magic.DemandLoaded;
        if (magic is Magic.HpUxDynamicLibrary or Magic.HpUxSharedLibrary)
        {
            throw new SomFormatException(SomFault.Unsupported, "it is an HP-UX shared library");
        }

        if (!linked && magic != Magic.Relocatable)
        {
            throw new SomFormatException(SomFault.ObjectMagic, $"the magic number ${magic:X4} is not a module's");
        }

        var header = file.Part(0, SomHeader.Size, SomFault.FileEnd, "the module's header");
        CheckSystem((SystemId)(header.Word(0) >> 16));
        CheckVersion(header.Word(SomHeader.Version), linked);
        return Checksum.Holds(header.Bytes.Span)
            ? linked
            : throw new SomFormatException(SomFault.ObjectChecksum, "the module header's checksum is wrong");
    }

    private static void CheckSystem(SystemId system)
    {
        if (system == SystemId.PaRisc20)
        {
            throw new SomFormatException(SomFault.Unsupported, "it is PA-RISC 2.0 code; compile it for PA-RISC 1.1");
        }

        if (system is not (SystemId.PaRisc10 or SystemId.PaRisc11))
        {
            throw new SomFormatException(SomFault.ObjectSystemId, $"the system id ${(int)system:X4} is not PA-RISC");
        }
    }

    private static void CheckVersion(uint version, bool linked)
    {
        if (version == OldVersionId && !linked)
        {
            throw new SomFormatException(
                SomFault.Unsupported, $"it has the old five-word fixups of version {version}; compile it again");
        }

        if (version is not (SomModule.VersionId or OldVersionId))
        {
            throw new SomFormatException(SomFault.ObjectVersion, $"the version id {version} is unknown");
        }
    }

    private static void CheckSymbols(List<Symbol> symbols, int subspaceCount)
    {
        foreach (var symbol in symbols)
        {
            if (symbol.IsInSubspace && symbol.Info >= subspaceCount)
            {
                throw new SomFormatException(
                    SomFault.SymbolTable,
                    $"the symbol {symbol.Name} is in subspace {symbol.Info}, which does not exist");
            }
        }
    }

    private Area Part(int headerField, int recordSize, SomFault fault, string name) =>
        som.Part(som.Word(headerField), (long)som.Word(headerField + 4) * recordSize, fault, name);

    private NameReader Names(int headerField, string name) => new(Part(headerField, 1, SomFault.StringArea, name));

    private Space[] ReadSpaces(NameReader strings)
    {
        var table = Part(SomHeader.Spaces, RecordSize.Space, SomFault.Module, "the space dictionary");
        var spaces = new Space[table.Length / RecordSize.Space];
        for (int index = 0, at = 0; index < spaces.Length; index++, at += RecordSize.Space)
        {
            string name = strings.At(table.Word(at)) ?? "";
            spaces[index] = SpaceBits.ToSpace(name, table.Word(at + 4), table.Signed(at + 8));
        }

        return spaces;
    }

    private Subspace[] ReadSubspaces(NameReader strings, int spaceCount)
    {
        var table = Part(SomHeader.Subspaces, RecordSize.Subspace, SomFault.Module, "the subspace dictionary");
        var fixups = Part(SomHeader.Fixups, 1, SomFault.Fixup, "the fixup area");
        var subspaces = new Subspace[table.Length / RecordSize.Subspace];
        long fixupBytes = 0;
        for (int index = 0; index < subspaces.Length; index++)
        {
            var record = table.Span(index * RecordSize.Subspace, RecordSize.Subspace);
            var stream = fixups.Part(
                Bit.Word(record, SubspaceRecord.FixupLocation),
                Bit.Word(record, SubspaceRecord.FixupLength),
                SomFault.Fixup,
                "a fixup stream");
            fixupBytes += stream.Length;
            if (fixupBytes > fixups.Length)
            {
                throw fixups.Damaged("the subspaces' fixup streams overlap");
            }

            subspaces[index] = ReadSubspace(record, strings, stream);
            uint space = (uint)subspaces[index].SpaceIndex;
            if (space >= spaceCount)
            {
                throw som.Damaged($"the subspace {subspaces[index].Name} is in space {space}, which does not exist");
            }
        }

        return subspaces;
    }

    private Subspace ReadSubspace(ReadOnlySpan<byte> record, NameReader strings, in Area stream)
    {
        string name = strings.At(Bit.Word(record, SubspaceRecord.Name)) ?? "";
        uint flags = Bit.Word(record, SubspaceRecord.Flags);
        uint start = Bit.Word(record, SubspaceRecord.Start);
        uint length = Bit.Word(record, SubspaceRecord.Length);
        int alignment = (int)Math.Max(1, Bit.Word(record, SubspaceRecord.Alignment) & AlignmentMask);
        if (length > SomLimits.SubspaceLength || start + length < start
            || alignment > SomLimits.Alignment || !int.IsPow2(alignment))
        {
            throw som.Damaged($"the subspace {name} has an impossible address, length or alignment");
        }

        if ((flags & SpaceBits.ThreadSpecific) != 0 && length > 0)
        {
            throw new SomFormatException(SomFault.Unsupported, "it uses HP-UX thread-local storage");
        }

        var (data, fixups) = ReadContents(name, record, (int)length, stream);
        source.CountContents(data.Length);
        return SpaceBits.ToSubspace(name, (int)Bit.Word(record, SubspaceRecord.Space), flags) with
        {
            Start = start,
            Length = (int)length,
            Alignment = alignment,
            Data = data,
            Fixups = fixups,
        };
    }

    private (ReadOnlyMemory<byte>, IReadOnlyList<Fixup>) ReadContents(
        string name, ReadOnlySpan<byte> record, int length, in Area stream)
    {
        uint locationOrFill = Bit.Word(record, SubspaceRecord.LocationOrFill);
        uint storedLength = Bit.Word(record, SubspaceRecord.StoredLength);
        var stored = som.Part(locationOrFill, storedLength, SomFault.Module, "a subspace's data").Bytes;
        bool filled = stored.IsEmpty && locationOrFill != 0;
        bool replicated = !stored.IsEmpty && (Bit.Word(record, SubspaceRecord.Flags) & SpaceBits.ReplicateInit) != 0;
        if ((filled || replicated) && length > 0)
        {
            stored = Repeat(name, filled ? record.Slice(SubspaceRecord.LocationOrFill, 4).ToArray() : stored, length);
        }

        var image = new SubspaceImage(stored, length, source.Allowance);
        IReadOnlyList<Fixup> fixups = stream.Length == 0 ? [] : new FixupDecoder(image, slots).Run(stream.Bytes.Span);
        var data = image.Finish();

        // An object accounts for all of an initialized subspace, give or take some padding.
        return isExecutable || data.IsEmpty || length - image.Position <= RecordSize.Page
            ? (data, fixups)
            : throw new SomFormatException(
                SomFault.SubspaceLength, $"the subspace {name} claims {length} bytes, but has {image.Position}");
    }

    private ReadOnlyMemory<byte> Repeat(string subspace, ReadOnlyMemory<byte> pattern, int length)
    {
        if (length > SomLimits.PatternedLength)
        {
            throw new SomFormatException(
                SomFault.SubspaceLength,
                $"the subspace {subspace} claims {length} bytes of one pattern; "
                    + $"the limit is {SomLimits.PatternedLength >> 20} MB");
        }

        var whole = new SubspaceImage(pattern, length, source.Allowance);
        whole.Repeat(pattern.Length, length);
        return whole.Finish();
    }

    private CompilationUnit[] ReadCompilationUnits(NameReader strings)
    {
        var table = Part(
            SomHeader.CompilationUnits, RecordSize.CompilationUnit, SomFault.Module, "the compiler records");
        var units = new CompilationUnit[table.Length / RecordSize.CompilationUnit];
        for (int index = 0, at = 0; index < units.Length; index++, at += RecordSize.CompilationUnit)
        {
            units[index] = new CompilationUnit(Text(at), Text(at + 4), Text(at + 8), Text(at + 12))
            {
                IsContinuation = (table.Word(at + 16) & 1) != 0,
                CompileTime = table.Time(at + 20),
                SourceTime = table.Time(at + 28),
            };
        }

        return units;

        string Text(int at) => strings.At(table.Word(at))?.TrimEnd() ?? "";
    }

    private ExecutableHeader ReadExecutableHeader(List<AuxiliaryHeader> headers)
    {
        var found = headers.Find(header => header.Type == AuxiliaryHeader.ExecutableType)
            ?? throw new SomFormatException(SomFault.Unsupported, "it was linked for HP-UX: it has no MPE SOM header");
        var content = new Area(found.Content, SomFault.Module, "the MPE SOM header");
        bool sharesData = (content.Word(0) & ModuleWriter.SharedDataFlag) != 0;
        var header = new ExecutableHeader
        {
            PresumedDp = som.Word(SomHeader.PresumedDp),
            SharesData = sharesData,
            XrtCount = content.Signed(4),
            UnwindStart = content.Word(8),
            UnwindEnd = content.Word(12),
            RecoverStart = content.Word(16),
            RecoverEnd = content.Word(20),
            DxrtCount = sharesData ? content.Signed(24) : 0,
            LoaderFixups = ReadLoaderFixups(),
        };

        // Each entry and slot has a symbol or a loader fixup, which is longer than a byte.
        return (uint)header.XrtCount <= som.Length && (uint)header.DxrtCount <= som.Length
            ? header
            : throw content.Damaged("the MPE SOM header has an impossible count of XRT or DXRT entries");
    }

    private LoaderFixup[] ReadLoaderFixups()
    {
        var table = Part(SomHeader.LoaderFixups, RecordSize.LoaderFixup, SomFault.Module, "the loader fixups");
        var fixups = new LoaderFixup[table.Length / RecordSize.LoaderFixup];
        for (int index = 0, at = 0; index < fixups.Length; index++, at += RecordSize.LoaderFixup)
        {
            uint type = table.Word(at);
            fixups[index] = type <= (uint)LoaderFixupType.ExtraDxrtSlot
                ? new((LoaderFixupType)type, table.Signed(at + 4), table.Word(at + 8), table.Signed(at + 12))
                : throw table.Damaged($"the loader fixup type {type} is unknown");
        }

        return fixups;
    }
}
