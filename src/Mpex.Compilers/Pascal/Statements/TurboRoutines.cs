using Mpex.Compilers.Ir;
using Mpex.Compilers.Pascal.Lowering;
using Mpex.Compilers.Pascal.Model;
using Mpex.Compilers.Pascal.Tree;

namespace Mpex.Compilers.Pascal.Statements;

/// <summary>The everyday routines of Turbo Pascal. Several are HP's under another name.</summary>
internal static class TurboRoutines
{
    /// <summary>Gives null for a procedure.</summary>
    public static Operand? CallTurboRoutine(this Body body, string name, Call call)
    {
        switch (name)
        {
            case "length":
                return body.CallStringRoutine("strlen", call);
            case "insert" or "setlength":
                return body.CallStringRoutine(name == "insert" ? "strinsert" : "setstrlen", call);
            case "pos":
                var swapped = call with { Arguments = [.. Enumerable.Reverse(call.Arguments)] };
                return body.CallStringRoutine("strpos", swapped);
            case "concat":
                return body.Join(call.Values(1, int.MaxValue).Select(body.Text));
            case "copy":
                var parts = call.Values(3);
                return body.Clip(body.Text(parts[0]), body.Integer(parts[1]), body.Integer(parts[2]));
            case "upcase" or "lowercase":
                return body.ChangeCase(call.Values(1)[0], toUpper: name == "upcase");
            case "low" or "high":
                return body.Bound(call.Values(1)[0], isLow: name == "low");
            case "int" or "frac":
                return body.Split(call.Values(1)[0], keepsFraction: name == "frac");
            case "random":
                return call.Values(0, 1).ConvertAll(body.Integer) is [var count]
                    ? new Computed(StandardTypes.Integer, body.Runtime("P_RANDOM_BELOW", IrType.I32, count))
                    : new Computed(StandardTypes.Real, body.Runtime("P_RANDOM", IrType.F32));
            default:
                body.CallProcedure(name, call);
                return null;
        }
    }

    private static void CallProcedure(this Body body, string name, Call call)
    {
        switch (name)
        {
            case "inc" or "dec":
                body.Step(call.Values(1, 2), name == "inc" ? Op.Add : Op.Subtract);
                break;
            case "delete":
                body.Delete(call.Values(3));
                break;
            case "str":
                body.WriteToString(call.Arguments[0], call.Arguments[1].Value ?? throw call.Error("expected a string"));
                break;
            case "val":
                body.ReadNumber(call.Values(3));
                break;
            case "assign":
                body.NameFile(call.Values(2));
                break;
            case "randomize":
                call.Values(0);
                body.Runtime("P_RANDOMIZE", IrType.Void);
                break;
            case "exit":
                if (call.Values(0, 1) is [var value])
                {
                    var function = body.Routine ?? throw value.Error("only a function has a result");
                    var result = body.Target(function.Name with { Position = call.Position });
                    body.Assign(result, body.Evaluate(value), value);
                }

                body.Builder.Jump(body.End);
                break;
            default:
                call.Values(0);
                var (next, done) = body.Loops.TryPeek(out var loop)
                    ? loop
                    : throw call.Error($"'{name}' is not in a loop");
                body.Builder.Jump(name == "break" ? done : next);
                break;
        }
    }

    private static void Step(this Body body, List<Expression> given, Op op)
    {
        var variable = body.Target(given[0]);
        var step = given.Count == 1 ? new Constant(StandardTypes.Integer, 1) : body.Evaluate(given[1]);
        if (variable.Type is not (OrdinalType or LongIntType) || !step.Type.IsWhole())
        {
            throw given[0].Error("INC and DEC take an ordinal variable and an integer");
        }

        var amount = body.ValueOf(variable.Type is LongIntType ? step : body.Narrow(step));
        var sum = body.IntegerResult(op, body.ValueOf(variable), amount);
        var wide = variable.Type is OrdinalType type
            ? new OrdinalType(type.Host, int.MinValue, int.MaxValue, IrType.I32)
            : variable.Type;
        body.Assign(variable, new Computed(wide, sum.Value), given[0]);
    }

    /// <summary>As much of a part as lies within the text.</summary>
    private static Characters Clip(this Body body, Characters text, Value position, Value count)
    {
        var b = body.Builder;
        var skipped = body.Runtime("P_CLAMP", IrType.I32, b.Add(position, -1), text.Length);
        var length = body.Runtime("P_CLAMP", IrType.I32, count, b.Subtract(text.Length, skipped));
        return new Characters(b.Add(text.Address, skipped), length, text.Capacity);
    }

    private static void Delete(this Body body, List<Expression> given)
    {
        var (b, variable) = (body.Builder, body.StringVariable(given[0]));
        var whole = body.CharactersOf(variable);
        var part = body.Clip(whole, body.Integer(given[1]), body.Integer(given[2]));
        var position = b.Add(b.Subtract(part.Address, whole.Address), 1);
        body.Runtime("P_STRING_DELETE", IrType.Void, variable.Address, position, part.Length);
    }

    private static Operand ChangeCase(this Body body, Expression argument, bool toUpper)
    {
        var text = body.Evaluate(argument);
        var copy = text.Type.HoldsText()
            ? body.Join(body.CharactersOf(text))
            : throw argument.Mismatch("a string", text.Type);
        body.Runtime("P_CHANGE_CASE", IrType.Void, copy.Address, body.Builder.Int(toUpper ? 1 : 0));
        return text.Type is OrdinalType
            ? new Computed(StandardTypes.Char, body.Builder.Load(IrType.U8, copy.Address, StringType.TextOffset))
            : copy;
    }

    private static Operand Bound(this Body body, Expression argument, bool isLow)
    {
        var type = body.TypeOf(argument);
        return type switch
        {
            OrdinalType range => new Constant(range.Host, isLow ? range.Low : range.High),
            LongIntType => new Constant(type, isLow ? long.MinValue : long.MaxValue),
            ArrayType array when body.BoundsOf(array) is var (low, high) =>
                new Computed(array.Index, isLow ? low : high),
            _ => throw argument.Mismatch("an array or an ordinal type", type),
        };
    }

    private static Computed Split(this Body body, Expression argument, bool keepsFraction)
    {
        var (b, number) = (body.Builder, body.Evaluate(argument));
        var x = body.Convert(number, StandardTypes.LongReal, argument);
        var whole = body.Runtime("P_WHOLE_PART", IrType.F64, x);
        var type = number.Type as RealType ?? body.Scope.Real;
        return new Computed(type, b.Convert(keepsFraction ? b.Subtract(x, whole) : whole, type.Storage));
    }

    // val(text, number, code), where the code becomes 0 or the position of the first wrong character.
    private static void ReadNumber(this Body body, List<Expression> given)
    {
        var (b, text, target) = (body.Builder, body.Text(given[0]), body.Target(given[1]));
        var number = body.Temporary(target.Type is RealType ? StandardTypes.LongReal : StandardTypes.LongInt);
        var isReal = b.Int(target.Type is RealType ? 1 : 0);
        var code = body.Runtime("P_VAL", IrType.I32, text.Address, text.Length, number.Address, isReal);
        body.Assign(target, number, given[1]);
        body.Assign(body.Target(given[2]), new Computed(StandardTypes.Integer, code), given[2]);
    }

    private static void NameFile(this Body body, List<Expression> given)
    {
        var (file, name) = (body.Target(given[0]), body.Text(given[1]));
        var variable = file.Type is FileType ? file.Address : throw given[0].Mismatch("a file", file.Type);
        body.Runtime("P_ASSIGN", IrType.Void, variable, name.Address, name.Length);
    }
}
