using Mpex.Compilers.Ir;
using Mpex.Compilers.Pascal.Model;
using Mpex.Compilers.Pascal.Tree;

namespace Mpex.Compilers.Pascal.Lowering;

/// <summary>Text in its three forms (string, packed array of char, char).</summary>
internal static class Strings
{
    /// <summary>The room that a temporary gives to text whose limit is known only at run time.</summary>
    public const int AssumedCapacity = 4096;

    public static Characters CharactersOf(this Body body, Operand text)
    {
        var b = body.Builder;
        return text switch
        {
            Characters characters => characters,
            Constant quoted when text.Type == StandardTypes.AnyString =>
                new(
                    body.Literal(quoted, () => [.. quoted.Bytes, 0]),
                    b.Int(quoted.Bytes.Length),
                    quoted.Bytes.Length),
            { Type: StringType type } when body.ValueOf(text) is var address =>
                new(
                    b.Add(address, StringType.TextOffset),
                    b.Load(IrType.I32, address),
                    type.Limit is null ? type.MaxLength : AssumedCapacity),
            { Type: ArrayType array } =>
                new(body.ValueOf(text), body.CountOf(array), array.Bounds is null ? array.Size : AssumedCapacity),
            _ => new(body.InMemory(text).Address, b.Int(1), 1),
        };
    }

    public static Characters Text(this Body body, Expression expression) =>
        body.Evaluate(expression) is var text && text.Type.HoldsText()
            ? body.CharactersOf(text)
            : throw expression.Mismatch("a string", text.Type);

    public static Place StringVariable(this Body body, Expression expression) =>
        body.Target(expression) is var variable && variable.Type is StringType
            ? variable
            : throw expression.Mismatch("a string variable", variable.Type);

    /// <summary>A new string that holds the pieces. Each is copied before the next one is evaluated.</summary>
    public static Place Join(this Body body, params IEnumerable<Characters> pieces)
    {
        var b = body.Builder;
        var slot = b.NewSlot(0, 4);
        b.Store(IrType.I32, b.AddressOf(slot), b.Int(0));
        long capacity = 0;
        foreach (var piece in pieces)
        {
            capacity = Math.Clamp(capacity + piece.Capacity, 1, StringType.Longest);
            Argument[] target = [b.AddressOf(slot), b.Int((int)capacity)];
            body.Runtime("P_STRING_APPEND", IrType.Void, [.. target, piece.Address, piece.Length]);
        }

        var type = new StringType((int)capacity) { Name = "a string" };
        slot.Size = type.Size;
        return new Place(type, b.AddressOf(slot)) { IsVariable = false };
    }

    public static void AssignText(this Body body, Place target, Operand value, Expression where)
    {
        int? room = target.Type switch
        {
            StringType { Limit: null } type => type.MaxLength,
            ArrayType { Bounds: null } array => array.Size,
            _ => null,
        };
        var text = body.CharactersOf(value);
        bool isLengthFixed =
            value is Constant { Type: not StringType { MaxLength: > 0 } } or { Type: ArrayType { Bounds: null } };
        if (isLengthFixed && text.Capacity > room)
        {
            throw where.Error($"these {text.Capacity} characters do not fit in {room}");
        }

        if (target.Type is StringType)
        {
            body.Change("P_STRING_SET", target, text.Address, text.Length);
        }
        else
        {
            body.Runtime("P_PAD", IrType.Void, target.Address, body.SizeOf(target.Type), text.Address, text.Length);
        }
    }

    /// <summary>
    /// Below, at or above zero. Beside a packed array, the shorter text counts as padded with blanks.
    /// </summary>
    public static Value CompareText(this Body body, Operand x, Operand y)
    {
        var (left, right) = (body.CharactersOf(x), body.CharactersOf(y));
        var pads = body.Builder.Int(x.Type is ArrayType || y.Type is ArrayType ? 1 : 0);
        return body.Runtime("P_COMPARE", IrType.I32, left.Address, left.Length, right.Address, right.Length, pads);
    }

    public static void CheckPosition(this Body body, Value position, Value length)
    {
        if (body.Settings.ChecksRanges)
        {
            var b = body.Builder;
            var isOutside = b.Compare(Condition.GreaterOrEqualUnsigned, b.Add(position, -1), length);
            b.FailIf(
                isOutside,
                b.Module.Code("P_OUT_OF_RANGE"),
                body.Builder.Terminated("STRING INDEX"),
                position,
                b.Int(1),
                length);
        }
    }

    /// <summary>Calls a routine that changes a string, and that needs to know its limit.</summary>
    public static void Change(this Body body, string routine, Place text, params ReadOnlySpan<Argument> arguments) =>
        body.Runtime(routine, IrType.Void, [text.Address, body.LimitOf((StringType)text.Type), .. arguments]);
}
