using System.Numerics;
using Mpex.Kernel.Sessions;
using Mpex.Kernel.Sessions.Variables;
using Mpex.Shell.Messages;

namespace Mpex.Shell.Interpreter.Expressions;

/// <summary>Both operands have one type. AND and OR look at the right one only if they must.</summary>
internal sealed class BinaryOperation(string symbol, Expression left, Expression right, int column) : Expression(column)
{
    public override CiValue Evaluate(Session session)
    {
        switch (symbol)
        {
            case "AND":
                return IsTrue(left) && IsTrue(right);
            case "OR":
                return IsTrue(left) || IsTrue(right);
            case "XOR":
                return IsTrue(left) ^ IsTrue(right);
        }

        var first = left.Evaluate(session);
        var second = right.Evaluate(session, first.Type);
        return (symbol, first.Type) switch
        {
            ("=" or "<>" or "<" or "<=" or ">" or ">=", _) => Compare(first, second),
            ("+", CiType.String) => Checked(first.String + second.String),
            ("-", CiType.String) => RemoveFirst(first.String, second.String),
            (_, CiType.Integer) => Calculate(first.Integer, second.Integer),
            _ => throw left.Error(CiMessage.WrongType, "an integer", Describe(first)),
        };

        bool IsTrue(Expression operand) => operand.Evaluate(session, CiType.Boolean).Boolean;
    }

    private static string RemoveFirst(string text, string part) =>
        text.IndexOf(part, StringComparison.Ordinal) is >= 0 and var at ? text.Remove(at, part.Length) : text;

    private bool Compare(CiValue first, CiValue second)
    {
        int order = first.Type == CiType.String
            ? string.CompareOrdinal(first.String, second.String)
            : first.Integer.CompareTo(second.Integer);
        return symbol.Contains(order < 0 ? '<' : order > 0 ? '>' : '=');
    }

    private CiValue Calculate(int a, int b) => symbol switch
    {
        "/" or "MOD" when b == 0 => throw Error(CiMessage.DivisionByZero),
        "+" => Checked((long)a + b),
        "-" => Checked((long)a - b),
        "*" => Checked((long)a * b),
        "/" => Checked((long)a / b),

        // The result has the sign of the divisor, as in the Pascal that the CI was written in.
        "MOD" => Checked((((long)a % b) + b) % b),
        "^" when a == 0 && b < 0 => throw Error(CiMessage.DivisionByZero),
        "^" => Checked((long)Math.Clamp(Math.Pow(a, b), -1e18, 1e18)),
        "BAND" => a & b,
        "BOR" => a | b,
        "BXOR" => a ^ b,
        "LSL" => ShiftLeft(a, b),
        "LSR" => ShiftLeft(a, -(long)b),
        "CSL" => (int)BitOperations.RotateLeft((uint)a, b),
        _ => (int)BitOperations.RotateRight((uint)a, b),
    };

    private static int ShiftLeft(int value, long count) =>
        Math.Abs(count) >= 32 ? 0 : count >= 0 ? value << (int)count : value >>> (int)-count;
}
