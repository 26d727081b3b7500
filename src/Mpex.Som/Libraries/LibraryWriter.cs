namespace Mpex.Som;

// Writes a library: the LST (header, program header, hash table, directory, import table, symbols, strings), then the
// modules. An RL wraps each of these in an ar member; an XL starts each module on a page. GNU's tools insist that an
// RL's hash table follows its header directly, and that every chain runs forward.
//
// Our choice: the whole file is written anew at every change, so it has no spare room and its free list is empty.
internal sealed class LibraryWriter
{
    /// <summary>A module with fewer symbols than this is not worth another thread.</summary>
    private const int ManySymbols = 10_000;

    private readonly Library library;
    private readonly List<Symbol>[] exports;
    private readonly int exportCount;
    private readonly ByteWriter lst;
    private readonly StringArea strings;

    public LibraryWriter(Library library)
    {
        this.library = library;
        foreach (var large in library.Members.Where(member => member.Module.Symbols.Count >= ManySymbols))
        {
            // The module is encoded on another processor while this one writes the LST.
            _ = Task.Run(() => large.Bytes.Length);
        }

        exports = [.. library.Members.Select(member => member.Module.Symbols.Where(member.Module.Exports).ToList())];
        exportCount = exports.Sum(symbols => symbols.Count);

        // A large table that grew by doubling would cost more than all the rest of the work.
        int stringBytes = exports.Sum(symbols => symbols.Sum(symbol => StringArea.SizeOf(symbol.Name)))
            + RecordSize.Page;
        strings = new StringArea(stringBytes);
        lst = new ByteWriter(stringBytes + (exportCount * (RecordSize.LstSymbol + 2)) + (library.ModuleLimit * 12));
    }

    public byte[] Write()
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(library.Members.Count, library.ModuleLimit);
        WriteHeader();
        WriteProgramHeader();
        int[] chainEnds = WriteHashTable();
        int directory = lst.Length;
        lst.Patch(LstHeader.Directory, directory);
        for (int entry = 0; entry < library.ModuleLimit; entry++)
        {
            lst.Word(LibraryReader.NoModule);
            lst.Word(0);
        }

        WriteExports(chainEnds);
        if (library.IsExecutable)
        {
            WriteImports();
        }

        lst.Patch(LstHeader.Strings, lst.Length);
        lst.Patch(LstHeader.Strings + 4, strings.Bytes.Length);
        lst.Bytes(strings.Bytes);
        return WriteFile(directory);
    }

    private static int RoundUp(int value, int boundary) => checked(value + boundary - 1) / boundary * boundary;

    private void WriteHeader()
    {
        var system = library.Members.Select(member => member.Module.SystemId).DefaultIfEmpty(SystemId.PaRisc10).Max();
        lst.Word((int)system << 16 | (library.IsExecutable ? Magic.ExecutableLibrary : Magic.RelocatableLibrary));
        lst.Word(Library.VersionId);
        lst.Time(library.Time);
        lst.Reserve(LstHeader.Size - lst.Length);
        lst.Patch(LstHeader.ModuleCount, library.Members.Count);
        lst.Patch(LstHeader.ModuleLimit, library.ModuleLimit);
    }

    private void WriteProgramHeader()
    {
        if (library.Program is { } program)
        {
            int location = lst.Length;
            AuxiliaryArea.Write(lst, program.Write(strings));
            lst.Patch(LstHeader.AuxiliaryHeaders, location);
            lst.Patch(LstHeader.AuxiliaryHeaders + 4, lst.Length - location);
        }
    }

    /// <returns>For each bucket, the word that ends its chain: so far, the bucket itself.</returns>
    private int[] WriteHashTable()
    {
        int bucketCount = Math.Max(31, exportCount / 4) | 1;
        int buckets = lst.Length;
        lst.Reserve(bucketCount * 4);
        lst.Patch(LstHeader.HashTable, buckets);
        lst.Patch(LstHeader.HashTable + 4, bucketCount);
        return [.. Enumerable.Range(0, bucketCount).Select(bucket => buckets + (4 * bucket))];
    }

    private void WriteExports(int[] chainEnds)
    {
        lst.Patch(LstHeader.Exports, lst.Length);
        lst.Patch(LstHeader.Exports + 4, exportCount);
        for (int index = 0; index < exports.Length; index++)
        {
            foreach (var symbol in exports[index])
            {
                Append(ref chainEnds[LstSymbol.Key(symbol.Name) % chainEnds.Length], symbol, index);
            }
        }
    }

    private void WriteImports()
    {
        int table = lst.Length;
        lst.Reserve(4 * library.ModuleLimit);
        lst.Patch(LstHeader.Imports, table);
        foreach (var (index, member) in library.Members.Index())
        {
            int chainEnd = table + (4 * index);
            foreach (var symbol in member.Module.Symbols.Where(member.Module.Imports))
            {
                Append(ref chainEnd, symbol, index);
            }
        }
    }

    /// <summary>Writes a symbol record and links it from the word that ended its chain.</summary>
    private void Append(ref int chainEnd, Symbol symbol, int moduleIndex)
    {
        lst.Patch(chainEnd, lst.Length);
        chainEnd = lst.Length + LstSymbol.NextEntry;
        LstSymbol.Write(lst, symbol, moduleIndex, strings);
    }

    private byte[] WriteFile(int directory)
    {
        int lstStart = library.IsExecutable ? 0 : Archive.Signature.Length + Archive.HeaderSize;
        int end = lstStart + lst.Length;
        int[] locations = new int[library.Members.Count];
        foreach (var (index, member) in library.Members.Index())
        {
            locations[index] = library.IsExecutable
                ? RoundUp(end, RecordSize.Page)
                : RoundUp(end, 2) + Archive.HeaderSize;
            end = checked(locations[index] + member.Bytes.Length);
            lst.Patch(directory + (index * RecordSize.DirectoryEntry), locations[index]);
            lst.Patch(directory + (index * RecordSize.DirectoryEntry) + 4, member.Bytes.Length);
        }

        lst.Patch(LstHeader.FileEnd, end - lstStart);
        Checksum.Set(lst.Written[..LstHeader.Size]);

        byte[] file = new byte[RoundUp(end, 2)];
        if (!library.IsExecutable)
        {
            WriteArchiveHeaders(file, locations);
        }

        lst.Written.CopyTo(file.AsSpan(lstStart));
        foreach (var (index, member) in library.Members.Index())
        {
            member.Bytes.CopyTo(file.AsMemory(locations[index]));
        }

        return file;
    }

    private void WriteArchiveHeaders(Span<byte> file, int[] locations)
    {
        Archive.Signature.CopyTo(file);
        Archive.WriteHeader(file[Archive.Signature.Length..], Archive.SymbolTableName, library.Time, lst.Length);
        foreach (var (index, member) in library.Members.Index())
        {
            var header = file[(locations[index] - Archive.HeaderSize)..];
            Archive.WriteHeader(header, Archive.NameFor(member), library.Time, member.Bytes.Length);
        }
    }
}
