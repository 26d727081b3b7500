using Mpex.Compilers.Ir;
using Mpex.Compilers.Pascal.Lowering;
using Mpex.Compilers.Pascal.Model;
using Mpex.Compilers.Pascal.Tree;

namespace Mpex.Compilers.Pascal.Statements;

/// <summary>The predeclared routines for numbers, ordinals, the heap and arrays.</summary>
internal static class StandardRoutines
{
    private const double IntegerLimit = 2147483648.0;

    /// <summary>Gives null for a procedure.</summary>
    public static Operand? CallPredeclared(this Body body, string name, Call call)
    {
        if (PredeclaredNames.Functions.Contains(name))
        {
            return call.Values(name == "ccode" ? 0 : 1) is [var argument]
                ? body.Function(name, argument, call)
                : new Computed(StandardTypes.Integer, body.Runtime("CCODE", IrType.I32));
        }

        if (PredeclaredNames.TurboRoutines.Contains(name) || (name == "str" && call.Arguments.Count == 2))
        {
            return body.CallTurboRoutine(name, call);
        }

        if (PredeclaredNames.StringRoutines.Contains(name))
        {
            return body.CallStringRoutine(name, call);
        }

        if (PredeclaredNames.FileRoutines.Contains(name))
        {
            return body.CallFileRoutine(name, call);
        }

        if (PredeclaredNames.Transfers.Contains(name))
        {
            body.Transfer(name, call);
        }
        else
        {
            body.Procedure(name, call);
        }

        return null;
    }

    private static Computed Function(this Body body, string name, Expression argument, Call call)
    {
        var b = body.Builder;
        switch (name)
        {
            case "sizeof":
                return new Computed(StandardTypes.Integer, body.SizeOf(body.TypeOf(argument)));
            case "addr" or "baddress" or "waddress":
                var address = argument is Name routine && body.Scope.Find(routine) is Routine { Parent: null } found
                    ? b.AddressOf(b.Module.Code(found.LinkName))
                    : body.Addressable(argument).Address;
                return new Computed(name == "addr" ? StandardTypes.AnyPointer : StandardTypes.Integer, address);
            case "hex" or "octal" or "binary":
                var digits = body.Text(argument);
                var radix = b.Int(name == "hex" ? 16 : name == "octal" ? 8 : 2);
                return new Computed(
                    StandardTypes.Integer,
                    body.Runtime("P_DIGITS", IrType.I32, digits.Address, digits.Length, radix));
            case "ord" or "chr" or "succ" or "pred" or "odd":
                return body.OrdinalFunction(name, body.Evaluate(argument), argument);
            default:
                var x = body.Evaluate(argument);
                return x.Type.IsNumeric()
                    ? body.NumericFunction(name, x, call)
                    : throw argument.Mismatch("a number", x.Type);
        }
    }

    private static Computed OrdinalFunction(this Body body, string name, Operand x, Expression where)
    {
        var b = body.Builder;
        if (x.Type.IsWhole() && name is "odd" or "succ" or "pred")
        {
            return name == "odd"
                ? new Computed(StandardTypes.Boolean, b.Binary(Op.And, b.Convert(body.ValueOf(x), IrType.I32), 1))
                : body.IntegerResult(name == "succ" ? Op.Add : Op.Subtract, body.ValueOf(x), b.Int(1));
        }

        x = body.Narrow(x);
        if (x.Type is not OrdinalType type || (name is "chr" or "odd" && !type.IsInteger()))
        {
            throw where.Mismatch(name is "chr" or "odd" ? "integer" : "an ordinal value", x.Type);
        }

        var value = body.ValueOf(x);
        Computed Checked(OrdinalType host, long shift)
        {
            var reach = new OrdinalType(host, type.Low + shift, type.High + shift, IrType.I32);
            return new Computed(host, body.Convert(new Computed(reach, b.Add(value, shift)), host, where));
        }

        return name switch
        {
            "ord" when type.IsInteger() => new Computed(type, value),
            "ord" => new Computed(
                new OrdinalType(StandardTypes.Integer, type.Low, type.High, IrType.I32) { Name = "integer" },
                value),
            "chr" => Checked(StandardTypes.Char, 0),
            _ => Checked(type.Host, name == "succ" ? 1 : -1),
        };
    }

