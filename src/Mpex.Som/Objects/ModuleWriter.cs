namespace Mpex.Som;

// Lays out one SOM: header, auxiliary headers, subspace contents, then the dictionaries and their strings.
//
// A linked module stores each loadable space as the memory image that its init pointer describes, from a page boundary.
internal sealed class ModuleWriter(SomModule module)
{
    public const uint SharedDataFlag = 0x10;

    private const int None = -1;
    private const int BytesPerName = 20;

    private readonly ByteWriter output = new(EstimateLength(module));
    private readonly StringArea spaceStrings = new();
    private readonly StringArea symbolStrings = new(module.Symbols.Count * BytesPerName);
    private readonly int[] dataLocations = new int[module.Subspaces.Count];
    private readonly (int Index, int Length)[] fixupStreams = new (int, int)[module.Subspaces.Count];
    private readonly List<InitPointer> initPointers = [];

    public ReadOnlyMemory<byte> Write()
    {
        WriteHeader();
        WriteArea(SomHeader.AuxiliaryHeaders, 1, WriteAuxiliaryHeaders);
        WriteLoadableContents();
        WriteArea(SomHeader.UnloadableSpaces, 1, () => WriteContents(subspace => !subspace.IsLoadable));

        var slots = new SymbolSlots();
        WriteArea(SomHeader.Symbols, RecordSize.Symbol, () =>
            SymbolDictionary.Write(output, module.Symbols, symbolStrings, slots));
        WriteArea(SomHeader.Fixups, 1, () => WriteFixups(slots));
        WriteArea(SomHeader.Spaces, RecordSize.Space, WriteSpaces);
        WriteArea(SomHeader.Subspaces, RecordSize.Subspace, WriteSubspaces);
        WriteArea(SomHeader.LoaderFixups, RecordSize.LoaderFixup, WriteLoaderFixups);
        WriteArea(SomHeader.InitPointers, RecordSize.InitPointer, WriteInitPointers);
        WriteArea(SomHeader.CompilationUnits, RecordSize.CompilationUnit, WriteCompilationUnits);
        WriteArea(SomHeader.SpaceStrings, 1, () => output.Bytes(spaceStrings.Bytes));
        WriteArea(SomHeader.SymbolStrings, 1, () => output.Bytes(symbolStrings.Bytes));

        output.Patch(SomHeader.Length, output.Length);
        Checksum.Set(output.Written[..SomHeader.Size]);
        return output.Memory;
    }

    private static int EstimateLength(SomModule module) =>
        (module.Executable is null ? 512 : 3 * RecordSize.Page)
        + module.Subspaces.Sum(subspace => subspace.Data.Length + RecordSize.Subspace + (6 * subspace.Fixups.Count))
        + (module.Symbols.Count * (RecordSize.Symbol + BytesPerName));

    private void WriteHeader()
    {
        ushort magic = module.Executable is null ? Magic.Relocatable : Magic.SharedExecutable;
        output.Word((int)module.SystemId << 16 | magic);
        output.Word(SomModule.VersionId);
        output.Time(module.Time);
        output.Reserve(SomHeader.Size - output.Length);
        output.Patch(SomHeader.PresumedDp, module.Executable?.PresumedDp ?? 0);
        if (module.Executable is not null
            && module.Symbols.FirstOrDefault(symbol => symbol.Type == SymbolType.PrimaryProgram) is { } entry)
        {
            output.Patch(SomHeader.EntrySpace, module.Subspaces[entry.Info].SpaceIndex);
            output.Patch(SomHeader.EntrySubspace, entry.Info);
            output.Patch(SomHeader.EntryOffset, entry.Address);
        }
    }

    private void WriteArea(int headerField, int recordSize, Action write)
    {
        output.Align(4);
        int location = output.Length;
        write();
        output.Patch(headerField, location);
        output.Patch(headerField + 4, (output.Length - location) / recordSize);
    }

    private void WriteAuxiliaryHeaders()
    {
        if (module.Executable is { } header)
        {
            var content = new ByteWriter();
            content.Word(Bit.If(header.SharesData, SharedDataFlag));
            content.Word(header.XrtCount);
            content.Word(header.UnwindStart);
            content.Word(header.UnwindEnd);
            content.Word(header.RecoverStart);
            content.Word(header.RecoverEnd);
            content.Word(header.DxrtCount);
            content.Word(header.SharesData ? module.Symbols.Count(each => !each.IsCode && module.Imports(each)) : 0);
            content.Word(header.SharesData ? module.Symbols.Count(each => !each.IsCode && module.Exports(each)) : 0);
            AuxiliaryArea.Write(output, new(AuxiliaryHeader.ExecutableType, AuxiliaryArea.Mandatory, content.Memory));
        }

        foreach (var other in module.AuxiliaryHeaders)
        {
            AuxiliaryArea.Write(output, other);
        }
    }

    private void WriteLoadableContents()
    {
        if (module.Executable is null)
        {
            WriteContents(subspace => subspace.IsLoadable);
            return;
        }

        var loaded = module.Subspaces.Index().Where(each => each.Item.IsLoadable && each.Item.Length > 0);
        foreach (var space in loaded.GroupBy(each => each.Item.SpaceIndex))
        {
            WriteMemoryImage(space.Key, [.. space.OrderBy(each => each.Item.Start)]);
        }
    }

