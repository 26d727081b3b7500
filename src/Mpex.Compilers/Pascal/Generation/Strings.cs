using Mpex.Compilers.Ir;
using Mpex.Compilers.Pascal.Semantics;
using Mpex.Compilers.Pascal.Syntax;

namespace Mpex.Compilers.Pascal.Generation;

/// <summary>Text in its three forms (string, packed array of char, char), and HP's string routines.</summary>
internal static class Strings
{
    /// <summary>The room that a temporary gives to text whose limit is known only at run time.</summary>
    private const int AssumedCapacity = 4096;

    public static Characters CharactersOf(this Body body, Operand text)
    {
        var b = body.Builder;
        return text switch
        {
            Characters characters => characters,
            Constant quoted when text.Type == StandardTypes.AnyString =>
                new(body.Literal([.. quoted.Bytes, 0]), b.Int(quoted.Bytes.Length), quoted.Bytes.Length),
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

    /// <summary>A new string that holds the pieces.</summary>
    public static Place Join(this Body body, params Characters[] pieces)
    {
        var result = body.EmptyString(pieces.Sum(piece => (long)piece.Capacity));
        Array.ForEach(pieces, piece => body.Change("P_STRING_APPEND", result, piece.Address, piece.Length));
        return result;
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
        if (body.Options.ChecksRanges)
        {
            var b = body.Builder;
            var isOutside = b.Compare(Condition.GreaterOrEqualUnsigned, b.Add(position, -1), length);
            b.FailIf(
                isOutside,
                b.Module.Code("P_OUT_OF_RANGE"),
                body.Terminated("STRING INDEX"),
                position,
                b.Int(1),
                length);
        }
    }

    public static Operand? CallStringRoutine(this Body body, string name, Call call)
    {
        var b = body.Builder;
        var given = call.Values(name switch
        {
            "strlen" or "strmax" or "strltrim" or "strrtrim" => 1,
            "str" or "strinsert" or "strdelete" => 3,
            "strmove" => 5,
            _ => 2,
        });
        switch (name)
        {
            case "strlen":
                return new Computed(StandardTypes.Integer, body.Text(given[0]).Length);
            case "strmax":
                return new Computed(
                    StandardTypes.Integer,
                    body.LimitOf((StringType)body.StringVariable(given[0]).Type));
            case "strpos":
                var (text, pattern) = (body.Text(given[0]), body.Text(given[1]));
                return new Computed(
                    StandardTypes.Integer,
                    body.Runtime("P_FIND", IrType.I32, text.Address, text.Length, pattern.Address, pattern.Length));
            case "str":
                return body.Part(body.Text(given[0]), body.Integer(given[1]), body.Integer(given[2]));
            case "strltrim":
                var padded = body.Text(given[0]);
                var blanks = body.Runtime("P_LEADING_BLANKS", IrType.I32, padded.Address, padded.Length);
                return new Characters(
                    b.Add(padded.Address, blanks),
                    b.Subtract(padded.Length, blanks),
                    padded.Capacity);
            case "strrtrim":
                var whole = body.Text(given[0]);
                return whole with
                {
                    Length = body.Runtime("P_TRIMMED_LENGTH", IrType.I32, whole.Address, whole.Length),
                };
            case "strrpt":
                var (piece, count) = (body.Text(given[0]), body.Integer(given[1]));
                var repeated = body.EmptyString(count.IsConstant ? piece.Capacity * count.Constant : AssumedCapacity);
                body.Change("P_STRING_REPEAT", repeated, piece.Address, piece.Length, count);
                return repeated;
            default:
                body.CallStringProcedure(name, given);
                return null;
        }
    }

    private static void CallStringProcedure(this Body body, string name, List<Expression> given)
    {
        switch (name)
        {
            case "setstrlen":
                body.Change("P_STRING_RESIZE", body.StringVariable(given[0]), body.Integer(given[1]));
                break;
            case "strappend":
                var (target, tail) = (body.StringVariable(given[0]), body.Text(given[1]));
                body.Change("P_STRING_APPEND", target, tail.Address, tail.Length);
                break;
            case "strinsert":
                var inserted = body.CharactersOf(body.Join(body.Text(given[0])));
                body.Change(
                    "P_STRING_INSERT",
                    body.StringVariable(given[1]),
                    inserted.Address,
                    inserted.Length,
                    body.Integer(given[2]));
                break;
            case "strdelete":
                body.Runtime(
                    "P_STRING_DELETE",
                    IrType.Void,
                    body.StringVariable(given[0]).Address,
                    body.Integer(given[1]),
                    body.Integer(given[2]));
                break;
            default:
                body.Move(given);
                break;
        }
    }

    // strmove(count, source, from, target, to)
    private static void Move(this Body body, List<Expression> given)
    {
        var count = body.Integer(given[0]);
        var source = body.Part(body.Text(given[1]), body.Integer(given[2]), count);
        var (target, position) = (body.Target(given[3]), body.Integer(given[4]));
        if (target.Type is ArrayType { IsText: true })
        {
            body.Runtime(
                "P_PAD",
                IrType.Void,
                body.Part(body.CharactersOf(target), position, count).Address,
                count,
                source.Address,
                count);
        }
        else
        {
            var text = target.Type is StringType ? target : throw given[3].Mismatch("a string variable", target.Type);
            body.Change("P_STRING_OVERLAY", text, source.Address, count, position);
        }
    }

    private static Characters Part(this Body body, Characters whole, Value position, Value count) =>
        new(body.Runtime("P_PART", IrType.I32, whole.Address, whole.Length, position, count), count, whole.Capacity);

    private static Place EmptyString(this Body body, long capacity)
    {
        var result = body.Temporary(
            new StringType((int)Math.Clamp(capacity, 1, StringType.Longest)) { Name = "a string" });
        body.Builder.Store(IrType.I32, result.Address, body.Builder.Int(0));
        return result;
    }

    private static void Change(this Body body, string routine, Place text, params ReadOnlySpan<Argument> arguments) =>
        body.Runtime(routine, IrType.Void, [text.Address, body.LimitOf((StringType)text.Type), .. arguments]);
}