    private static Computed NumericFunction(this Body body, string name, Operand operand, Expression where)
    {
        var b = body.Builder;
        if (operand.Type.IsWhole() && name is "abs" or "sqr")
        {
            var n = body.ValueOf(operand);
            Value Negated() => body.IntegerResult(Op.Subtract, b.Int(0), n).Value;
            return name == "sqr"
                ? body.IntegerResult(Op.Multiply, n, n)
                : new Computed(
                    operand.Type as LongIntType ?? (PascalType)StandardTypes.Integer,
                    b.Choose(b.Compare(Condition.Less, n, 0), n.Type, Negated, () => n));
        }

        var type = operand.Type as RealType ?? body.Scope.Real;
        if (name is "trunc" or "round")
        {
            return new Computed(
                StandardTypes.Integer,
                body.ToInteger(body.Convert(operand, StandardTypes.LongReal, where), name == "round"));
        }

        var x = body.Convert(operand, type, where);
        if (name is "sqrt" or "ln")
        {
            bool isRoot = name == "sqrt";
            body.FailIf(
                b.Compare(isRoot ? Condition.Less : Condition.LessOrEqual, x, 0),
                isRoot ? "SQRT OF A NEGATIVE NUMBER" : "LN OF ZERO OR OF A NEGATIVE NUMBER");
        }

        return new Computed(type, name switch
        {
            "abs" => b.Unary(Op.Absolute, x),
            "sqr" => b.Multiply(x, x),
            "sqrt" => b.Unary(Op.SquareRoot, x),
            _ => b.Convert(
                body.Runtime($"P_{name.ToUpperInvariant()}", IrType.F64, b.Convert(x, IrType.F64)),
                type.Storage),
        });
    }

    private static Value ToInteger(this Body body, Value x, bool rounds)
    {
        var b = body.Builder;
        if (rounds)
        {
            x = b.Add(x, b.Select(b.Compare(Condition.Less, x, 0), b.Real(IrType.F64, -0.5), b.Real(IrType.F64, 0.5)));
        }

        var fits = b.Compare(
            Condition.Less,
            b.Unary(Op.Absolute, b.Add(x, b.Real(IrType.F64, 0.5))),
            b.Real(IrType.F64, IntegerLimit + 0.5));
        body.FailIf(b.IsFalse(fits), "REAL NUMBER TOO LARGE FOR AN INTEGER");
        return b.Convert(x, IrType.I32);
    }

    private static void Procedure(this Body body, string name, Call call)
    {
        var b = body.Builder;
        switch (name)
        {
            case "new" or "dispose":
                // Tag values may follow. A record always gets the room of its longest variant.
                var given = call.Values(1, int.MaxValue);
                given.Skip(1).ToList().ForEach(tag => body.Constants.Evaluate(tag));
                var pointer = name == "new" ? body.Target(given[0]) : body.Evaluate(given[0]);
                var target = (pointer.Type as PointerType)?.Target
                    ?? throw given[0].Mismatch("a pointer", pointer.Type);
                if (name == "new")
                {
                    b.Store(
                        IrType.I32,
                        ((Place)pointer).Address,
                        body.Runtime("P_NEW", IrType.I32, b.Int(target.Size)));
                }
                else
                {
                    body.Runtime(
                        "P_DISPOSE",
                        IrType.Void,
                        body.ValueOf(pointer),
                        b.Int(target.ContainsFile ? target.Size : 0));
                }

                break;
            case "pack" or "unpack":
                var parts = call.Values(3);
                body.Repack(name == "pack" ? parts : [parts[1], parts[2], parts[0]], name == "pack");
                break;
            case "halt":
                body.Runtime(
                    "P_HALT",
                    IrType.Void,
                    call.Values(0, 1) is [var status] ? body.Integer(status) : b.Int(0));
                b.Unreachable();
                break;
            default:
                var claim = call.Values(2);
                var holds = body.Ordinal(claim[0], StandardTypes.Boolean).Value;
                b.FailIf(b.IsFalse(holds), b.Module.Code("P_ASSERTION"), body.Integer(claim[1]));
                break;
        }
    }

    private static void Repack(this Body body, List<Expression> given, bool packs)
    {
        var b = body.Builder;
        var loose = packs ? body.InMemory(body.Evaluate(given[0])) : body.Target(given[0]);
        var looseType = loose.Type is ArrayType { IsPacked: false } array
            ? array
            : throw given[0].Mismatch("an array that is not packed", loose.Type);
        var first = body.Ordinal(given[1], looseType.Index);
        var tight = packs ? body.Target(given[2]) : body.InMemory(body.Evaluate(given[2]));
        if (tight.Type is not ArrayType { IsPacked: true } tightType || tightType.Element != looseType.Element)
        {
            throw given[2].Mismatch($"a packed array of {looseType.Element}", tight.Type);
        }

        var (skipped, count) = (body.CountBefore(looseType, first), body.CountOf(tightType));
        var (low, high) = body.BoundsOf(looseType);
        body.CheckRange(b.Add(b.Add(first.Value, count), -1), low, high, "ARRAY INDEX");

        var (counter, turn, done) = (b.NewVariable(IrType.I32), b.NewLabel(), b.NewLabel());
        b.Set(counter, b.Int(0));
        b.Place(turn);
        var (spread, packed) =
            (body.ElementAt(loose, b.Add(b.Get(counter), skipped)), body.ElementAt(tight, b.Get(counter)));
        body.Assign(packs ? packed : spread, packs ? spread : packed, given[0]);
        b.Set(counter, b.Add(b.Get(counter), 1));
        b.Branch(b.Compare(Condition.Less, b.Get(counter), count), turn, done);
        b.Place(done);
    }
}
