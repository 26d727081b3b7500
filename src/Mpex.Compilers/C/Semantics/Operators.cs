using Mpex.Compilers.C.Preprocessing;
using Mpex.Compilers.C.Tree;
using Mpex.Compilers.C.Types;
using Mpex.Compilers.Common;
using static Mpex.Compilers.C.Semantics.Conversions;

namespace Mpex.Compilers.C.Semantics;

/// <summary>Checks the operands of each operator and builds its node (C89 3.3).</summary>
internal sealed class Operators(Diagnostics diagnostics)
{
    public static Expression Unary(Token sign, Expression operand)
    {
        if (sign.Is("!"))
        {
            return CompareWithZero(Operator.Equal, Condition(operand));
        }

        var value = Promote(operand);
        return (sign.Text, value.Type) switch
        {
            ("+", { IsArithmetic: true }) => Result(value),
            ("-", { IsArithmetic: true }) => ConstantFolder.Fold(new Negation(value, sign.Position)),
            ("~", IntegerType) => Build(Operator.Xor, value, To(Integer(-1, sign.Position), value.Type), value.Type),
            _ => throw new SourceErrorException(sign.Position, $"'{sign.Text}' cannot be applied to '{value.Type}'"),
        };
    }

    public static Expression Logical(bool isAnd, Expression left, Expression right)
    {
        (left, right) = (Condition(left), Condition(right));
        return (ConstantFolder.Truth(left), ConstantFolder.Truth(right)) switch
        {
            (bool first, _) when first != isAnd => Integer(first ? 1 : 0, left.Position),
            (not null, bool second) => Integer(second ? 1 : 0, left.Position),
            _ => new Logical(isAnd, left, right),
        };
    }

    public static IntegerConstant Integer(int value, SourcePosition position) => new(value, CType.Int, position);

    public Expression Binary(Operator operation, Token sign, Expression left, Expression right)
    {
        (left, right) = (Promote(left), Promote(right));
        bool isComparison = operation >= Operator.Equal;
        bool takesReals = isComparison || operation <= Operator.Divide;
        if (operation is Operator.Divide or Operator.Remainder && right is IntegerConstant { Value: 0 }
            && left is { Type: IntegerType } and not IntegerConstant)
        {
            diagnostics.Warning(sign.Position, "division by zero");
        }

        return (left.Type, right.Type) switch
        {
            (IntegerType, IntegerType) when operation is Operator.ShiftLeft or Operator.ShiftRight =>
                Build(operation, left, To(right, CType.Int), left.Type),
            (IntegerType, IntegerType) => Arithmetic(operation, left, right),
            ({ IsArithmetic: true }, { IsArithmetic: true }) when takesReals => Arithmetic(operation, left, right),
            (PointerType type, IntegerType) when operation is Operator.Add or Operator.Subtract =>
                Step(operation, left, type, right),
            (IntegerType, PointerType type) when operation == Operator.Add => Step(operation, right, type, left),
            (PointerType a, PointerType b) when operation == Operator.Subtract
                && TypeRules.AreCompatibleButForSign(a.Target, b.Target) => Difference(left, a, right),
            (PointerType, PointerType or IntegerType) or (IntegerType, PointerType) when isComparison =>
                ComparePointers(operation, sign, left, right),
            _ => throw new SourceErrorException(
                sign.Position,
                $"'{sign.Text}' cannot be applied to '{left.Type}' and '{right.Type}'"),
        };
    }

    public Expression Assignment(Expression target, Expression value)
    {
        target = Modifiable(target, "=");
        return new Assignment(target, Assign(value, target.Type, "the assignment", diagnostics));
    }

    public Expression Update(Operator operation, Token sign, Expression target, Expression operand, bool yieldsOld)
    {
        target = Modifiable(target, sign.Text);
        var old = new Placeholder(Value(target).Type, target.Position);
        operand = Value(operand);
        var given = new Placeholder(operand.Type, operand.Position);
        var value = Assign(Binary(operation, sign, old, given), target.Type, "the assignment", diagnostics);
        return new Update(target, operand, old, given, value, yieldsOld);
    }

    public Expression Choice(Expression condition, Token sign, Expression whenTrue, Expression whenFalse)
    {
        (condition, whenTrue, whenFalse) = (Condition(condition), Value(whenTrue), Value(whenFalse));
        var type = (whenTrue.Type, whenFalse.Type) switch
        {
            ({ IsArithmetic: true }, { IsArithmetic: true }) => TypeRules.Common(whenTrue.Type, whenFalse.Type),
            (VoidType, _) or (_, VoidType) => CType.Void,
            (RecordType a, RecordType b) when a == b => a,
            (PointerType, PointerType or IntegerType) or (IntegerType, PointerType) =>
                CommonPointer(sign, whenTrue, whenFalse),
            _ => throw new SourceErrorException(
                sign.Position,
                $"'?:' cannot choose between '{whenTrue.Type}' and '{whenFalse.Type}'"),
        };
        (whenTrue, whenFalse) = (To(whenTrue, type), To(whenFalse, type));
        return ConstantFolder.Truth(condition) is bool truth
            ? Result(truth ? whenTrue : whenFalse)
            : new Choice(condition, whenTrue, whenFalse);
    }

