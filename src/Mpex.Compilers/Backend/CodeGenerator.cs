using Mpex.Compilers.Backend.Allocation;
using Mpex.Compilers.Backend.Emission;
using Mpex.Compilers.Backend.Flow;
using Mpex.Compilers.Backend.Optimization;
using Mpex.Compilers.Backend.Selection;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Backend;

/// <param name="Language">The language's name in the module's compiler record.</param>
internal sealed record BackendOptions(string Language)
{
    /// <summary>Shows each source line as a comment before its instructions.</summary>
    public bool InterleaveSource { get; init; }

    public CancellationToken Cancellation { get; init; }
}

/// <summary>The back end of every language: a module of intermediate form in, assembly text out.</summary>
internal static class CodeGenerator
{
    public static string Generate(IrModule module, BackendOptions options)
    {
        var output = new ModuleWriter(module, options);
        foreach (var procedure in module.Procedures)
        {
            // An alternate entry becomes a procedure of its own, with a copy of the code that it can reach.
            foreach (var entry in procedure.Entries)
            {
                Compile(procedure, entry, output);
            }
        }

        return output.Finish();
    }

    private static void Compile(Procedure procedure, ProcedureEntry entry, ModuleWriter output)
    {
        var cancellation = output.Options.Cancellation;
        var graph = GraphBuilder.Build(procedure, entry);
        Optimize(graph, promoteSlots: !procedure.IsReentered, cancellation);

        graph.SplitCriticalEdges(); // The flow graph is final.
        var loops = new LoopNest(new DominatorTree(graph));
        LoopHoisting.Run(graph, loops);

        var code = InstructionSelector.Select(graph, loops, entry, output);
        cancellation.ThrowIfCancellationRequested();
        var assignment = RegisterAllocator.Allocate(code);
        SpillRewriter.Run(code, assignment); // Only machine registers remain.
        var frame = new Frame(code, entry); // No slot moves after this.
        BlockLayout.Run(code, frame);
        new ProcedureWriter(output, entry, procedure.Locality).Write(DelaySlots.Schedule(code), frame);
    }

    private static void Optimize(FlowGraph graph, bool promoteSlots, CancellationToken cancellation)
    {
        // Folding addresses and block moves frees more slots, so promotion gets a second turn.
        for (int round = 0; round < 2; round++)
        {
            cancellation.ThrowIfCancellationRequested();
            bool promoted = promoteSlots && SlotPromotion.Run(graph);
            if (promoted || round == 0)
            {
                Simplifier.Run(graph, lower: false);
            }
        }

        Simplifier.Run(graph, lower: true);
    }
}
