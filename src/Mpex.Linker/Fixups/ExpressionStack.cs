using System.Runtime.InteropServices;
using Mpex.Som;

namespace Mpex.Linker.Fixups;

/// <summary>
/// The fixup stream's stack, before any address is known. Each entry is the run of operations that will compute it.
/// </summary>
internal sealed class ExpressionStack
{
    private readonly List<Fixup> operations = [];
    private readonly Stack<int> starts = new();

    /// <returns>False when an operator lacks an operand.</returns>
    public bool TryPush(in Fixup operation)
    {
        int operands = operation.Kind == FixupKind.Operator ? Expression.OperandCount(operation.Operand) : 0;
        if (starts.Count < operands)
        {
            return false;
        }

        int start = operations.Count;
        for (int taken = 0; taken < operands; taken++)
        {
            start = starts.Pop();
        }

        starts.Push(start);
        operations.Add(operation);
        return true;
    }

    /// <returns>Null when the stack is empty.</returns>
    public Fixup[]? Pop()
    {
        if (!starts.TryPop(out int start))
        {
            return null;
        }

        var top = CollectionsMarshal.AsSpan(operations)[start..].ToArray();
        operations.RemoveRange(start, top.Length);
        return top;
    }

    public void Clear()
    {
        operations.Clear();
        starts.Clear();
    }
}
