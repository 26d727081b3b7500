using Mpex.Compilers.Ir;
using Mpex.Compilers.Pascal.Model;

namespace Mpex.Compilers.Pascal.Lowering;

/// <summary>Loads and stores of scalars, which in a packed structure may be a few bits of a larger unit.</summary>
internal static class BitFields
{
    public static Value Load(this Body body, Place place)
    {
        var b = body.Builder;
        if (place.Bits is not var (field, position))
        {
            return b.Load(place.Type.Storage, place.Address);
        }

        var atLeft = b.Binary(
            Op.ShiftLeft,
            b.Load(field.Unit, place.Address),
            b.Add(position, 32 - (8 * field.UnitSize)));
        return b.Binary(
            place.Type is OrdinalType { Low: < 0 } ? Op.ShiftRight : Op.ShiftRightUnsigned,
            atLeft,
            32 - field.Width);
    }

    public static void Store(this Body body, Place place, Value value)
    {
        var b = body.Builder;
        if (place.Bits is not var (field, position))
        {
            b.Store(place.Type.Storage, place.Address, value);
            return;
        }

        var shift = b.Subtract(b.Int((8 * field.UnitSize) - field.Width), position);
        var mask = b.Binary(Op.ShiftLeft, b.Int((int)((1L << field.Width) - 1)), shift);
        var kept = b.Binary(Op.And, b.Load(field.Unit, place.Address), b.Unary(Op.Not, mask));
        b.Store(
            field.Unit,
            place.Address,
            b.Binary(Op.Or, kept, b.Binary(Op.And, b.Binary(Op.ShiftLeft, value, shift), mask)));
    }

    public static Place FieldOf(this Body body, Place record, Field field) =>
        new(field.Type, body.Builder.Add(record.Address, field.Offset))
        {
            IsVariable = record.IsVariable,
            Bits = field.Bits is { } bits ? (bits, body.Builder.Int(field.FirstBit)) : null,
        };

    /// <summary>The element that has so many before it.</summary>
    public static Place ElementAt(this Body body, Place array, Value count)
    {
        var (b, type) = (body.Builder, (ArrayType)array.Type);
        if (type.Bits is not { } bits)
        {
            return new Place(type.Element, b.Add(array.Address, b.Multiply(count, body.SizeOf(type.Element))))
            {
                IsVariable = array.IsVariable,
            };
        }

        var bit = b.Multiply(count, bits.Width);
        return new Place(type.Element, b.Add(array.Address, b.Binary(Op.ShiftRightUnsigned, bit, 3)))
        {
            IsVariable = array.IsVariable,
            Bits = (bits, bits.Width < 8 ? b.Binary(Op.And, bit, 7) : b.Int(0)),
        };
    }
}
