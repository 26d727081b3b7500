namespace Mpex.Compilers.C.Types;

/// <summary>What a struct or union tag stands for. It is incomplete until its members are given.</summary>
internal sealed class RecordDefinition(string? tag, bool isUnion)
{
    private readonly Dictionary<string, int> positions = [];

    public string? Tag => tag;

    public bool IsUnion => isUnion;

    /// <summary>The members that hold data: unnamed bit fields are left out.</summary>
    public IReadOnlyList<Member> Members { get; private set; } = [];

    public IEnumerable<string> MemberNames => positions.Keys;

    public int Size { get; private set; }

    public int Alignment { get; private set; } = 1;

    public bool IsComplete { get; private set; }

    /// <summary>Whether a member, at any depth, is const, which forbids assigning to the whole.</summary>
    public bool HasConstMember { get; private set; }

    /// <summary>How many levels of anonymous members lie within it.</summary>
    public int AnonymousDepth { get; private set; }

    public void Complete(IReadOnlyList<Member> members, int size, int alignment)
    {
        (Members, Size, Alignment, IsComplete) = (members, size, alignment, true);
        for (int i = 0; i < members.Count; i++)
        {
            var type = members[i].Type;
            HasConstMember |= type.IsConst || type is RecordType { Definition.HasConstMember: true };
            if (members[i] is { Name: null, Type: RecordType anonymous })
            {
                AnonymousDepth = Math.Max(AnonymousDepth, anonymous.Definition.AnonymousDepth + 1);
            }

            foreach (string name in NamesBroughtBy(members[i].Name, type))
            {
                positions[name] = i;
            }
        }
    }

    /// <summary>The position of the member of that name, or of the anonymous member that holds it; else -1.</summary>
    public int IndexOf(string name) => positions.GetValueOrDefault(name, -1);

    public static IEnumerable<string> NamesBroughtBy(string? name, CType type) =>
        name is not null ? [name] : (type as RecordType)?.Definition.MemberNames ?? [];
}

/// <summary>A member of a structure or union. An anonymous structure or union has no name.</summary>
internal sealed record Member(string? Name, CType Type, int Offset, int Alignment, BitField? Bits = null);

/// <summary>Where a bit field lies in the big-endian unit of bytes that starts at its member's offset.</summary>
internal sealed record BitField(int UnitSize, int BitsBefore, int Width)
{
    public int BitsAfter => (8 * UnitSize) - BitsBefore - Width;

    public long Mask => -1L >>> (64 - Width);
}
