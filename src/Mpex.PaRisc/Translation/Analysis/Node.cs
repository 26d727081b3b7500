using Mpex.PaRisc.Instructions;
using Mpex.PaRisc.Memory;
using Mpex.PaRisc.Translation.Il;

namespace Mpex.PaRisc.Translation.Analysis;

internal enum NodeKind
{
    /// <summary>The region ends here.</summary>
    Outside,

    /// <summary>The region ends here, at an instruction that only the interpreter runs.</summary>
    Interpreted,
    Instruction,

    /// <summary>A run of DS and ADDC pairs.</summary>
    Division,

    /// <summary>An instruction and the simple one that it may nullify, joined so that neither branches.</summary>
    Choice,

    /// <summary>The jump that follows the delay slot of an indirect branch.</summary>
    Dispatch,
}

/// <param name="To">Where control goes.</param>
/// <param name="Skipped">1 if a nullified instruction lies on the way.</param>
internal sealed record Edge(Node To, int Skipped);

/// <summary>
/// One state of the instruction address queue. An instruction has one node for when it runs in sequence and another
/// for when it fills a taken delay slot, so that nothing about delay slots or nullification is left for run time.
/// </summary>
internal sealed class Node(CodeSpace code, uint pc, uint next)
{
    public CodeSpace Code { get; } = code;

    public uint Pc { get; } = pc;

    /// <summary>The next address, unless an indirect branch computes it.</summary>
    public uint Next { get; } = next;

    public NodeKind Kind { get; set; }

    public Decoded Instruction { get; set; }

    /// <summary>The second instruction of a division or a choice.</summary>
    public Decoded Partner { get; set; }

    /// <summary>How many guest instructions the node stands for.</summary>
    public int Steps { get; set; } = 1;

    /// <summary>For the delay slot and the dispatch of an indirect branch: that branch.</summary>
    public Node? Branch { get; init; }

    /// <summary>
    /// One edge; or the edges for a false and a true condition; or a dispatch's known targets, hottest first.
    /// </summary>
    public List<Edge> Edges { get; } = [];

    public int Predecessors { get; set; }

    /// <summary>An estimate of how often the node runs.</summary>
    public long Heat { get; set; }

    /// <summary>The dispatcher may start here.</summary>
    public bool IsEntry { get; set; }

    /// <summary>Every cycle passes a node that checks the budget.</summary>
    public bool ChecksBudget { get; set; }

    /// <summary>The cached registers that the node reads before it writes them.</summary>
    public ulong Reads { get; set; }

    /// <summary>The cached registers whose earlier values it ends.</summary>
    public ulong Kills { get; set; }

    /// <summary>The cached registers that it leaves in variables.</summary>
    public ulong Leaves { get; set; }

    /// <summary>The registers that need not be stored before the node, since they will soon be overwritten.</summary>
    public ulong ShortLived { get; set; }

    /// <summary>Those of them that an edge to a join may leave unstored.</summary>
    public ulong Unstored { get; set; }

    public ulong Live { get; set; }

    /// <summary>The registers that every edge to a join brings in variables.</summary>
    public ulong Expected { get; set; }

    /// <summary>The general registers that some path from here uses as pointers to nearby words.</summary>
    public uint WantedPointers { get; set; }

    /// <summary>Those of them that every edge to a join has checked.</summary>
    public uint CheckedPointers { get; set; }

    /// <summary>
    /// The steps that every edge to a join leaves uncharged, so that the first edge need not charge at all.
    /// </summary>
    public int Uncharged { get; set; }

    public Target? Label { get; set; }

    /// <summary>The edge that is taken most.</summary>
    public Edge? Likeliest =>
        Edges.Count == 0 ? null : Edges[Edges.Count == 2 && Branch is null && Instruction.DivertedShare > 0.5 ? 1 : 0];

    public bool IsInside => Kind > NodeKind.Interpreted;

    public bool IsInSequence => Branch is null && Next == Pc + 4;

    public bool IsJoin => Predecessors > 1 || IsEntry || ChecksBudget;

    /// <summary>Whether this is the dispatch of a procedure's or millicode's return, going by the convention.</summary>
    public bool IsReturn => Kind == NodeKind.Dispatch && Branch!.Instruction is { B: 2 or 31, T: Decoded.Discard };
}
