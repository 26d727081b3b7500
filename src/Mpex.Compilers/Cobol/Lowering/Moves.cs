using Mpex.Compilers.Cobol.Model;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Cobol.Lowering;

/// <summary>The rules of MOVE, by which every statement gives an item a value.</summary>
internal sealed class Moves(ProcedureContext context) : ProcedurePart(context)
{
    public void Move(Expression source, Reference target) =>
        Move(Storage.Fix(source), Storage.Locate(target, isReceiving: true));

    public void Move(Expression source, Field target)
    {
        source = Storage.Fix(source);
        if (source.Category == Category.Group || target.Category == Category.Group)
        {
            Copy(BytesOf(source), target.Text, target.Item is { IsJustified: true });
        }
        else if (target.Category is Category.Numeric or Category.NumericEdited)
        {
            MoveNumber(source, target);
        }
        else if (target.Item is { Picture: { Category: Category.AlphanumericEdited } picture })
        {
            var text = TextOf(source);
            Runtime.Call(
                "EDIT_TEXT",
                target.Address,
                Builder.Terminated(picture.Mask),
                text.Address,
                text.Length,
                Flag(text.IsRepeated));
        }
        else if (source.Category == Category.Numeric && target.Category == Category.Alphabetic)
        {
            throw source.Error($"a number cannot be moved to {target.Description}, which is alphabetic");
        }
        else
        {
            Copy(TextOf(source), target.Text, target.Item is { IsJustified: true });
        }
    }

    /// <summary>Copies characters, and cuts them or adds blanks to suit the target.</summary>
    public void Copy(Text source, Text target, bool isJustified = false)
    {
        if (source.IsRepeated)
        {
            Runtime.Call("FILL", target.Address, target.Length, source.Address, source.Length);
        }
        else if (source.Length.IsConstant && target.Length is { IsConstant: true, Constant: <= 2 }
            && source.Length.Constant == target.Length.Constant)
        {
            Builder.Copy(target.Address, source.Address, target.Length);
        }
        else
        {
            Runtime.Call(
                isJustified ? "MOVE_RIGHT" : "MOVE",
                target.Address,
                target.Length,
                source.Address,
                source.Length);
        }
    }

    /// <summary>An operand as it is in memory.</summary>
    public Text BytesOf(Expression operand) => Storage.Fix(operand) switch
    {
        Field field => field.Text,
        TextValue known => known.Text,
        TextLiteral literal => Runtime.Literal(literal.Bytes) with { IsRepeated = literal.IsRepeated },
        NumberLiteral literal => Runtime.Literal(literal.Characters),
        ClockReading clock => Context.Functions.Read(clock.Format),
        FunctionCall { IsNumeric: false } call => Context.Functions.TextOf(call),
        _ => throw operand.Error("a computed number cannot be used as characters; move it to a numeric item first"),
    };

    /// <summary>An operand as characters: a numeric item gives its digits, without a sign.</summary>
    public Text TextOf(Expression operand)
    {
        if (Storage.Fix(operand) is not Field { Category: Category.Numeric, Item: { Picture: { } picture } item } field)
        {
            return BytesOf(operand);
        }

        if (item.Usage == Usage.Display && picture is { IsSigned: false, Scale: >= 0 })
        {
            return field.Text;
        }

        return Numbers.Digits(
            Numbers.Load(field),
            Math.Max(picture.Scale, 0),
            picture.Digits + Math.Max(-picture.Scale, 0));
    }

    private void MoveNumber(Expression source, Field target)
    {
        var picture = target.Item!.Picture!;
        switch (source)
        {
            case { IsNumeric: true }:
                Numbers.Store(Arithmetic.Evaluate(source), target);
                break;
            case Field { Category: Category.NumericEdited } edited:
                Numbers.Store(Numbers.Load(edited), target);
                break;
            case { Category: Category.Alphabetic or Category.AlphanumericEdited }:
                throw source.Error(
                    $"{source.Description} holds letters, so it cannot be moved to {target.Description}");
            case TextLiteral { IsRepeated: true } pattern when !pattern.Bytes.All(b => char.IsAsciiDigit((char)b)):
                Copy(BytesOf(pattern), target.Text);
                break;
            case TextLiteral { IsRepeated: true } pattern:
                string digits = string.Concat(
                    Enumerable.Range(0, picture.Digits).Select(i => (char)pattern.Bytes[i % pattern.Bytes.Length]));
                Numbers.Store(Arithmetic.Constant(long.Parse(digits), picture.Scale), target);
                break;
            default:
                Numbers.Store(Context.Functions.Parse(BytesOf(source)), target);
                break;
        }
    }
}
