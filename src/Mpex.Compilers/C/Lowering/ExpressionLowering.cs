using System.Runtime.CompilerServices;
using Mpex.Compilers.C.Semantics;
using Mpex.Compilers.C.Tree;
using Mpex.Compilers.C.Types;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.C.Lowering;

/// <summary>Lowers expressions. A structure's value is its address, and a void expression's is a dummy.</summary>
internal sealed class ExpressionLowering(FunctionLowering function, ProcedureBuilder builder)
{
    private readonly Dictionary<Placeholder, Value> placeholders = new(ReferenceEqualityComparer.Instance);

    public Value Lower(Expression expression)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return expression switch
        {
            IntegerConstant constant => builder.Constant(constant.Type.ToIr(), constant.Value),
            FloatConstant constant => builder.Real(constant.Type.ToIr(), constant.Value),
            AddressOf address => Locate(address.Operand).Pointer(builder),
            Conversion conversion => Convert(Lower(conversion.Operand), conversion.Operand.Type, conversion.Type),
            Negation negation => builder.Unary(Op.Negate, Lower(negation.Operand)),
            Binary binary => Lower(binary),
            Logical logical => Choose(logical, IrType.I32, () => builder.Int(1), () => builder.Int(0)),
            Choice choice => Choose(
                choice.Condition,
                choice.Type.ToIr(),
                () => Lower(choice.WhenTrue),
                () => Lower(choice.WhenFalse)),
            Sequence sequence => Lower(sequence),
            Assignment assignment => Lower(assignment),
            Update update => Lower(update),
            Placeholder placeholder => placeholders[placeholder],
            Call call => Lower(call),
            IntrinsicCall call =>
                builder.CallIntrinsic(call.Intrinsic, [.. call.Arguments.Select(a => a is null ? null : Lower(a))]),
            StatementExpression block => Lower(block),
            VariadicArguments => builder.VariadicStart(),
            NextArgument next => Lower(next),
            StackAllocation allocation => builder.Allocate(Lower(allocation.Size)),
            _ => Locate(expression).Load(builder),
        };
    }

    /// <summary>Goes to one of two labels, without making a value of &amp;&amp;, || or !.</summary>
    public void Branch(Expression condition, Block ifTrue, Block ifFalse)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        switch (condition)
        {
            case IntegerConstant constant:
                builder.Jump(constant.Value != 0 ? ifTrue : ifFalse);
                break;
            case Logical logical:
                var second = builder.NewLabel();
                Branch(logical.Left, logical.IsAnd ? second : ifTrue, logical.IsAnd ? ifFalse : second);
                builder.Place(second);
                Branch(logical.Right, ifTrue, ifFalse);
                break;
            case Binary { Operator: Operator.Equal, Right: IntegerConstant { Value: 0 } } negation:
                Branch(negation.Left, ifFalse, ifTrue);
                break;
            default:
                builder.Branch(Lower(condition), ifTrue, ifFalse);
                break;
        }
    }

    public Value Convert(Value value, CType from, CType to) => (from, to) switch
    {
        _ when !to.IsScalar || from.ToIr() == to.ToIr() => value,
        ({ Size: <= 4 }, PointerType { IsLong: true }) => builder.LongPointer(value),
        _ => builder.Convert(value, to.ToIr(), from.IsUnsigned() && from.Size >= 4, to.IsUnsigned()),
    };

    private Place Locate(Expression expression)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        switch (expression)
        {
            case SymbolReference reference:
                return function.PlaceOf(reference.Symbol);
            case CompoundLiteral literal:
                function.Initialize(literal.Symbol);
                return function.PlaceOf(literal.Symbol);
            case StringLiteral text:
                return Whole(builder.AddressOf(builder.Module.Literal(text.Bytes)), text.Type);
            case Dereference dereference:
                return new Place(Lower(dereference.Pointer), 0, expression.Type, AlignmentOfTarget(dereference));
            case MemberAccess { Member: var member } access:
                var record = Locate(access.Record);
                int alignment = Math.Min(record.Alignment, member.Alignment);
                return new Place(record.Address, record.Offset + member.Offset, access.Type, alignment, member.Bits);
            default:
                return Whole(Lower(expression), expression.Type);
        }
    }

    private static Place Whole(Value address, CType type) => new(address, 0, type, type.Alignment);

    // An element of an array in a packed structure is no more aligned than that member.
    private static int AlignmentOfTarget(Dereference dereference)
    {
        int alignment = dereference.Type.Alignment;
        for (var part = dereference.Pointer; ;)
        {
            alignment = Math.Min(alignment, (part as MemberAccess)?.Member.Alignment ?? alignment);
            var next = part switch
            {
                Binary { Operator: Operator.Add, Left: AddressOf address } => address.Operand,
                AddressOf address => address.Operand,
                MemberAccess access when access.Type is not PointerType => access.Record,
                _ => null,
            };
            if (next is null)
            {
                return Math.Max(alignment, 1);
            }

            part = next;
        }
    }

    private Value Choose(Expression condition, IrType type, Func<Value> ifTrue, Func<Value> ifFalse)
    {
        var result = type == IrType.Void ? null : builder.NewVariable(type);
        var (first, second, done) = (builder.NewLabel(), builder.NewLabel(), builder.NewLabel());
        Branch(condition, first, second);
        foreach (var (label, arm) in new[] { (first, ifTrue), (second, ifFalse) })
        {
            builder.Place(label);
            var value = arm();
            if (result is not null)
            {
                builder.Set(result, value);
            }

            builder.Jump(done);
        }

        builder.Place(done);
        return result is null ? builder.Int(0) : builder.Get(result);
    }

    private Value Lower(Binary binary)
    {
        var (left, right) = (Lower(binary.Left), Lower(binary.Right));
        bool isUnsigned = binary.Left.Type.IsUnsigned();
        return binary.Operator switch
        {
            Operator.Add => builder.Add(left, right),
            Operator.Subtract => builder.Subtract(left, right),
            Operator.Multiply => builder.Multiply(left, right),
            Operator.Divide => builder.Binary(isUnsigned ? Op.DivideUnsigned : Op.Divide, left, right),
            Operator.Remainder => builder.Binary(isUnsigned ? Op.RemainderUnsigned : Op.Remainder, left, right),
            Operator.And => builder.Binary(Op.And, left, right),
            Operator.Or => builder.Binary(Op.Or, left, right),
            Operator.Xor when right is { IsConstant: true, Constant: -1 } => builder.Unary(Op.Not, left),
            Operator.Xor => builder.Binary(Op.Xor, left, right),
            Operator.ShiftLeft => builder.Binary(Op.ShiftLeft, left, right),
            Operator.ShiftRight => builder.Binary(isUnsigned ? Op.ShiftRightUnsigned : Op.ShiftRight, left, right),
            _ => builder.Compare(ConditionOf(binary.Operator, isUnsigned), left, right),
        };
    }

    private static Condition ConditionOf(Operator comparison, bool isUnsigned) => comparison switch
    {
        Operator.Equal => Condition.Equal,
        Operator.NotEqual => Condition.NotEqual,
        Operator.Less => isUnsigned ? Condition.LessUnsigned : Condition.Less,
        Operator.LessOrEqual => isUnsigned ? Condition.LessOrEqualUnsigned : Condition.LessOrEqual,
        Operator.Greater => isUnsigned ? Condition.GreaterUnsigned : Condition.Greater,
        _ => isUnsigned ? Condition.GreaterOrEqualUnsigned : Condition.GreaterOrEqual,
    };

    private Value Lower(Sequence sequence)
    {
        Lower(sequence.First);
        return Lower(sequence.Second);
    }

    private Value Lower(StatementExpression block)
    {
        function.Lower(block.Body);
        return Lower(block.Value);
    }

    private Value Lower(Assignment assignment)
    {
        var target = Locate(assignment.Target);
        return target.Store(builder, Lower(assignment.Value));
    }

    // The operand comes first: if it calls a function that changes the target, the target's new value counts.
    private Value Lower(Update update)
    {
        placeholders[update.OperandValue] = Lower(update.Operand);
        var target = Locate(update.Target);
        var old = target.Load(builder);
        placeholders[update.TargetValue] = Convert(old, target.Type, update.TargetValue.Type);
        var stored = target.Store(builder, Lower(update.Value));
        return update.YieldsOld ? old : stored;
    }

    private Value Lower(Call call)
    {
        Argument[] arguments =
            [.. call.Arguments.Select(argument => new Argument(Lower(argument), argument.Type.ToPassed()))];
        var options = new CallOptions { IsVariadic = call.Function.IsVariadic };
        return call.Callee is AddressOf { Operand: SymbolReference { Symbol: var callee } }
            ? builder.Call(function.Module.SymbolOf(callee), call.Type.ToPassed(), arguments, options)
            : builder.CallIndirect(
                builder.Convert(Lower(call.Callee), IrType.I32),
                call.Type.ToPassed(),
                arguments,
                options);
    }

    private Value Lower(NextArgument next) => builder.VariadicNext(Lower(next.List), next.Type.ToPassed());
}
