using System.Numerics;
using Mpex.Compilers.Cobol.Model;
using Mpex.Compilers.Common;

namespace Mpex.Compilers.Cobol.Parsing;

/// <summary>Gives the items of a record their offsets and sizes, and checks that their clauses agree.</summary>
internal sealed class RecordLayout(SourceProgram program, Diagnostics diagnostics)
{
    public static Picture IndexPicture => Picture.Integer(9, isSigned: true);

    public void Arrange(DataItem record)
    {
        Place(record, 0);
        record.Area.Size = Math.Max(record.Area.Size, Extent(record));
    }

    private static int Extent(DataItem item) => item.Size * (item.Occurs?.Maximum ?? 1);

    /// <summary>Returns the alignment that the synchronized items within it need.</summary>
    private int Place(DataItem item, int offset)
    {
        item.IsFaulty = item.IsFaulty || !diagnostics.Attempt(() => Check(item));
        int alignment = 1;
        if (item.Children.Count == 0)
        {
            item.Size = SizeOf(item);
            bool isAligned = item is { IsSynchronized: true, Usage: Usage.Binary or Usage.Index, Redefines: null };
            alignment = isAligned ? Math.Min(item.Size, program.Settings.SyncAlignment) : 1;
            item.Offset = offset.RoundUp(alignment);
        }
        else
        {
            item.Offset = offset;
            alignment = PlaceChildren(item);
            item.Size = item.Occurs is null ? item.Size : item.Size.RoundUp(alignment);
        }

        if (item.Offset + ((long)item.Size * (item.Occurs?.Maximum ?? 1)) > CobolLimits.ItemSize)
        {
            throw diagnostics.Fatal(
                item.Position,
                $"{item.Name} makes its record larger than {CobolLimits.ItemSize} bytes");
        }

        return alignment;
    }

    private int PlaceChildren(DataItem group)
    {
        int end = group.Offset;
        int alignment = 1;
        foreach (var child in group.Children)
        {
            if (group.VariableTable is { } table && child.Redefines is null)
            {
                diagnostics.Error(child.Position, $"{child.Name} cannot follow {table.Name}, whose size varies");
            }

            alignment = Math.Max(alignment, Place(child, child.Redefines?.Offset ?? end));
            end = Math.Max(end, child.Offset + Extent(child));
            group.VariableTable = child.Occurs?.DependingOn is null ? child.VariableTable : child;
            if (child.Redefines is { IsFaulty: false } original && Extent(child) > Extent(original))
            {
                diagnostics.Error(child.Position, $"{child.Name} is larger than {original.Name}, which it redefines");
            }
        }

        group.Size = end - group.Offset;
        return alignment;
    }

    private static int SizeOf(DataItem item) => (item.Picture, item.Usage) switch
    {
        (null, _) => 1,
        ({ Digits: var digits }, Usage.Binary or Usage.Index) => digits <= 4 ? 2 : digits <= 9 ? 4 : 8,
        ({ Digits: var digits }, Usage.Packed) => (digits / 2) + 1,
        ({ Category: Category.Numeric, IsSigned: true } picture, _) when item.Sign.IsSeparate => picture.Size + 1,
        (var picture, _) => picture.Size,
    };

    private void Check(DataItem item)
    {
        if (item.Children.Count == 0 && item.Usage == Usage.Index)
        {
            item.Picture = IndexPicture;
        }

        if (item is { IsBlankWhenZero: true, Usage: Usage.Display, Picture: { Category: Category.Numeric } plain })
        {
            item.Picture = plain with { Category = Category.NumericEdited, Mask = new string('9', plain.Digits) };
        }

        string? problem = item switch
        {
            { Children.Count: > 0, Picture: not null } => "has items below it, so it cannot have a PICTURE",
            { Children.Count: 0, Picture: null } => "needs a PICTURE, or items below it",
            { Usage: not Usage.Display, Category: not (Category.Numeric or Category.Group) } =>
                "needs a numeric PICTURE for its USAGE",
            { IsJustified: true, Category: not (Category.Alphabetic or Category.Alphanumeric) } =>
                "cannot be JUSTIFIED",
            { IsBlankWhenZero: true, Category: not Category.NumericEdited } => "cannot be BLANK WHEN ZERO",
            { Occurs.DependingOn: not null, Tables.Count: > 1 } => "is within a table, so its size cannot vary",
            { Category: Category.Numeric, Value: TextLiteral { IsRepeated: false } } =>
                "is numeric, so its VALUE must be a number",
            { Value: not null, Area.ExternalName: not null } => "is EXTERNAL, so it cannot have a VALUE",
            { Category: Category.Numeric, Value: NumberLiteral { Unscaled: < 0 }, Picture.IsSigned: false } =>
                "has no S in its PICTURE, so its VALUE cannot be negative",
            _ => null,
        };
        if (problem is not null)
        {
            throw item.Error($"{item.Name} {problem}");
        }

        if (item is { Value: { } value, Picture: { } picture } && !Fits(value, picture))
        {
            diagnostics.Warning(value.Position, $"this VALUE does not fit in {item.Name}, and is cut");
        }
    }

    private static bool Fits(Expression value, Picture picture)
    {
        if (value is not NumberLiteral number || picture.Digits == 0)
        {
            return value is not TextLiteral { IsRepeated: false } text || text.Bytes.Length <= picture.Size;
        }

        var scaled = BigInteger.Abs(number.Unscaled) * BigInteger.Pow(10, CobolLimits.Digits + picture.Scale);
        var (stored, lost) = BigInteger.DivRem(scaled, BigInteger.Pow(10, CobolLimits.Digits + number.Scale));
        return lost.IsZero && stored < BigInteger.Pow(10, picture.Digits);
    }
}
