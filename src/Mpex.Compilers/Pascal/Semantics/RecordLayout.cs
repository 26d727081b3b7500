using Mpex.Compilers.Common;
using Mpex.Compilers.Pascal.Model;
using Mpex.Compilers.Pascal.Tree;

namespace Mpex.Compilers.Pascal.Semantics;

/// <summary>
/// Places the fields of a record. In a packed one an ordinal takes only the bits that it needs, from the left, and does
/// not cross a word boundary: so a record can describe a word of an intrinsic, such as CALENDAR's.
/// </summary>
internal sealed class RecordLayout(bool isPacked)
{
    private readonly Dictionary<string, Field> fields = [];
    private long end;
    private int alignment = 1;

    /// <summary>The next free bit. Each variant starts from the same one.</summary>
    public long Next { get; set; }

    public void Add(Name name, PascalType type)
    {
        int width = isPacked && type is OrdinalType ordinal ? ordinal.BitsNeeded : 0;
        var field = width is > 0 and < 32 ? PlaceBits(type, width) : PlaceWhole(type);
        if (!fields.TryAdd(name.Text, field))
        {
            throw name.Error($"the record already has a field '{name.Text}'");
        }

        alignment = Math.Max(alignment, field.Bits?.UnitSize ?? type.Alignment);
        end = Math.Max(end, Next);
        PascalType.CheckSize(end / 8, name.Position);
    }

    public RecordType Finish() => new(fields, (int)(end.RoundUp(8 * alignment) / 8), alignment)
    {
        ContainsFile = fields.Values.Any(field => field.Type.ContainsFile),
    };

    private Field PlaceWhole(PascalType type)
    {
        int offset = (int)(Next.RoundUp(8 * type.Alignment) / 8);
        Next = 8 * ((long)offset + type.Size);
        return new Field(type, offset);
    }

    private Field PlaceBits(PascalType type, int width)
    {
        long first = (Next % 32) + width <= 32 ? Next : Next.RoundUp(32);
        Next = first + width;
        int unit = 8;
        while (first / unit != (Next - 1) / unit)
        {
            unit *= 2;
        }

        bool isWhole = width == unit && width == 8 * type.Size;
        return new Field(
            type,
            (int)(first / unit * unit / 8),
            isWhole ? null : new BitField(unit / 8, width),
            (int)(first % unit));
    }
}
