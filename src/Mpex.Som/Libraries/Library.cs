namespace Mpex.Som;

/// <summary>
/// What an RL, an XL or a program file holds. A program file is an executable library of one module. The symbol table
/// is no part of this record: writing derives it from the members.
/// </summary>
public sealed record Library(bool IsExecutable, int ModuleLimit)
{
    /// <summary>The version id of a library symbol table.</summary>
    public const uint VersionId = 85082112;

    public DateTimeOffset? Time { get; init; }

    /// <summary>A program's defaults for RUN, or an XL's dependent libraries.</summary>
    public ProgramHeader? Program { get; init; }

    public IReadOnlyList<LibraryMember> Members { get; init; } = [];
}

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

    internal LibraryMember(ReadOnlyMemory<byte> bytes, bool isExecutable)
    {
        module = new(() => Parse(bytes, isExecutable));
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

    private static SomModule Parse(ReadOnlyMemory<byte> bytes, bool isExecutable)
    {
        var parsed = new ModuleReader(bytes).Read();
        return (parsed.Executable is not null) == isExecutable
            ? parsed
            : throw new SomFormatException(SomFault.Module, "a module is not of its library's kind");
    }
}

/// <summary>A record of a library's symbol table.</summary>
/// <param name="Member">An index into the library's members.</param>
public sealed record LibraryExport(Symbol Symbol, int Member);