    private void WriteContents(Func<Subspace, bool> wanted)
    {
        foreach (var (index, subspace) in module.Subspaces.Index())
        {
            if (wanted(subspace) && !subspace.Data.IsEmpty)
            {
                output.Align(4);
                dataLocations[index] = output.Length;
                output.Bytes(subspace.Data.Span);
            }
        }
    }

    /// <summary>
    /// A run of zero pages, such as a large uninitialized array, gets an init pointer and no file space.
    /// </summary>
    private void WriteMemoryImage(int spaceIndex, List<(int Index, Subspace Item)> subspaces)
    {
        InitPointer? run = null;
        foreach (var (index, subspace) in subspaces.Where(each => !each.Item.Data.IsEmpty))
        {
            if (run is null || subspace.Start < run.End || subspace.Start - run.End > RecordSize.Page)
            {
                output.Align(RecordSize.Page);
                uint page = subspace.Start & ~(RecordSize.Page - 1u);
                run = new InitPointer(spaceIndex, subspace.Access, output.Length, page);
                initPointers.Add(run);
            }

            output.Reserve((int)(subspace.Start - run.End));
            dataLocations[index] = output.Length;
            output.Bytes(subspace.Data.Span);
            run.Length = output.Length - run.Location;
        }

        var last = subspaces[^1].Item;
        uint zerosStart = run?.End ?? subspaces[0].Item.Start;
        if (zerosStart < last.End)
        {
            int zeros = (int)(last.End - zerosStart);
            initPointers.Add(new InitPointer(spaceIndex, last.Access, 0, zerosStart) { Length = zeros });
        }
    }

    private void WriteFixups(SymbolSlots slots)
    {
        int area = output.Length;
        foreach (var (index, subspace) in module.Subspaces.Index())
        {
            int start = output.Length;
            if (module.Executable is null || subspace.Fixups.Count > 0)
            {
                new FixupEncoder(output, slots).Write(subspace);
            }

            fixupStreams[index] = (output.Length > start ? start - area : None, output.Length - start);
        }
    }

    private void WriteSpaces()
    {
        var subspaceRanges = RangesBySpace(module.Subspaces.Select(subspace => subspace.SpaceIndex));
        var initRanges = RangesBySpace(initPointers.Select(pointer => pointer.SpaceIndex));
        int loaderFixups = module.Executable?.LoaderFixups.Count ?? 0;
        foreach (var (index, space) in module.Spaces.Index())
        {
            output.Word(spaceStrings.Add(space.Name));
            output.Word(SpaceBits.Of(space));
            output.Word(space.Number);
            WriteRange(subspaceRanges[index]);

            // Loader fixups patch only data, so the first private space has them all.
            int owned = space.IsPrivate ? loaderFixups : 0;
            loaderFixups -= owned;
            output.Word(owned > 0 ? 0 : None);
            output.Word(owned);
            WriteRange(initRanges[index]);
        }
    }

    /// <param name="owners">The space of each record of a table.</param>
    private (int First, int Count)[] RangesBySpace(IEnumerable<int> owners)
    {
        var ranges = new (int First, int Count)[module.Spaces.Count];
        int index = 0;
        foreach (int space in owners)
        {
            ref var range = ref ranges[space];
            range = (range.Count == 0 ? index : range.First, range.Count + 1);
            index++;
        }

        return ranges;
    }

    private void WriteRange((int First, int Count) range)
    {
        output.Word(range.Count == 0 ? None : range.First);
        output.Word(range.Count);
    }

    private void WriteSubspaces()
    {
        foreach (var (index, subspace) in module.Subspaces.Index())
        {
            output.Word(subspace.SpaceIndex);
            output.Word(SpaceBits.Of(subspace));
            output.Word(dataLocations[index]);
            output.Word(subspace.Data.Length);
            output.Word(subspace.Start);
            output.Word(subspace.Length);
            output.Word(subspace.Alignment);
            output.Word(spaceStrings.Add(subspace.Name));
            output.Word(fixupStreams[index].Index);
            output.Word(fixupStreams[index].Length);
        }
    }

    private void WriteLoaderFixups()
    {
        foreach (var fixup in module.Executable?.LoaderFixups ?? [])
        {
            output.Word((int)fixup.Type);
            output.Word(fixup.SpaceIndex);
            output.Word(fixup.SpaceOffset);
            output.Word(fixup.Constant);
        }
    }

    private void WriteInitPointers()
    {
        foreach (var pointer in initPointers)
        {
            output.Word(pointer.SpaceIndex);
            output.Word(SpaceBits.OfInitPointer(pointer.Access, hasData: pointer.Location != 0));
            output.Word(pointer.Location);
            output.Word(pointer.Length);
            output.Word(pointer.Start);
        }
    }

    private void WriteCompilationUnits()
    {
        foreach (var unit in module.CompilationUnits)
        {
            output.Word(symbolStrings.Add(unit.Name));
            output.Word(symbolStrings.Add(unit.Language));
            output.Word(symbolStrings.Add(unit.ProductId));
            output.Word(symbolStrings.Add(unit.Version));
            output.Word(Bit.If(unit.IsContinuation, 1));
            output.Time(unit.CompileTime);
            output.Time(unit.SourceTime);
        }
    }

    private sealed record InitPointer(int SpaceIndex, byte Access, int Location, uint Start)
    {
        public int Length { get; set; }

        public uint End => Start + (uint)Length;
    }
}
