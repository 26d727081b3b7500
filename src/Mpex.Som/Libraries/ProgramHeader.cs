namespace Mpex.Som;

[Flags]
public enum ProgramCapabilities
{
    None = 0,
    PH = 0x01,
    DS = 0x02,
    MR = 0x08,
    PM = 0x40,
    IA = 0x80,
    BA = 0x100,
    PS = 0x80000,
}

/// <summary>The MPE program auxiliary header. A size or priority of 0 leaves the choice to the system.</summary>
public sealed record ProgramHeader
{
    private const uint PosixFlag = 0x10000;

    public string? EntryName { get; init; }

    public string? UnsatName { get; init; }

    /// <summary>A program's XL list, or an XL's dependent libraries.</summary>
    public IReadOnlyList<string> Libraries { get; init; } = [];

    public ProgramCapabilities Capabilities { get; init; } = ProgramCapabilities.BA | ProgramCapabilities.IA;

    public int StackSize { get; init; }

    public int HeapSize { get; init; }

    /// <summary>From 100 to 255, or a queue: see <see cref="QueuePriority"/>.</summary>
    public byte Priority { get; init; }

    public byte MaxPriority { get; init; }

    public bool IsPosix { get; init; }

    internal static ProgramHeader Read(in Area content, NameReader strings) => new()
    {
        EntryName = strings.At(content.Word(0)),
        UnsatName = strings.At(content.Word(4)),
        Libraries = strings.At(content.Word(8))?.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries) ?? [],
        Capabilities = (ProgramCapabilities)content.Word(12),
        StackSize = content.Signed(16),
        HeapSize = content.Signed(20),
        IsPosix = (content.Word(24) & PosixFlag) != 0,
        MaxPriority = (byte)(content.Word(24) >> 8),
        Priority = (byte)content.Word(24),
    };

    internal AuxiliaryHeader Write(StringArea strings)
    {
        var content = new ByteWriter();
        content.Word(strings.Add(EntryName));
        content.Word(strings.Add(UnsatName));
        content.Word(strings.Add(Libraries.Count > 0 ? string.Join(',', Libraries) : null));
        content.Word((int)Capabilities);
        content.Word(StackSize);
        content.Word(HeapSize);
        content.Word(Bit.If(IsPosix, PosixFlag) | (uint)(MaxPriority << 8 | Priority));
        return new AuxiliaryHeader(AuxiliaryHeader.ProgramType, 0, content.Memory);
    }
}

/// <summary>A queue in a priority field. Our choice: its first letter, which is below every numeric priority.</summary>
public enum QueuePriority : byte
{
    AS = (byte)'A',
    BS = (byte)'B',
    CS = (byte)'C',
    DS = (byte)'D',
    ES = (byte)'E',
}
