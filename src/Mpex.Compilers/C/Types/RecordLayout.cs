using Mpex.Compilers.Common;

namespace Mpex.Compilers.C.Types;

/// <summary>A member as declared, before it has a place. Only a bit field has a width.</summary>
internal sealed record MemberDeclaration(string? Name, CType Type, int? Width, SourcePosition Position)
{
    public bool IsPacked { get; init; }

    public int RequestedAlignment { get; init; }
}

// Places the members of a structure or union as GCC does for PA-RISC.
//
// Bit fields fill from the most significant bit. One may not cross a boundary of its declared type, unless it is
// packed, and it gives the record that type's alignment if it has a name. A width of 0 moves on to such a boundary.
internal sealed class RecordLayout(RecordDefinition record, int alignmentLimit)
{
    private readonly List<Member> members = [];
    private long endBit;
    private int alignment = 1;

    public void Add(MemberDeclaration declared)
    {
        int limit = declared.IsPacked ? 1 : alignmentLimit;
        bool isPacked = limit < 8;
        int memberAlignment = Math.Max(Math.Min(limit, declared.Type.Alignment), declared.RequestedAlignment);
        long start = record.IsUnion ? 0 : endBit;
        if (declared.Width is 0)
        {
            start = start.RoundUp(8 * declared.Type.Alignment);
        }
        else if (declared.Width is int width)
        {
            start = PlaceBitField(declared, start, width, memberAlignment, isPacked);
        }
        else
        {
            start = start.RoundUp(8 * memberAlignment);
            members.Add(new Member(declared.Name, declared.Type, (int)(start / 8), memberAlignment));
        }

        if (declared.Name is not null || declared.Width is null)
        {
            alignment = Math.Max(alignment, memberAlignment);
        }

        endBit = Math.Max(endBit, start + (declared.Width ?? (8L * declared.Type.Size)));
        if (endBit / 8 > CLimits.TypeSize)
        {
            throw new SourceErrorException(declared.Position, $"the structure is larger than {CLimits.TypeSize} bytes");
        }
    }

    public void Finish(int requestedAlignment)
    {
        alignment = Math.Max(alignment, requestedAlignment);
        record.Complete(members, (int)(endBit.RoundUp(8 * alignment) / 8), alignment);
    }

    private long PlaceBitField(MemberDeclaration declared, long start, int width, int memberAlignment, bool isPacked)
    {
        int boundary = isPacked ? 8 : 8 * declared.Type.Size;
        if (declared.RequestedAlignment > 0)
        {
            start = start.RoundUp(8 * declared.RequestedAlignment);
        }

        if (!isPacked && (start % boundary) + width > boundary)
        {
            start = start.RoundUp(boundary);
        }

        int before = (int)(start % boundary);
        int unitSize = isPacked ? (before + width + 7) / 8 : declared.Type.Size;
        if (unitSize > 8)
        {
            throw new SourceErrorException(
                declared.Position,
                "a packed bit field that spans nine bytes is not supported");
        }

        if (declared.Name is not null)
        {
            var bits = new BitField(unitSize, before, width);
            members.Add(new Member(declared.Name, declared.Type, (int)((start - before) / 8), memberAlignment, bits));
        }

        return start;
    }
}
