using Mpex.Compilers.C.Tree;
using Mpex.Compilers.C.Types;

namespace Mpex.Compilers.C.Semantics;

/// <summary>Works out one node whose operands are constants. Any other node comes back as it is.</summary>
internal static class ConstantFolder
{
    /// <summary>Whether a constant is non-zero; null for what is not constant.</summary>
    public static bool? Truth(Expression expression) => expression switch
    {
        IntegerConstant constant => constant.Value != 0,
        FloatConstant constant => constant.Value != 0,
        _ => null,
    };

    public static Expression Fold(Negation node) => node.Operand switch
    {
        IntegerConstant operand => Integer(-operand.Value, node),
        FloatConstant operand => Real(-operand.Value, node),
        _ => node,
    };

    public static Expression Fold(Conversion node) => (node.Operand, node.Type) switch
    {
        (IntegerConstant { Value: not 0, Type.Size: < 8 }, PointerType { IsLong: true }) => node,
        (IntegerConstant operand, IntegerType or PointerType) => Integer(operand.Value, node),
        (IntegerConstant operand, FloatType target) => Real(ToReal(operand, target), node),
        (FloatConstant operand, FloatType) => Real(operand.Value, node),
        (FloatConstant operand, IntegerType target) => Integer(Truncate(operand.Value, target), node),
        _ => node,
    };

    public static Expression Fold(Binary node) => (node.Left, node.Right) switch
    {
        (IntegerConstant, IntegerConstant { Value: 0 }) when node.Operator is Operator.Divide or Operator.Remainder =>
            node,
        (IntegerConstant left, IntegerConstant right) => Integer(Apply(node.Operator, left, right.Value), node),
        (FloatConstant left, FloatConstant right) when node.Operator >= Operator.Equal =>
            Integer(Compare(node.Operator, left.Value, right.Value) ? 1 : 0, node),
        (FloatConstant left, FloatConstant right) => Real(Apply(node.Operator, left.Value, right.Value), node),
        _ => node,
    };

    private static IntegerConstant Integer(long value, Expression node)
    {
        var type = node.Type as IntegerType ?? IntegerType.OfSize(node.Type.Size, isSigned: false);
        return new IntegerConstant(type.Wrap(value), node.Type, node.Position);
    }

    private static FloatConstant Real(double value, Expression node) =>
        new(node.Type.Size == 4 ? (float)value : value, node.Type, node.Position);

    private static double ToReal(IntegerConstant operand, FloatType target)
    {
        if (operand.Type is IntegerType { IsSigned: true })
        {
            return target.Size == 4 ? (float)operand.Value : (double)operand.Value;
        }

        return target.Size == 4 ? (float)(ulong)operand.Value : (double)(ulong)operand.Value;
    }

    // A value out of range goes to the nearest one in range, as the machine's conversion does.
    private static long Truncate(double value, IntegerType target) => target switch
    {
        { IsSigned: true, Size: <= 4 } => (int)value,
        { IsSigned: false, Size: 8 } when value > 0 => (long)(ulong)value,
        _ => (long)value,
    };

    private static long Apply(Operator operation, IntegerConstant left, long right)
    {
        // In 128 bits, signed and unsigned operands need no separate rules and nothing overflows.
        bool isSigned = left.Type is IntegerType { IsSigned: true };
        Int128 a = isSigned ? (Int128)left.Value : (ulong)left.Value;
        Int128 b = isSigned ? (Int128)right : (ulong)right;
        int count = (int)right & ((8 * left.Type.Size) - 1);
        return (long)(operation switch
        {
            Operator.Add => a + b,
            Operator.Subtract => a - b,
            Operator.Multiply => a * b,
            Operator.Divide => a / b,
            Operator.Remainder => a % b,
            Operator.And => a & b,
            Operator.Or => a | b,
            Operator.Xor => a ^ b,
            Operator.ShiftLeft => a << count,
            Operator.ShiftRight => a >> count,
            _ => Compare(operation, a.CompareTo(b), 0) ? 1 : 0,
        });
    }

    private static double Apply(Operator operation, double a, double b) => operation switch
    {
        Operator.Add => a + b,
        Operator.Subtract => a - b,
        Operator.Multiply => a * b,
        _ => a / b,
    };

    private static bool Compare(Operator operation, double a, double b) => operation switch
    {
        Operator.Equal => a == b,
        Operator.NotEqual => a != b,
        Operator.Less => a < b,
        Operator.LessOrEqual => a <= b,
        Operator.Greater => a > b,
        _ => a >= b,
    };
}
