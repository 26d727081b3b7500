using Mpex.Compilers.Backend.Machine;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Backend.Selection;

// Arithmetic and conversions.
internal sealed partial class InstructionSelector
{
    // No instruction moves between general and floating registers. Like GCC, we go through two idle words of the
    // frame marker.
    private const string TransferHigh = "-16(%r30)";
    private const string TransferLow = "-12(%r30)";

    private static bool IsConstant(Value value, int bits) =>
        value.IsConstant && MachineInstruction.Fits(value.Constant, bits);

    /// <summary>The count of a shift by a constant, or 0 for any other value.</summary>
    private static int ShiftCount(Value value, Op shift) =>
        value.Op == shift && value[1].IsConstant ? (int)value[1].Constant : 0;

    private void SelectArithmetic(Value value)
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
            Emit($"extrs @a,31,{8 * value.Memory.Size()},@d", value.Id, Register(value[0]));
        }
        else if (value.Op == Op.SpaceOf)
        {
            Emit(
                "comclr,= @a,%r0,%r1\nldsid (@a),%r1\ncopy %r1,@d",
                value.Id,
                Register(value[0]),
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
        int down = Math.Max(ShiftCount(x, Op.ShiftRight), ShiftCount(x, Op.ShiftRightUnsigned));
        (string Text, Value A, Value? B)? choice = value.Op switch
        {
            Op.Add when IsConstant(y, 14) => ($"ldo {c}(@a),@d", x, null),
            Op.Add when ShiftCount(x, Op.ShiftLeft) is >= 1 and <= 3 and var n => ($"sh{n}addl @a,@b,@d", x[0], y),
            Op.Add when ShiftCount(y, Op.ShiftLeft) is >= 1 and <= 3 and var n => ($"sh{n}addl @a,@b,@d", y[0], x),
            Op.Subtract when IsConstant(x, 11) => ($"subi {x.Constant},@a,@d", y, null),
            Op.AddChecked when IsConstant(y, 11) => ($"addio {c},@a,@d", x, null),
            Op.SubtractChecked when IsConstant(y, 10) => ($"addio {-c},@a,@d", x, null),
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
            Emit(
                text,
                value.Id,
                Register(a),
                b is null ? None : Register(b),
                value.HasEffect ? Traits.Pinned : Traits.None);
        }

        return choice is not null;
    }

    private static bool IsDoubleShift(Value left, Value right) =>
        ShiftCount(left, Op.ShiftLeft) + ShiftCount(right, Op.ShiftRightUnsigned) == 32;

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
            SelectMillicode(value);
        }
        else
        {
            Emit(text, value.Id, Register(value[0]), Register(value[1]), traits);
        }
    }

    private void SelectWide(Value value, Value x, Value y)
    {
        if (value.Op is not (Op.Add or Op.Subtract))
        {
            SelectMillicode(value);
            return;
        }

        // Nothing that the allocator puts between the two touches the carry.
        var (xHigh, yHigh) = (High(x), High(y));
        Emit(value.Op == Op.Add ? "add @a,@b,@d" : "sub @a,@b,@d", value.Id + 1, Low(x), Low(y), Traits.Pinned);
        Emit(value.Op == Op.Add ? "addc @a,@b,@d" : "subb @a,@b,@d", value.Id, xHigh, yHigh, Traits.Pinned);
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
        Emit(text, value.Id, Register(value[0]), value.Operands.Length > 1 ? Register(value[1]) : None);
    }

    private void SelectConversion(Value value, Value operand)
    {
        var (from, to) = (operand.Type, value.Type);
        bool converts = value.Op == Op.Convert;
        int source = from.IsFloat() ? Register(operand) : converts ? code.NewRegister(floating: true) : value.Id;
        if (!from.IsFloat())
        {
            MoveToFloat(source, operand);
        }

        int result = !converts ? source : to.IsFloat() ? value.Id : code.NewRegister(floating: true);
        if (converts)
        {
            string mnemonic = !from.IsFloat() ? "fcnvxf" : to.IsFloat() ? "fcnvff" : "fcnvfxt";
            Emit($"{mnemonic},{Format(from)},{Format(to)} @a{Half(from)},@d{Half(to)}", result, source);
        }

        if (!to.IsFloat())
        {
            MoveFromFloat(value.Id, value.Id + 1, result, to);
        }
    }

    private void MoveToFloat(int target, Value integer)
    {
        bool isWide = integer.Type == IrType.I64;
        Emit($"stw @a,{TransferHigh}", None, isWide ? High(integer) : Register(integer), traits: Traits.Stores);
        if (isWide)
        {
            Emit($"stw @a,{TransferLow}", None, Low(integer), traits: Traits.Stores);
        }

        Emit(isWide ? $"fldds {TransferHigh},@d" : $"fldws {TransferHigh},@dL", target, traits: Traits.Loads);
    }

    private void MoveFromFloat(int target, int lowTarget, int source, IrType type)
    {
        bool isWide = type.Size() == 8;
        Emit(isWide ? $"fstds @a,{TransferHigh}" : $"fstws @aL,{TransferHigh}", None, source, traits: Traits.Stores);
        Emit($"ldw {TransferHigh},@d", target, traits: Traits.Loads);
        if (isWide)
        {
            Emit($"ldw {TransferLow},@d", lowTarget, traits: Traits.Loads);
        }
    }
}
