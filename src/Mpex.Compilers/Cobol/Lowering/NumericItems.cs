using System.Numerics;
using Mpex.Compilers.Cobol.Model;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Cobol.Lowering;

/// <summary>
/// Reads and writes numeric and numeric edited items. The run-time library serves all but aligned binary ones.
/// </summary>
internal sealed class NumericItems(ProcedureContext context) : ProcedurePart(context)
{
    /// <summary>The word that describes an item to sysfiles/cobol/numeric.c.</summary>
    public static int FormatOf(DataItem item)
    {
        int flags = !item.Picture!.IsSigned ? 0 : 1 | (item.Sign.IsLeading ? 2 : 0) | (item.Sign.IsSeparate ? 4 : 0);
        int usage = (int)(item.Usage == Usage.Index ? Usage.Binary : item.Usage);
        return item.Size | (flags << 8) | (usage << 12);
    }

    public static IrType BinaryType(DataItem item) =>
        item.Size == 8 ? IrType.I64 : item.Size == 4 ? IrType.I32 : item.Picture!.IsSigned ? IrType.I16 : IrType.U16;

    public Number Load(Field field)
    {
        var item = field.Item!;
        var picture = item.Picture!;
        if (picture.Category == Category.NumericEdited)
        {
            var shown = Runtime.Call("DEEDIT", IrType.I64, field.Address, Mask(item));
            return new Number(shown, picture.Scale, Arithmetic.Ten(picture.Digits) - 1);
        }

        // A binary item may hold more than its picture says, when an intrinsic or another language has set it.
        var bound = item.Usage switch
        {
            Usage.Binary or Usage.Index =>
                item.Size == 2 ? ushort.MaxValue : item.Size == 4 ? int.MaxValue : new BigInteger(long.MaxValue),
            _ => Arithmetic.Ten(picture.Digits) - 1,
        };
        var type = Arithmetic.TypeFor(bound);
        var value = IsAlignedBinary(field)
            ? Builder.Load(BinaryType(item), field.Address)
            : Runtime.Call(type == IrType.I32 ? "GET" : "GET_LONG", type, field.Address, Int(FormatOf(item)));
        return new Number(value, picture.Scale, bound);
    }

    public void Store(Number number, Field field, bool isRounded = false, Block? onSizeError = null)
    {
        var item = field.Item!;
        var picture = item.Picture!;
        var value = Arithmetic.Fit(number, picture.Scale, picture.Digits, isRounded, onSizeError);
        if (picture.Category == Category.NumericEdited)
        {
            Runtime.Call("EDIT", field.Address, Mask(item), Builder.Convert(value, IrType.I64));
        }
        else if (IsAlignedBinary(field))
        {
            var stored = picture.IsSigned ? value : Magnitude(value);
            Builder.Store(BinaryType(item), field.Address, Builder.Convert(stored, BinaryType(item).Widened()));
        }
        else
        {
            Put(field.Address, FormatOf(item), value);
        }
    }

    public void StoreWord(Value word, Reference target) => Store(Arithmetic.OfWord(word), Storage.Locate(target));

    /// <summary>Writes all of a value's bytes, whatever the picture's digits, as for the result of a call.</summary>
    public void StoreUncut(Value value, Field field)
    {
        var item = field.Item!;
        if (IsAlignedBinary(field))
        {
            Builder.Store(BinaryType(item), field.Address, Builder.Convert(value, BinaryType(item).Widened()));
        }
        else
        {
            Put(field.Address, FormatOf(item), value);
        }
    }

    /// <summary>A number as unsigned digits in scratch memory.</summary>
    public Text Digits(Number number, int scale, int digits)
    {
        var address = Runtime.Scratch(digits);
        Put(address, digits, Arithmetic.Fit(number, scale, digits));
        return new Text(address, Int(digits));
    }

    private void Put(Value address, int format, Value value) =>
        Runtime.Call(value.Type == IrType.I32 ? "PUT" : "PUT_LONG", address, Int(format), value);

    private Value Magnitude(Value value) =>
        Builder.Choose(
            Builder.Compare(Condition.Less, value, 0),
            value.Type,
            () => Builder.Unary(Op.Negate, value),
            () => value);

    private static bool IsAlignedBinary(Field field) =>
        field.Item is { Usage: Usage.Binary or Usage.Index } item && field.Alignment >= Math.Min(item.Size, 4);

    // The struct mask of sysfiles/cobol/edit.c.
    private Value Mask(DataItem item)
    {
        var picture = item.Picture!;
        string header =
            $"{Program.DecimalPoint}{Program.Currency}{picture.Floating}{(item.IsBlankWhenZero ? 'B' : ' ')}";
        return Runtime.Literal([.. $"{header}{picture.Mask}\0".Select(c => (byte)c)]).Address;
    }
}
