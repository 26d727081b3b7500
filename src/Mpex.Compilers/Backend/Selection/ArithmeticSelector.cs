using Mpex.Compilers.Backend.Machine;
using Mpex.Compilers.Ir;
using static Mpex.Compilers.Backend.Selection.Spelling;

namespace Mpex.Compilers.Backend.Selection;

/// <summary>Instructions for arithmetic and conversions.</summary>
internal sealed class ArithmeticSelector(Emitter output, CallSelector calls)
{
    public void Select(Value value)
    {
        if (value.Op is Op.Convert or Op.Reinterpret)
        {
            SelectConversion(value, value[0]);
        }
        else if (value.Type.IsFloat())
        {
            SelectReal(value);
        }
        else if (value.Type == IrType.I64)
        {
            SelectWide(value, value[0], value[1]);
        }
        else if (value.Op == Op.Narrow)
        {
            output.Emit($"extrs @a,31,{8 * value.Memory.Size()},@d", value.Id, output.Register(value[0]));
        }
        else if (value.Op == Op.SpaceOf)
        {
            output.Emit(
                "comclr,= @a,%r0,%r1\nldsid (@a),%r1\ncopy %r1,@d",
                value.Id,
                output.Register(value[0]),
                traits: Traits.Indivisible);
        }
        else if (!TrySelectPattern(value, value[0], value[1]))
        {
            SelectWord(value);
        }
    }

    private bool TrySelectPattern(Value value, Value x, Value y)
    {
        long c = y.Constant;
        int maskWidth = y.IsConstant && long.IsPow2(c + 1) ? (int)long.Log2(c + 1) : 0;
        int down = Math.Max(x.ShiftCount(Op.ShiftRight), x.ShiftCount(Op.ShiftRightUnsigned));
        (string Text, Value A, Value? B)? choice = value.Op switch
        {
            Op.Add when y.IsImmediate(14) => ($"ldo {c}(@a),@d", x, null),
            Op.Add when x.ShiftCount(Op.ShiftLeft) is >= 1 and <= 3 and var n => ($"sh{n}addl @a,@b,@d", x[0], y),
            Op.Add when y.ShiftCount(Op.ShiftLeft) is >= 1 and <= 3 and var n => ($"sh{n}addl @a,@b,@d", y[0], x),
            Op.Subtract when x.IsImmediate(11) => ($"subi {x.Constant},@a,@d", y, null),
            Op.AddChecked when y.IsImmediate(11) => ($"addio {c},@a,@d", x, null),
            Op.SubtractChecked when y.IsImmediate(10) => ($"addio {-c},@a,@d", x, null),
            Op.Xor when y.IsConstant && c == -1 => ("subi -1,@a,@d", x, null),
            Op.And when maskWidth > 0 && down > 0 && down + maskWidth <= 32 =>
                ($"extru @a,{31 - down},{maskWidth},@d", x[0], null),
            Op.And when maskWidth > 0 => ($"extru @a,31,{maskWidth},@d", x, null),
            Op.And when y.Op == Op.Xor && y[1] is { IsConstant: true, Constant: -1 } => ("andcm @a,@b,@d", x, y[0]),
            Op.Or when IsDoubleShift(x, y) => ($"shd @a,@b,{y[1].Constant},@d", x[0], y[0]),
            Op.Or when IsDoubleShift(y, x) => ($"shd @a,@b,{x[1].Constant},@d", y[0], x[0]),
            Op.ShiftLeft when y.IsConstant => ($"zdep @a,{31 - c},{32 - c},@d", x, null),
            Op.ShiftRight when y.IsConstant => ($"extrs @a,{31 - c},{32 - c},@d", x, null),
            Op.ShiftRightUnsigned when y.IsConstant => ($"extru @a,{31 - c},{32 - c},@d", x, null),
            _ => null,
        };
        if (choice is var (text, a, b))
        {
            output.Emit(
                text,
                value.Id,
                output.Register(a),
                b is null ? Registers.None : output.Register(b),
                value.HasEffect ? Traits.Pinned : Traits.None);
        }

        return choice is not null;
    }

