namespace Mpex.Compilers.Ir;

// Constants, arithmetic, comparisons and conversions.
internal sealed partial class ProcedureBuilder
{
    private const double TwoTo63 = 9223372036854775808.0;

    public Value Int(int value) => Value.Integer(IrType.I32, value);

    /// <summary>A whole number as a constant of any type.</summary>
    public Value Constant(IrType type, long value) =>
        type.IsFloat() ? Value.Floating(type, value) : Value.Integer(type.Widened(), value);

    public Value Real(IrType type, double value) => Value.Floating(type, value);

    /// <summary>Any operation that <see cref="Op"/> lists with two operands.</summary>
    public Value Binary(Op op, Value left, Value right)
    {
        if (op is Op.ShiftLeft or Op.ShiftRight or Op.ShiftRightUnsigned)
        {
            Require(!left.Type.IsFloat() && !right.Type.IsFloat(), "A shift", left.Type, right.Type);
            return Emit(new Value(op, left.Type, left, Convert(right, IrType.I32)));
        }

        bool fits = op switch
        {
            >= Op.Add and <= Op.Divide => left.Type != IrType.Void,
            >= Op.DivideUnsigned and <= Op.Xor => left.Type is IrType.I32 or IrType.I64,
            >= Op.AddChecked and <= Op.DivideChecked => left.Type == IrType.I32,
            _ => false,
        };
        Require(fits && left.Type == right.Type, "An arithmetic operation", left.Type, right.Type);
        return Emit(new Value(op, left.Type, left, right));
    }

    public Value Binary(Op op, Value left, long right) => Binary(op, left, Constant(left.Type, right));

    public Value Add(Value left, Value right) => Binary(Op.Add, left, right);

    public Value Add(Value left, long right) => Binary(Op.Add, left, right);

    public Value Subtract(Value left, Value right) => Binary(Op.Subtract, left, right);

    public Value Multiply(Value left, Value right) => Binary(Op.Multiply, left, right);

    public Value Multiply(Value left, long right) => Binary(Op.Multiply, left, right);

    /// <summary>Negate, Not, Absolute or SquareRoot.</summary>
    public Value Unary(Op op, Value operand)
    {
        bool isFloat = operand.Type.IsFloat();
        bool fits = op == Op.Negate || (isFloat ? op is Op.Absolute or Op.SquareRoot : op == Op.Not);
        Require(fits, "A unary operation", operand.Type);
        return Emit(new Value(op, operand.Type, operand));
    }

    /// <summary>Gives the I32 1 or 0.</summary>
    public Value Compare(Condition condition, Value left, Value right)
    {
        Require(left.Type == right.Type && left.Type != IrType.Void, "A comparison", left.Type, right.Type);
        return Emit(new Value(Op.Compare, IrType.I32, left, right) { Condition = condition });
    }

    public Value Compare(Condition condition, Value left, long right) =>
        Compare(condition, left, Constant(left.Type, right));

    public Value IsTrue(Value value) => value.Op == Op.Compare ? value : Compare(Condition.NotEqual, value, 0);

    public Value IsFalse(Value value) => Compare(Condition.Equal, value, 0);

    /// <summary>One of two values, both already computed.</summary>
    public Value Select(Value condition, Value ifTrue, Value ifFalse) =>
        Choose(condition, ifTrue.Type, () => ifTrue, () => ifFalse);

    /// <summary>Runs one of two pieces of code and gives its value.</summary>
    public Value Choose(Value condition, IrType type, Func<Value> ifTrue, Func<Value> ifFalse)
    {
        var result = NewVariable(type);
        var otherwise = NewLabel();
        var done = NewLabel();
        JumpUnless(condition, otherwise);
        Set(result, ifTrue());
        Jump(done);
        Place(otherwise);
        Set(result, ifFalse());
        Place(done);
        return Get(result);
    }

    /// <summary>Converts between any two types as a C cast does. The flags matter for I32 and I64 only.</summary>
    public Value Convert(Value value, IrType to, bool fromUnsigned = false, bool toUnsigned = false)
    {
        var from = value.Type;
        Require(from != IrType.Void && to != IrType.Void, "A conversion", from, to);
        if (to.IsNarrow())
        {
            return Emit(new Value(Op.Narrow, IrType.I32, Convert(value, IrType.I32)) { Memory = to });
        }

        return (from, to) switch
        {
            _ when from == to => value,
            (IrType.I64, IrType.I32) => Low(value),
            (IrType.I32, IrType.I64) => Pair(fromUnsigned ? Int(0) : Binary(Op.ShiftRight, value, 31), value),
            (IrType.I32, _) when fromUnsigned => Convert(Pair(Int(0), value), to),
            (IrType.I64, _) when fromUnsigned => UnsignedToReal(value, to),
            (_, IrType.I32) when toUnsigned => Low(Convert(value, IrType.I64)),
            (_, IrType.I64) when toUnsigned => RealToUnsigned(value),
            _ => Emit(new Value(Op.Convert, to, value)),
        };
    }

    public Value Reinterpret(Value value, IrType to)
    {
        Require(value.Type.Size() == to.Size(), "Reinterpret", value.Type, to);
        return value.Type == to ? value : Emit(new Value(Op.Reinterpret, to, value));
    }

    public Value Pair(Value high, Value low) => Emit(new Value(Op.Pair, IrType.I64, high, low));

    public Value High(Value value) => Emit(new Value(Op.High, IrType.I32, value));

    /// <summary>The low word of an I64: the offset of a long pointer.</summary>
    public Value Low(Value value) => Emit(new Value(Op.Low, IrType.I32, value));

    /// <summary>The long form of a short pointer. Nil stays nil.</summary>
    public Value LongPointer(Value pointer) =>
        pointer.Type == IrType.I64 ? pointer : Pair(Emit(new Value(Op.SpaceOf, IrType.I32, pointer)), pointer);

    // Halving keeps the lost bit in the lowest place, so that the result is rounded only once.
    private Value UnsignedToReal(Value value, IrType to) => Choose(
        Compare(Condition.GreaterOrEqual, value, 0),
        to,
        () => Convert(value, to),
        () =>
        {
            var half = Convert(Binary(Op.Or, Binary(Op.ShiftRightUnsigned, value, 1), Binary(Op.And, value, 1)), to);
            return Add(half, half);
        });

    private Value RealToUnsigned(Value value) => Choose(
        Compare(Condition.Less, value, Real(value.Type, TwoTo63)),
        IrType.I64,
        () => Convert(value, IrType.I64),
        () => Binary(Op.Xor, Convert(Subtract(value, Real(value.Type, TwoTo63)), IrType.I64), long.MinValue));
}
