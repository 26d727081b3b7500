using Mpex.Linker.Model;
using Mpex.Som;

namespace Mpex.Linker.Fixups;

/// <summary>
/// The value of a fixup expression, and how it depends on where the module lies: the difference of two code addresses
/// counts no code address, and so needs no attention when the code moves.
/// </summary>
/// <param name="CodeTerms">Code addresses added, less those subtracted.</param>
/// <param name="DataTerms">Data addresses added, less those subtracted.</param>
internal sealed record Expression(int Amount, int CodeTerms = 0, int DataTerms = 0)
{
    /// <summary>R_MILLI_REL counts from the module's symbol of this index.</summary>
    public const int MillicodeBase = 1;

    private const int ShiftCountMask = 0x1F;

    public static Expression Underflow { get; } = new(0) { Problem = Model.Problem.ExpressionUnderflow };

    public Problem? Problem { get; private init; }

    /// <summary>An address went through something other than addition and subtraction.</summary>
    public bool IsEntangled { get; private init; }

    public bool IsConstant => this is { CodeTerms: 0, DataTerms: 0, IsEntangled: false };

    /// <summary>What kind of address the value is. Null when it is neither one address nor a constant.</summary>
    public Region? Region => (CodeTerms, DataTerms, IsEntangled) switch
    {
        (0, 0, false) => Model.Region.None,
        (1, 0, false) => Model.Region.Code,
        (0, 1, false) => Model.Region.Data,
        _ => null,
    };

    public static Fixup[] FromMillicodeBase(in Fixup fixup) =>
    [
        new(fixup.Offset, FixupKind.PushSymbol, fixup.Symbol),
        new(fixup.Offset, FixupKind.PushSymbol, MillicodeBase),
        new(fixup.Offset, FixupKind.Operator) { Operand = (long)StackOperator.Subtract },
    ];

    public static int OperandCount(long operation) =>
        operation == (long)StackOperator.Not || ShiftCount(operation) > 0 ? 1 : 2;

    /// <param name="operations">From <see cref="ExpressionStack"/>, so they leave exactly one value.</param>
    public static Expression Evaluate(Fixup[] operations, LinkModule module, Piece piece)
    {
        var stack = new Stack<Expression>();
        foreach (var operation in operations)
        {
            var value = operation.Kind switch
            {
                FixupKind.PushConstant => new Expression((int)operation.Operand),
                FixupKind.PushCurrentAddress => AddressIn(piece.Region, piece.Address + (uint)operation.Offset),
                FixupKind.PushSymbol or FixupKind.PushProcedure => Of(module.Symbols[operation.Symbol].Resolved, piece),
                FixupKind.Operator => Operate(stack, operation.Operand),
                _ => Failure(Model.Problem.IllegalSymbolCombination),
            };
            if (value.Problem is not null)
            {
                return value;
            }

            stack.Push(value);
        }

        return stack.Pop();
    }

    private static int ShiftCount(long operation) =>
        operation >= (long)StackOperator.ShiftLeft ? (int)operation & ShiftCountMask : 0;

    private static Expression Failure(Problem problem) => new(0) { Problem = problem };

    private static Expression AddressIn(Region region, uint address) =>
        new((int)address, region == Model.Region.Code ? 1 : 0, region == Model.Region.Data ? 1 : 0);

    /// <summary>
    /// Debug information may speak of an import, which then counts as zero. Loaded code and data may not.
    /// </summary>
    private static Expression Of(LinkSymbol symbol, Piece user) =>
        symbol.State is SymbolState.Placed or SymbolState.Absolute || user.Region == Model.Region.Unloadable
            ? AddressIn(symbol.Region, symbol.Address)
            : Failure(Model.Problem.IllegalSymbolCombination);

    private static Expression Operate(Stack<Expression> stack, long operation)
    {
        int count = ShiftCount(operation);
        var kind = (StackOperator)(operation - count);
        var right = OperandCount(operation) == 2 ? stack.Pop() : new Expression(count);
        var left = stack.Pop();
        if (kind is StackOperator.Add or StackOperator.Subtract)
        {
            int sign = kind == StackOperator.Add ? 1 : -1;
            return new Expression(
                left.Amount + (sign * right.Amount),
                left.CodeTerms + (sign * right.CodeTerms),
                left.DataTerms + (sign * right.DataTerms))
            {
                IsEntangled = left.IsEntangled || right.IsEntangled,
            };
        }

        bool isEntangled = !left.IsConstant || !right.IsConstant;
        return kind is StackOperator.Divide or StackOperator.Remainder && right.Amount == 0
            ? Failure(Model.Problem.DivisionByZero)
            : new Expression(Compute(kind, left.Amount, right.Amount)) { IsEntangled = isEntangled };
    }

    private static int Compute(StackOperator kind, int left, int right) => kind switch
    {
        StackOperator.Maximum => Math.Max(left, right),
        StackOperator.Minimum => Math.Min(left, right),
        StackOperator.Multiply => left * right,
        StackOperator.Divide => (int)((long)left / right),
        StackOperator.Remainder => (int)((long)left % right),
        StackOperator.And => left & right,
        StackOperator.Or => left | right,
        StackOperator.Xor => left ^ right,
        StackOperator.ShiftLeft => left << right,
        StackOperator.ShiftRightArithmetic => left >> right,
        StackOperator.ShiftRightLogical => left >>> right,
        _ => ~left,
    };
}
