using Mpex.Compilers.Backend.Flow;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Tests.Backend;

/// <summary>What keeps the back end's time in line with a procedure's size must not change its results.</summary>
public class LargeProcedureTests
{
    private const int Count = 700;

    private readonly IrModule module = new("TEST");

    // A block dominates another if taking it out cuts the other off.
    [Fact]
    public void DominatorsAgreeWithTheirDefinition()
    {
        var random = new Random(3000);
        for (int turn = 0; turn < 300; turn++)
        {
            var graph = RandomGraph(random);
            var tree = new DominatorTree(graph);
            foreach (var above in graph.Blocks)
            {
                var reached = ReachedWithout(above, graph.Blocks[0]);
                Assert.All(graph.Blocks, below => Assert.Equal(!reached.Contains(below), tree.Dominates(above, below)));
            }
        }
    }

    // Variables exhaust the budget of promotion, and plain values that of the register allocator.
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ValuesBeyondTheBudgetLiveInMemory(bool areVariables)
    {
        var b = module.DefineProcedure(module.Code("f"), Linkage.Exported, IrType.I32, default);
        var argument = b.Parameter(IrType.I32);
        var values = Enumerable.Range(0, Count).Select(i => b.Binary(Op.Xor, argument, i)).ToList();
        var variables = values.ConvertAll(_ => b.NewVariable(IrType.I32));
        foreach (var (variable, value) in variables.Zip(values))
        {
            b.Set(variable, value);
        }

        var sum = b.Int(0);
        foreach (var (variable, computed) in variables.Zip(values))
        {
            var value = areVariables ? b.Get(variable) : computed;
            sum = b.Select(b.Binary(Op.And, value, 4), b.Add(sum, value), b.Binary(Op.Xor, sum, value));
        }

        b.Return(sum);

        using var executable = new Executable(module);
        var expected = Enumerable.Range(0, Count).Select(i => 12345 ^ i);
        Assert.Equal(expected.Aggregate(0, (s, v) => (v & 4) != 0 ? s + v : s ^ v), executable.Call("f", 12345));
    }

    private static FlowGraph RandomGraph(Random random)
    {
        var graph = new FlowGraph();
        int count = random.Next(2, 16);
        graph.Blocks.AddRange(Enumerable.Range(0, count).Select(id => new Block { Id = id }));
        var spanning = Enumerable.Range(1, count - 1).Select(to => (random.Next(Math.Max(to - 3, 0), to), to));
        var others = Enumerable.Range(0, random.Next(count)).Select(_ => (random.Next(count), random.Next(1, count)));
        foreach (var (from, to) in spanning.Union(others).OrderBy(_ => random.Next()))
        {
            FlowGraph.Connect(graph.Blocks[from], graph.Blocks[to]);
        }

        return graph;
    }

    private static HashSet<Block> ReachedWithout(Block removed, Block entry)
    {
        var reached = new HashSet<Block>();
        var pending = new Stack<Block>([entry]);
        while (pending.TryPop(out var block))
        {
            if (block != removed && reached.Add(block))
            {
                block.Successors.ForEach(pending.Push);
            }
        }

        return reached;
    }
}
