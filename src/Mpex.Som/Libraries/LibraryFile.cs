namespace Mpex.Som;

/// <summary>An RL, XL or program file that was read: its contents, and its symbol table to search them by.</summary>
public sealed class LibraryFile
{
    private readonly Lazy<IReadOnlyList<LibraryExport>> exports;
    private readonly Lazy<ILookup<string, LibraryExport>> exportsByName;

    internal LibraryFile(Library contents, Func<IReadOnlyList<LibraryExport>> readExports)
    {
        Contents = contents;
        exports = new(readExports);

        // The file's own hash looks at four bytes of a name, so generated names all share a few chains.
        exportsByName = new(() => Exports.ToLookup(export => export.Symbol.Name, StringComparer.Ordinal));
    }

    public Library Contents { get; }

    /// <summary>In order of member. The table is read on first use.</summary>
    /// <exception cref="SomFormatException">The symbol table is damaged.</exception>
    public IReadOnlyList<LibraryExport> Exports => exports.Value;

    /// <exception cref="SomFormatException">The file is no library, or its header or directory is damaged.</exception>
    public static LibraryFile Read(ReadOnlyMemory<byte> file)
    {
        var source = new SourceFile(file);
        return source.Read(() => new LibraryReader(file, source).Read());
    }

    /// <exception cref="SomFormatException">A member that came from a file is damaged.</exception>
    public static byte[] Write(Library library) => new LibraryWriter(library).Write();

    /// <summary>Every export of this name, in order of member.</summary>
    /// <exception cref="SomFormatException">The symbol table is damaged.</exception>
    public IEnumerable<LibraryExport> Find(string name) => exportsByName.Value[name];
}