    public Expression Call(Expression callee, IReadOnlyList<Expression> arguments, SourcePosition position)
    {
        string name = callee is SymbolReference reference ? $"'{reference.Symbol.Name}'" : "the function";
        var pointer = Value(callee);
        if (pointer.Type is not PointerType { Target: FunctionType function })
        {
            throw new SourceErrorException(position, $"only a function can be called, and this is '{callee.Type}'");
        }

        int wanted = function.HasPrototype ? function.Parameters.Count : 0;
        if (arguments.Count < wanted
            || (arguments.Count > wanted && function is { HasPrototype: true, IsVariadic: false }))
        {
            string least = function.IsVariadic ? "at least " : "";
            throw new SourceErrorException(
                position,
                $"{name} takes {least}{wanted} argument(s), not {arguments.Count}");
        }

        if (function.Result is RecordType { IsComplete: false })
        {
            throw new SourceErrorException(position, $"{name} returns the incomplete type '{function.Result}'");
        }

        var converted = arguments.Select((argument, i) => i < wanted
            ? Assign(argument, function.Parameters[i], $"argument {i + 1} of {name}", diagnostics)
            : PromoteArgument(argument));
        return new Call(pointer, function, [.. converted]);
    }

    private static Expression PromoteArgument(Expression argument)
    {
        var value = Value(argument);
        return value.Type is VoidType
            ? throw new SourceErrorException(value.Position, "a void expression cannot be an argument")
            : To(value, TypeRules.PromoteArgument(value.Type));
    }

    /// <summary>A node whose operands already have the types that it needs.</summary>
    public static Expression Build(Operator operation, Expression left, Expression right, CType type) =>
        ConstantFolder.Fold(new Binary(operation, left, right, type, left.Position));

    private static Expression Arithmetic(Operator operation, Expression left, Expression right)
    {
        var type = TypeRules.Common(left.Type, right.Type);
        return Build(operation, To(left, type), To(right, type), operation >= Operator.Equal ? CType.Int : type);
    }

    private static Expression Step(Operator operation, Expression pointer, PointerType type, Expression count)
    {
        var size = To(Places.SizeOf(type.Target, pointer.Position), CType.Int);
        var bytes = To(count, CType.Int);
        if (size is not IntegerConstant { Value: 1 })
        {
            bytes = Build(Operator.Multiply, bytes, size, CType.Int);
        }

        return Build(operation, pointer, type.IsLong ? To(bytes, CType.LongLong) : bytes, type);
    }

    private static Expression Difference(Expression left, PointerType type, Expression right)
    {
        var size = To(Places.SizeOf(type.Target, left.Position), CType.Int);
        var bytes = AddressConstant.Distance(right, left) is long distance
            ? Integer((int)distance, left.Position)
            : Build(Operator.Subtract, To(left, CType.Int), To(right, CType.Int), CType.Int);

        // The division is exact, so a shift will do.
        return size is IntegerConstant { Value: var divisor } && long.IsPow2(divisor)
            ? Build(Operator.ShiftRight, bytes, Integer((int)long.Log2(divisor), left.Position), CType.Int)
            : Build(Operator.Divide, bytes, size, CType.Int);
    }

    // Compilers before ANSI C let ((int *)p)++ step p by an int.
    private Expression Modifiable(Expression target, string operation)
    {
        if (target is Conversion { Type: PointerType { IsLong: false } type, Operand: var variable }
            && variable.Type is PointerType { IsLong: false }
            && Places.IsLvalue(variable))
        {
            diagnostics.Warning(target.Position, $"'{operation}' changes the result of a cast, which ANSI C forbids");
            var seenAs = type.Qualified(variable.Type.Qualifiers);
            target = new Dereference(Places.PointerTo(variable, seenAs), seenAs, target.Position);
        }

        Places.RequireModifiable(target, operation);
        return target;
    }

    private Expression ComparePointers(Operator operation, Token sign, Expression left, Expression right)
    {
        var type = CommonPointer(sign, left, right);
        return Build(operation, To(left, type), To(right, type), CType.Int);
    }

    private CType CommonPointer(Token sign, Expression left, Expression right)
    {
        switch (left.Type, right.Type)
        {
            case (PointerType, _) when IsNullPointer(right):
                return left.Type;
            case (_, PointerType) when IsNullPointer(left):
                return right.Type;
            case (PointerType a, PointerType b) when CommonTarget(a.Target.Unqualified, b.Target.Unqualified) is { } to:
                return new PointerType(to.Qualified(a.Target.Qualifiers | b.Target.Qualifiers), a.IsLong || b.IsLong);
            default:
                diagnostics.Warning(sign.Position, $"'{sign.Text}' mixes '{left.Type}' and '{right.Type}'");
                return left.Type is PointerType ? left.Type : right.Type;
        }
    }

    private static CType? CommonTarget(CType left, CType right) => (left, right) switch
    {
        (VoidType, _) or (_, VoidType) => CType.Void,
        _ => TypeRules.AreCompatible(left, right) ? TypeRules.Composite(left, right) : null,
    };
}
