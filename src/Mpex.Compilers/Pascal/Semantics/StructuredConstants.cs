using System.Buffers.Binary;
using Mpex.Compilers.Pascal.Model;
using Mpex.Compilers.Pascal.Tree;

namespace Mpex.Compilers.Pascal.Semantics;

/// <summary>The images of structured constants: a type's name, then its values in brackets.</summary>
internal sealed class StructuredConstants(ConstantEvaluator constants)
{
    /// <summary>Turbo Pascal's constant with a type before it.</summary>
    public Constant Evaluate(Expression expression, PascalType type) => type switch
    {
        OrdinalType ordinal => new Constant(type, constants.Ordinal(expression, ordinal)),
        { ContainsFile: true } => throw expression.Error($"there are no constants of type {type}"),
        { IsScalar: false } => new Constant(type) { Bytes = Image(expression, type) },
        _ => constants.Evaluate(expression) switch
        {
            var value when type is RealType && value.Type.IsNumeric() => new Constant(type, Real: value.Number),
            var value when type is LongIntType && value.Type.IsWhole() => new Constant(type, value.Ordinal),
            var value => throw expression.Mismatch(type, value.Type),
        },
    };

    public Constant Construct(Brackets constructor, PascalType type) => type switch
    {
        SetType set => constants.SetOf(constructor, set),
        { ContainsFile: true } or { Size: > StringType.Longest } or not (ArrayType or RecordType or StringType) =>
            throw constructor.Error($"there are no constants of type {type}"),
        RecordType record => new Constant(type) { Bytes = RecordImage(constructor, record) },
        ArrayType { IsText: false } array => new Constant(type) { Bytes = ArrayImage(constructor, array) },
        _ => new Constant(type) { Bytes = TextImage(constructor, type) },
    };

    private byte[] RecordImage(Brackets constructor, RecordType record)
    {
        var bytes = new byte[record.Size];
        foreach (var element in constructor.Elements)
        {
            var field = record.Fields.GetValueOrDefault(element.Field?.Text ?? "")
                ?? throw (element.Field ?? element.Value).Error($"expected a field of {record}, a colon and a value");
            Put(Image(element.Value, field.Type), field.Bits, bytes, (8 * field.Offset) + field.FirstBit);
        }

        return bytes;
    }

    private byte[] ArrayImage(Brackets constructor, ArrayType array)
    {
        var counts = constructor.Elements.ConvertAll(CountOf);
        if (counts.Sum() != array.Index.High - array.Index.Low + 1)
        {
            throw constructor.Error($"a constant of type {array} needs one value for each element");
        }

        var bytes = new byte[array.Size];
        int bit = 0;
        foreach (var (element, count) in constructor.Elements.Zip(counts))
        {
            byte[] image = Image(element.Value, array.Element);
            for (int i = 0; i < count; i++, bit += array.Bits?.Width ?? (8 * image.Length))
            {
                Put(image, array.Bits, bytes, bit);
            }
        }

        return bytes;
    }

    // One byte too many is enough to have the text refused.
    private byte[] TextImage(Brackets constructor, PascalType type)
    {
        var pieces = constructor.Elements.SelectMany(
            element => Enumerable.Repeat(QuotedText(element.Value), (int)CountOf(element)));
        return Fit([.. pieces.SelectMany(piece => piece).Take(type.Size + 1)], type, constructor);
    }

    private long CountOf(Element element) =>
        element.Count is null ? 1 : constants.Ordinal(element.Count, StandardTypes.Bit16);

    /// <summary>Puts an image, or for a bit field its last bits, at a bit of a larger image.</summary>
    private static void Put(byte[] image, BitField? field, byte[] whole, int at)
    {
        if (field is not { Width: var width })
        {
            image.CopyTo(whole, at / 8);
            return;
        }

        for (int from = (8 * image.Length) - width; from < 8 * image.Length; from++, at++)
        {
            whole[at / 8] |= (byte)(((image[from / 8] << (from % 8)) & 0x80) >> (at % 8));
        }
    }

    private byte[] QuotedText(Expression expression) =>
        constants.Evaluate(expression) is var text && text.IsQuoted
            ? text.Text
            : throw expression.Mismatch("a string", text.Type);

    private static byte[] Fit(byte[] text, PascalType type, Expression where)
    {
        int room = type is StringType counted ? counted.MaxLength : type.Size;
        var bytes = new byte[type.Size];
        Array.Fill(bytes, (byte)' ');
        (text.Length <= room ? text : throw where.Error($"this string is longer than {room} characters"))
            .CopyTo(bytes, type is StringType ? StringType.TextOffset : 0);
        if (type is StringType)
        {
            BinaryPrimitives.WriteInt32BigEndian(bytes, text.Length);
        }

        return bytes;
    }

    /// <summary>The bytes that a variable of the type has when it holds the constant.</summary>
    private byte[] Image(Expression expression, PascalType type)
    {
        if (type is SetType set && expression is Brackets { Prefix: null } members)
        {
            return constants.SetOf(members, set).Bytes;
        }

        if (expression is Components components && type is ArrayType or RecordType)
        {
            return Construct(new Brackets(components.Position, null, components.Elements), type).Bytes;
        }

        var value = constants.Evaluate(expression);
        if (!type.IsScalar)
        {
            return value.Type == type ? value.Bytes
                : type.HoldsText() && value.IsQuoted ? Fit(value.Text, type, expression)
                : throw expression.Mismatch(type, value.Type);
        }

        var bytes = new byte[8];
        BinaryPrimitives.WriteInt64BigEndian(bytes, type switch
        {
            OrdinalType ordinal => constants.Ordinal(expression, ordinal),
            LongIntType when value.Type.IsWhole() => value.Ordinal,
            RealType { Size: 4 } when value.Type.IsNumeric() => BitConverter.SingleToInt32Bits((float)value.Number),
            RealType when value.Type.IsNumeric() => BitConverter.DoubleToInt64Bits(value.Number),
            PointerType when value.Type is PointerType => 0,
            _ => throw expression.Mismatch(type, value.Type),
        });
        return bytes[^type.Size..];
    }
}
