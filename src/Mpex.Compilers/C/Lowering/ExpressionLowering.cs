using System.Runtime.CompilerServices;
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
            Conversion or Binary or Sequence => LowerChain(expression),
            Negation negation => builder.Unary(Op.Negate, Lower(negation.Operand)),
            Logical logical => Choose(logical, IrType.I32, () => builder.Int(1), () => builder.Int(0)),
            Choice choice => Choose(
                choice.Condition,
                choice.Type.ToIr(),
                () => Lower(choice.WhenTrue),
                () => Lower(choice.WhenFalse)),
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
                BranchOnChain(logical, ifTrue, ifFalse);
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

    // An element of an array in a packed structure is no more aligned than the members that it lies in. The walk ends
    // at a pointer that is read or cast, which is trusted to be aligned.
    private static int AlignmentOfTarget(Dereference dereference)
    {
        int alignment = dereference.Type.Alignment;
        for (Expression? place = dereference; place is not null;)
        {
            if (place is MemberAccess access)
            {
                alignment = Math.Min(alignment, access.Member.Alignment);
                place = access.Record;
            }
            else
            {
                place = place is Dereference element ? ObjectPointedInto(element.Pointer) : null;
            }
        }

        return Math.Max(alignment, 1);
    }

    private static Expression? ObjectPointedInto(Expression pointer)
    {
        while (true)
        {
            switch (pointer)
            {
                case Binary { Operator: Operator.Add or Operator.Subtract } step:
                    pointer = step.Left;
                    break;
                case Conversion { Operand: { Type: PointerType { Target: ArrayType } } row }:
                    pointer = row;
                    break;
                default:
                    return (pointer as AddressOf)?.Operand;
            }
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

    // a + b + c is (a + b) + c, so a long sum is as deep as it is long. A loop goes down it, and no recursion.
    private Value LowerChain(Expression expression)
    {
        var pending = new Stack<Expression>();
        while (FirstOperand(expression) is { } first)
        {
            pending.Push(expression);
            expression = first;
        }

        var value = Lower(expression);
        while (pending.TryPop(out var next))
        {
            value = next switch
            {
                Binary binary => Apply(binary, value, Lower(binary.Right)),
                Conversion conversion => Convert(value, conversion.Operand.Type, conversion.Type),
                _ => Lower(((Sequence)next).Second),
            };
        }

        return value;
    }

    private static Expression? FirstOperand(Expression expression) => expression switch
    {
        Binary binary => binary.Left,
        Conversion conversion => conversion.Operand,
        Sequence sequence => sequence.First,
        _ => null,
    };

    private void BranchOnChain(Expression condition, Block ifTrue, Block ifFalse)
    {
        var pending = new Stack<(Block Start, Expression Operand, Block IfTrue, Block IfFalse)>();
        while (condition is Logical logical)
        {
            var second = builder.NewLabel();
            pending.Push((second, logical.Right, ifTrue, ifFalse));
            (ifTrue, ifFalse) = logical.IsAnd ? (second, ifFalse) : (ifTrue, second);
            condition = logical.Left;
        }

        Branch(condition, ifTrue, ifFalse);
        while (pending.TryPop(out var next))
        {
            builder.Place(next.Start);
            Branch(next.Operand, next.IfTrue, next.IfFalse);
        }
    }

    private Value Apply(Binary binary, Value left, Value right)
    {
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
            Operator.Xor => builder.Binary(Op.Xor, left, right),
            Operator.ShiftLeft => builder.Binary(Op.ShiftLeft, left, right),
            Operator.ShiftRight => builder.Binary(isUnsigned ? Op.ShiftRightUnsigned : Op.ShiftRight, left, right),
            _ => builder.Compare(ConditionOf(binary.Operator, isUnsigned), left, right),
        };
    }

    private static Condition ConditionOf(Operator comparison, bool isUnsigned)
    {
        var condition = comparison switch
        {
            Operator.Equal => Condition.Equal,
            Operator.NotEqual => Condition.NotEqual,
            Operator.Less => Condition.Less,
            Operator.LessOrEqual => Condition.LessOrEqual,
            Operator.Greater => Condition.Greater,
            _ => Condition.GreaterOrEqual,
        };
        return isUnsigned ? condition.Unsigned() : condition;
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
