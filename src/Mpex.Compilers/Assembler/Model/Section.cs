using System.Buffers.Binary;
using Mpex.Compilers.Assembler.Syntax;
using Mpex.Som;

namespace Mpex.Compilers.Assembler.Model;

/// <summary>A space while it is being assembled.</summary>
internal sealed class SpaceState(Space attributes)
{
    public Space Attributes { get; set; } = attributes;

    public List<Section> Sections { get; } = [];

    public Section? Latest { get; set; }
}

/// <summary>The contents of a subspace, or of one of its further location counters.</summary>
internal sealed class Section(SpaceState space, Subspace attributes, SourceNames source)
{
    public const int MaxLength = 1 << 30;

    private byte[] bytes = [];
    private int initialized;

    public SpaceState Space { get; } = space;

    public Subspace Attributes { get; set; } = attributes;

    /// <summary>ZERO: the subspace may hold no data.</summary>
    public bool IsZero { get; set; }

    /// <summary>The sections of .LOCCT 0 to 3, shared among them; null until a source uses one.</summary>
    public Section[]? Counters { get; set; }

    public List<Note> Notes { get; } = [];

    public int Length { get; private set; }

    /// <summary>The strictest alignment that the contents need.</summary>
    public int Alignment { get; private set; } = 1;

    /// <summary>The bytes up to the last that was written. The rest are zeros.</summary>
    public Memory<byte> Data => bytes.AsMemory(0, initialized);

    /// <summary>The place in the module's subspaces.</summary>
    public int Index { get; set; }

    /// <summary>The local symbol at the start, through which fixups reach private labels.</summary>
    public Label? Anchor { get; set; }

    public uint Start => (uint)Attributes.Quadrant << 30;

    public void Add(Note note)
    {
        note.Offset = Length;
        Notes.Add(note);
    }

    public void Skip(long count)
    {
        if (count > MaxLength - Length)
        {
            throw new StatementException($"subspace {Attributes.Name} would have more than {MaxLength} bytes");
        }

        Length += (int)count;
    }

    public void Align(int alignment)
    {
        Alignment = Math.Max(Alignment, alignment);
        Skip(-Length & (alignment - 1));
    }

    /// <summary>Fills up to a multiple of the alignment, as GNU as does. A common block keeps its exact size.</summary>
    public void Pad()
    {
        int count = Attributes.IsCommon ? 0 : -Length & (Math.Max(Attributes.Alignment, Alignment) - 1);
        if (initialized == Length)
        {
            Write(new byte[count]);
        }
        else
        {
            Skip(count);
        }
    }

    /// <summary>Appends the low <paramref name="size"/> bytes of a number.</summary>
    public void Write(long value, int size)
    {
        Span<byte> all = stackalloc byte[sizeof(long)];
        BinaryPrimitives.WriteInt64BigEndian(all, value);
        Write(all[^size..]);
    }

    public void Write(ReadOnlySpan<byte> data)
    {
        int start = Length;
        if (IsZero && data.ContainsAnyExcept((byte)0))
        {
            throw new StatementException($"subspace {Attributes.Name} is ZERO, so it cannot hold data");
        }

        Skip(data.Length);
        if (IsZero || data.IsEmpty)
        {
            return;
        }

        source.SpendBytes(Length - initialized);
        if (Length > bytes.Length)
        {
            Array.Resize(ref bytes, Math.Max(Length, Math.Max(64, 2 * bytes.Length)));
        }

        data.CopyTo(bytes.AsSpan(start));
        initialized = Length;
    }

    /// <summary>Appends another location counter's contents, and returns where they start.</summary>
    public int Absorb(Section other)
    {
        Align(other.Alignment);
        int start = Length;
        foreach (Note note in other.Notes)
        {
            note.Offset += start;
            Notes.Add(note);
        }

        Write(other.Data.Span);
        Skip(other.Length - other.initialized);
        return start;
    }
}
