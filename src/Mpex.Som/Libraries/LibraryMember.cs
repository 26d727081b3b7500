namespace Mpex.Som;

/// <summary>
/// One module of a library, as records and as bytes. Either is made from the other on first use, so a search parses
/// only the modules that it needs, and a link encodes none of its inputs.
/// </summary>
public sealed class LibraryMember
{
    private readonly Lazy<SomModule> module;
    private readonly Lazy<ReadOnlyMemory<byte>> bytes;

    public LibraryMember(SomModule module)
    {
        this.module = new(module);
        bytes = new(() => new ModuleWriter(module).Write());
    }

    internal LibraryMember(SomModule module, ReadOnlyMemory<byte> bytes)
    {
        this.module = new(module);
        this.bytes = new(bytes);
    }

    internal LibraryMember(ReadOnlyMemory<byte> bytes, bool isExecutable, SourceFile source)
    {
        module = new(() => source.Read(() => Parse(bytes, isExecutable, source)));
        this.bytes = new(bytes);
    }

    /// <exception cref="SomFormatException">The module is damaged, or is not for this machine.</exception>
    public SomModule Module => module.Value;

    /// <summary>Null if the module is damaged: for those who only describe it, and need not refuse it.</summary>
    public SomModule? ModuleIfSound
    {
        get
        {
            try
            {
                return Module;
            }
            catch (SomFormatException)
            {
                return null;
            }
        }
    }

    public ReadOnlyMemory<byte> Bytes => bytes.Value;

    /// <summary>Where the module starts in the file that it was read from.</summary>
    public int Location { get; internal init; }

    /// <summary>The module's own name, else its name in the archive.</summary>
    public string Name => Module.Name ?? ArchiveName ?? "";

    internal string? ArchiveName { get; init; }

    private static SomModule Parse(ReadOnlyMemory<byte> bytes, bool isExecutable, SourceFile source)
    {
        var parsed = new ModuleReader(bytes, source).Read();
        return (parsed.Executable is not null) == isExecutable
            ? parsed
            : throw new SomFormatException(SomFault.Module, "a module is not of its library's kind");
    }
}
