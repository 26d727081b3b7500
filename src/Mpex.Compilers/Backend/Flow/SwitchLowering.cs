using Mpex.Compilers.Common;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Backend.Flow;

/// <summary>
/// Turns a switch into a binary search whose leaves are comparisons and branch tables. A Switch that remains is a
/// table: its operand is known to be in range, and its Detail gives the index of the successor for each value.
/// </summary>
internal sealed class SwitchLowering(FlowGraph graph, Value selector, Block otherwise, SourcePosition position)
{
    private const int MinTableCases = 5;
    private const int MaxEntriesPerCase = 6;

    /// <param name="targets">The default, then the target of each case.</param>
    public static void Run(FlowGraph graph, Block block, List<Block> targets)
    {
        var instruction = block.Terminator;
        block.Instructions.RemoveAt(block.Instructions.Count - 1);
        var type = instruction[0].Type;
        var cases = (((long Low, long High)[])instruction.Detail!)
            .SelectMany((range, i) => InSignedOrder(range.Low, range.High, targets[i + 1], type))
            .Where(c => c.Target != targets[0])
            .OrderBy(c => c.Low)
            .ToArray();
        new SwitchLowering(graph, instruction[0], targets[0], instruction.Position).Search(block, cases);
    }

    // An unsigned range that crosses the sign bit is two signed ranges.
    private static SwitchCase[] InSignedOrder(long low, long high, Block target, IrType type)
    {
        if (type == IrType.I64 || low > high)
        {
            return low <= high ? [new(low, high, target)] : [];
        }

        return (int)low <= (int)high
            ? [new((int)low, (int)high, target)]
            : [new((int)low, int.MaxValue, target), new(int.MinValue, (int)high, target)];
    }

    private void Search(Block block, ReadOnlySpan<SwitchCase> cases)
    {
        if (cases.Length >= MinTableCases
            && (ulong)(cases[^1].High - cases[0].Low) < (ulong)cases.Length * MaxEntriesPerCase)
        {
            Table(block, cases);
        }
        else if (cases.Length > 3)
        {
            int middle = cases.Length / 2;
            var (below, above) = (NewBlock(), new Block());
            Branch(block, Condition.Less, selector, cases[middle].Low, below, above);
            Search(below, cases[..middle]);
            graph.Blocks.Add(above);
            Search(above, cases[middle..]);
        }
        else
        {
            foreach (var c in cases)
            {
                var next = NewBlock();
                if (c.Low == c.High)
                {
                    Branch(block, Condition.Equal, selector, c.Low, c.Target, next);
                }
                else
                {
                    Branch(block, Condition.LessOrEqualUnsigned, Offset(block, c.Low), c.High - c.Low, c.Target, next);
                }

                block = next;
            }

            Append(block, new Value(Op.Jump, IrType.Void));
            FlowGraph.Connect(block, otherwise);
        }
    }

    private void Table(Block block, ReadOnlySpan<SwitchCase> cases)
    {
        long first = cases[0].Low;
        var targets = new Block[cases[^1].High - first + 1];
        Array.Fill(targets, otherwise);
        foreach (var c in cases)
        {
            Array.Fill(targets, c.Target, (int)(c.Low - first), (int)(c.High - c.Low + 1));
        }

        var table = NewBlock();
        var index = Offset(block, first);
        Branch(block, Condition.LessUnsigned, index, targets.Length, table, otherwise);

        var numbers = new Dictionary<Block, int>();
        foreach (var target in targets.Where(target => numbers.TryAdd(target, numbers.Count)))
        {
            FlowGraph.Connect(table, target);
        }

        index = index.Type == IrType.I64 ? Append(table, new Value(Op.Low, IrType.I32, index)) : index;
        int[] entries = Array.ConvertAll(targets, target => numbers[target]);
        var exit = numbers.Count == 1
            ? new Value(Op.Jump, IrType.Void)
            : new Value(Op.Switch, IrType.Void, index) { Detail = entries };
        Append(table, exit);
    }

    private Value Offset(Block block, long origin) =>
        Append(block, new Value(Op.Subtract, selector.Type, selector, graph.Integer(selector.Type, origin)));

    private void Branch(Block block, Condition condition, Value left, long right, Block ifTrue, Block ifFalse)
    {
        var test = new Value(Op.Compare, IrType.I32, left, graph.Integer(left.Type, right)) { Condition = condition };
        Append(block, new Value(Op.Branch, IrType.Void, Append(block, test)));
        FlowGraph.Connect(block, ifTrue);
        FlowGraph.Connect(block, ifFalse);
    }

    private Value Append(Block block, Value instruction)
    {
        instruction.Block = block;
        instruction.Position = position;
        block.Instructions.Add(instruction);
        return instruction;
    }

    private Block NewBlock()
    {
        graph.Blocks.Add(new Block());
        return graph.Blocks[^1];
    }
}
