using Mpex.Compilers.Ir;
using Mpex.Compilers.Pascal.Lowering;
using Mpex.Compilers.Pascal.Model;
using Mpex.Compilers.Pascal.Tree;

namespace Mpex.Compilers.Pascal.Statements;

/// <summary>HP's string routines.</summary>
internal static class StringRoutines
{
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
                long room = count.IsConstant ? piece.Capacity * count.Constant : Strings.AssumedCapacity;
                var repeated = body.EmptyString(room);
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
}
