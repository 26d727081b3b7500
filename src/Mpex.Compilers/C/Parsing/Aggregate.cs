using Mpex.Compilers.C.Preprocessing;
using Mpex.Compilers.C.Tree;
using Mpex.Compilers.C.Types;
using Mpex.Compilers.Common;

namespace Mpex.Compilers.C.Parsing;

/// <summary>A part of the object being initialized.</summary>
internal sealed record Subobject(CType Type, int Offset, int Alignment, BitField? Bits)
{
    /// <summary>Whether the value is for this part as a whole, and not for the first scalar in it.</summary>
    public bool Takes(Expression value) => (Type, value.Type) switch
    {
        (ArrayType { Element: IntegerType element }, ArrayType text) =>
            value is StringLiteral && element.Size == text.Element.Size,
        (RecordType record, RecordType given) => record.Definition == given.Definition,
        _ => Type.IsScalar,
    };
}

/// <summary>An initializer's place among the elements of an array or the members of a record.</summary>
/// <param name="whole">The array or record.</param>
/// <param name="isWhole">Whether it has itself as its only part, as a scalar or a string in braces does.</param>
internal sealed class Aggregate(Subobject whole, bool isWhole)
{
    public Subobject Whole => whole;

    public int Index { get; set; }

    public int Stride => (whole.Type as ArrayType)?.Element.Size ?? 0;

    /// <summary>The part reached; null past the last.</summary>
    public Subobject? Current => whole.Type switch
    {
        _ when isWhole => Index == 0 ? whole : null,
        ArrayType array when Index < Length(array) =>
            new(array.Element, whole.Offset + (Index * Stride), Math.Min(whole.Alignment, array.Alignment), null),
        RecordType { Definition.Members: var members } when Index < members.Count => Part(members[Index]),
        _ => null,
    };

    public void Advance() => Index = whole.Type is RecordType { Definition.IsUnion: true } ? int.MaxValue : Index + 1;

    /// <summary>Moves to a member. If the name lies within an anonymous member, moves to that and returns it.</summary>
    public Subobject? SeekMember(Token name)
    {
        var record = (whole.Type as RecordType)?.Definition;
        Index = record?.IndexOf(name.Text) ?? -1;
        if (record is null || Index < 0)
        {
            throw new SourceErrorException(name.Position, $"'{whole.Type}' has no member '{name.Text}'");
        }

        return record.Members[Index].Name is null ? Current : null;
    }

    public int SeekElement(IntegerConstant index) =>
        whole.Type is ArrayType array && !isWhole && index.Value >= 0 && index.Value < Length(array)
            ? Index = (int)index.Value
            : throw new SourceErrorException(index.Position, $"'{whole.Type}' has no element {index.Value}");

    private int Length(ArrayType array) => array.Length ?? ((CLimits.ObjectSize - whole.Offset) / Math.Max(Stride, 1));

    private Subobject Part(Member member) =>
        new(member.Type, whole.Offset + member.Offset, Math.Min(whole.Alignment, member.Alignment), member.Bits);
}
