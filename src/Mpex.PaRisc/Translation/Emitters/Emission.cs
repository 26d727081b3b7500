using System.Numerics;
using Mpex.PaRisc.Translation.Analysis;
using Mpex.PaRisc.Translation.Il;

namespace Mpex.PaRisc.Translation.Emitters;

// What all the emitters of one region share: the writer, the registers, and the ways out.
//
// Translated code never traps. It checks whatever might go wrong, and on a failed check returns to its last checkpoint:
// a point whose registers can still be had, since neither the state nor guest memory has been written after it. The
// interpreter repeats the instructions from there, and so a trap is the interpreter's own in every detail. An emitter's
// part of the bargain is to make an instruction's checks before its writes.
internal sealed class Emission
{
    private readonly List<Stub> stubs = [];
    private Stub? checkpoint;

    public Emission(MethodWriter writer)
    {
        Writer = writer;
        Registers = new RegisterCache(writer);
        Registers.Overwritten += register => Known = Known.Without(fact => fact.Register == register);
        BranchTarget = writer.Declare(Kind.Word);
    }

    public MethodWriter Writer { get; }

    public RegisterCache Registers { get; }

    /// <summary>The target of the last indirect branch.</summary>
    public Variable BranchTarget { get; }

    public List<Exit> Exits { get; } = [];

    /// <summary>What is known about pointers and memory on the path to this point.</summary>
    public Knowledge Known { get; set; } = Knowledge.None;

    /// <summary>The node being written.</summary>
    public Node Node { get => field ?? throw new InvalidOperationException("No node has begun."); private set; }

    /// <summary>The instructions on the path to this point that the budget has not been charged for.</summary>
    public int Uncharged { get; set; }

    public void Begin(Node node)
    {
        Node = node;
        Writer.ReleaseTemporaries();
    }

    public Value Pin(Value value) => Writer.Pin(value);

    /// <summary>
    /// Where to jump when a check of the current instruction fails. Ask before any branch of your own.
    /// </summary>
    public Target Failure()
    {
        if (checkpoint is null || (checkpoint.Unstored & Registers.Assigned) != 0)
        {
            Registers.Flush(Node.ShortLived);
            Registers.Assigned = 0;
            if (Node.Branch is not null)
            {
                Writer.Store(StateLayout.NextPc.Address, BranchTarget);
            }

            AddExit(ExitKind.Check, Node.Pc, Node.Branch is null ? Node.Next : null);
            checkpoint = stubs[^1];
        }

        return checkpoint.Label;
    }

    public void Check(Value truth) => Writer.JumpUnless(truth, Failure());

    public void CheckNot(Value truth) => Writer.JumpIf(truth, Failure());

    /// <summary>Says that the instructions so far cannot be repeated.</summary>
    public void Commit() => checkpoint = null;

    /// <summary>Stores the registers, as a branch or a call requires. Those excepted are left to the exits.</summary>
    public void Flush(ulong except = 0)
    {
        Registers.Flush(except);
        Commit();
    }

    /// <summary>Writes a member of the state that is not cached.</summary>
    public void StoreState(Value address, Value value)
    {
        Writer.Store(address, value);
        Commit();
    }

    public Target AddExit(ExitKind kind, uint pc, uint? next)
    {
        Exits.Add(new Exit(kind, pc, next, Uncharged));
        stubs.Add(new Stub(Writer.NewTarget(), Registers.Unstored));
        return stubs[^1].Label;
    }

    /// <param name="budget">What is left of it.</param>
    /// <param name="top">The start of the method.</param>
    public void WriteExits(Value budget, Target top)
    {
        Variable number = Writer.Declare(Kind.Word);
        Target leave = Writer.NewTarget();
        for (int i = 0; i < stubs.Count; i++)
        {
            Writer.Place(stubs[i].Label);
            for (ulong slots = stubs[i].Unstored; slots != 0; slots &= slots - 1)
            {
                Registers.Store(BitOperations.TrailingZeroCount(slots));
            }

            if (Exits[i].Kind == ExitKind.Indirect)
            {
                Writer.Store(StateLayout.NextPc.Address, BranchTarget);
            }

            if (i == stubs.Count - 1)
            {
                PretendToLoop(top);
            }

            Writer.Assign(number, i);
            Writer.Jump(leave);
        }

        Writer.Place(leave);
        Writer.Store(StateLayout.Budget.Address, budget);
        Writer.Return(number);
    }

    /// <summary>
    /// The runtime's compiler keeps a loop's exits off its hot path, but sees no loop where control can enter at
    /// several places, as in most regions. A jump to the top that is never taken makes the whole region one.
    /// </summary>
    private void PretendToLoop(Target top) =>
        Writer.JumpIf(StateLayout.DataLimits.Word.EqualTo(uint.MaxValue), top);

    private sealed record Stub(Target Label, ulong Unstored);
}