    private static bool IsDoubleShift(Value left, Value right) =>
        left.ShiftCount(Op.ShiftLeft) + right.ShiftCount(Op.ShiftRightUnsigned) == 32;

    private void SelectWord(Value value)
    {
        var (text, traits) = value.Op switch
        {
            Op.Add => ("addl @a,@b,@d", Traits.None),
            Op.Subtract => ("sub @a,@b,@d", Traits.None),
            Op.And => ("and @a,@b,@d", Traits.None),
            Op.Or => ("or @a,@b,@d", Traits.None),
            Op.Xor => ("xor @a,@b,@d", Traits.None),
            Op.AddChecked => ("addo @a,@b,@d", Traits.Pinned),
            Op.SubtractChecked => ("subo @a,@b,@d", Traits.Pinned),
            Op.ShiftLeft => ("subi 31,@b,%r1\nmtsar %r1\nzvdep @a,32,@d", Traits.Indivisible),
            Op.ShiftRight => ("subi 31,@b,%r1\nmtsar %r1\nvextrs @a,32,@d", Traits.Indivisible),
            Op.ShiftRightUnsigned => ("mtsar @b\nvshd %r0,@a,@d", Traits.Indivisible),
            _ => (null, Traits.None),
        };
        if (text is null)
        {
            calls.SelectMillicode(value);
        }
        else
        {
            output.Emit(text, value.Id, output.Register(value[0]), output.Register(value[1]), traits);
        }
    }

    private void SelectWide(Value value, Value x, Value y)
    {
        if (value.Op is not (Op.Add or Op.Subtract))
        {
            calls.SelectMillicode(value);
            return;
        }

        // Nothing that the allocator puts between the two touches the carry.
        var (xHigh, yHigh) = (output.High(x), output.High(y));
        var (first, second) = value.Op == Op.Add ? ("add", "addc") : ("sub", "subb");
        output.Emit($"{first} @a,@b,@d", value.Id + 1, output.Low(x), output.Low(y), Traits.Pinned);
        output.Emit($"{second} @a,@b,@d", value.Id, xHigh, yHigh, Traits.Pinned);
    }

    private void SelectReal(Value value)
    {
        var (format, half) = (Format(value.Type), Half(value.Type));
        string text = value.Op switch
        {
            Op.MultiplyWide => "xmpyu @aL,@bL,@d",
            Op.Absolute => $"fabs,{format} @a{half},@d{half}",
            Op.SquareRoot => $"fsqrt,{format} @a{half},@d{half}",
            Op.Add => $"fadd,{format} @a{half},@b{half},@d{half}",
            Op.Subtract => $"fsub,{format} @a{half},@b{half},@d{half}",
            Op.Multiply => $"fmpy,{format} @a{half},@b{half},@d{half}",
            _ => $"fdiv,{format} @a{half},@b{half},@d{half}",
        };
        int first = output.Register(value[0]);
        output.Emit(text, value.Id, first, value.Operands.Length > 1 ? output.Register(value[1]) : Registers.None);
    }

    private void SelectConversion(Value value, Value operand)
    {
        var (from, to) = (operand.Type, value.Type);
        bool converts = value.Op == Op.Convert;
        int source = from.IsFloat() ? output.Register(operand)
            : converts ? output.Code.NewRegister(floating: true)
            : value.Id;
        if (!from.IsFloat())
        {
            output.MoveToFloat(source, operand);
        }

        int result = !converts ? source : to.IsFloat() ? value.Id : output.Code.NewRegister(floating: true);
        if (converts)
        {
            string mnemonic = !from.IsFloat() ? "fcnvxf" : to.IsFloat() ? "fcnvff" : "fcnvfxt";
            output.Emit($"{mnemonic},{Format(from)},{Format(to)} @a{Half(from)},@d{Half(to)}", result, source);
        }

        if (!to.IsFloat())
        {
            output.MoveFromFloat(value.Id, value.Id + 1, result, to);
        }
    }
}
