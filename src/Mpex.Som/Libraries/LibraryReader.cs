namespace Mpex.Som;

/// <summary>Reads a library symbol table (LST) and finds the modules that its directory points to.</summary>
internal sealed class LibraryReader
{
    public const uint NoModule = 0xFFFFFFFF;

    private const int NoMember = -1;

    private readonly SourceFile source;
    private readonly Area file;
    private readonly Area lst;
    private readonly bool isExecutable;

    public LibraryReader(ReadOnlyMemory<byte> bytes, SourceFile source)
    {
        this.source = source;
        file = new Area(bytes, SomFault.FileEnd, "the file");
        isExecutable = !bytes.Span.StartsWith(Archive.Signature);
        lst = isExecutable ? new Area(bytes, SomFault.SymbolTable, "the file") : Archive.SymbolTable(file);
    }

    public LibraryFile Read()
    {
        CheckHeader();
        int limit = lst.Signed(LstHeader.ModuleLimit);
        uint count = lst.Word(LstHeader.ModuleCount);
        if (limit is < 0 or > SomLimits.ModulesInLibrary || count > limit)
        {
            throw new SomFormatException(SomFault.Module, $"the library claims {count} of at most {limit} modules");
        }

        var strings = ReadStrings();
        var members = new List<LibraryMember>();
        int[] memberOfEntry = ReadDirectory((int)count, members);
        if (isExecutable && lst.Word(LstHeader.Imports) is var imports and not 0)
        {
            lst.Part(imports, count * 4, SomFault.ImportTable, "the import table");
        }

        var contents = new Library(isExecutable, limit)
        {
            Time = lst.Time(LstHeader.Time),
            Program = ReadProgramHeader(strings),
            Members = members,
        };
        return new LibraryFile(contents, () => source.Read(() => ReadExports(strings, memberOfEntry)));
    }

    private void CheckHeader()
    {
        ushort magic = lst.Length < 4 ? (ushort)0 : (ushort)lst.Word(0);
        if (magic != (isExecutable ? Magic.ExecutableLibrary : Magic.RelocatableLibrary))
        {
            throw new SomFormatException(SomFault.LibraryMagic, $"the magic number ${magic:X4} is not a library's");
        }

        if (!Checksum.Holds(lst.Part(0, LstHeader.Size, SomFault.FileEnd, "the library's header").Bytes.Span))
        {
            throw new SomFormatException(SomFault.LibraryChecksum, "the library header's checksum is wrong");
        }

        uint end = lst.Word(LstHeader.FileEnd);
        if (end > file.Length)
        {
            throw file.Damaged($"the library claims {end} bytes, but the file has {file.Length}");
        }
    }

    /// <summary>Names count from the string area, but may lie anywhere after its start.</summary>
    private NameReader ReadStrings()
    {
        uint location = lst.Word(LstHeader.Strings);
        const string name = "the library's string area";
        lst.Part(location, lst.Word(LstHeader.Strings + 4), SomFault.StringArea, name);
        return new NameReader(lst.Part(location, Math.Max(0, lst.Length - location), SomFault.StringArea, name));
    }

    /// <returns>For each directory entry, its index among the members. A purged module leaves an empty entry.</returns>
    private int[] ReadDirectory(int count, List<LibraryMember> members)
    {
        var directory = lst.Part(
            lst.Word(LstHeader.Directory), (long)count * RecordSize.DirectoryEntry, SomFault.Module, "the directory");
        int[] memberOfEntry = new int[count];
        long total = 0;
        for (int entry = 0; entry < count; entry++)
        {
            uint location = directory.Word(entry * RecordSize.DirectoryEntry);
            uint length = directory.Word((entry * RecordSize.DirectoryEntry) + 4);
            if (location == NoModule || length == 0)
            {
                memberOfEntry[entry] = NoMember;
                continue;
            }

            var bytes = file.Part(location, length, SomFault.Module, $"module {entry}").Bytes;
            total += length;
            if (total > file.Length)
            {
                throw directory.Damaged("the library's modules overlap");
            }

            memberOfEntry[entry] = members.Count;
            members.Add(new LibraryMember(bytes, isExecutable, source)
            {
                Location = (int)location,
                ArchiveName = isExecutable ? null : Archive.MemberName(file, location),
            });
        }

        return memberOfEntry;
    }

    private ProgramHeader? ReadProgramHeader(NameReader strings)
    {
        var area = lst.Part(
            lst.Word(LstHeader.AuxiliaryHeaders),
            lst.Word(LstHeader.AuxiliaryHeaders + 4),
            SomFault.SymbolTable,
            "the library's auxiliary headers");
        var header = AuxiliaryArea.Read(area).Find(each => each.Type == AuxiliaryHeader.ProgramType);
        return header is null
            ? null
            : ProgramHeader.Read(new Area(header.Content, SomFault.SymbolTable, "the program header"), strings);
    }

    private List<LibraryExport> ReadExports(NameReader strings, int[] memberOfEntry)
    {
        var buckets = lst.Part(
            lst.Word(LstHeader.HashTable),
            lst.Word(LstHeader.HashTable + 4) * 4L,
            SomFault.SymbolTable,
            "the hash table");
        var records = new List<int>();
        for (int bucket = 0; bucket < buckets.Length; bucket += 4)
        {
            for (int at = buckets.Signed(bucket); at != 0; at = lst.Signed((long)at + LstSymbol.NextEntry))
            {
                records.Add(at);
                if (records.Count > lst.Length / RecordSize.LstSymbol)
                {
                    throw lst.Damaged("a hash chain of the library symbol table is circular");
                }
            }
        }

        records.Sort();
        var exports = new List<LibraryExport>(records.Count);
        foreach (long at in records)
        {
            var symbol = LstSymbol.Read(lst, at, strings);
            uint entry = lst.Word(at + LstSymbol.ModuleIndex);
            exports.Add(entry < memberOfEntry.Length && memberOfEntry[entry] != NoMember
                ? new LibraryExport(symbol, memberOfEntry[entry])
                : throw lst.Damaged($"the symbol {symbol.Name} is in module {entry}, which does not exist"));
        }

        return [.. exports.OrderBy(export => export.Member)];
    }
}
