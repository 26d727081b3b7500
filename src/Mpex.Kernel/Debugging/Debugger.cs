using Mpex.Kernel.Processes;
using Mpex.Kernel.Symbols;
using Mpex.PaRisc.Instructions;
using Mpex.PaRisc.Memory;

namespace Mpex.Kernel.Debugging;

/// <summary>What the user asked for cannot be done. The message says why.</summary>
public sealed class DebuggerException(string message) : Exception(message);

public sealed record Breakpoint(int Number, LongPointer Address);

// Runs a process up to a goal: a breakpoint, some steps, a new source line or a return.
//
// A goal is a sequence of moves, each one instruction or a run to a return address. The sequence is an iterator, so it
// can be put down after a turn, for Break and for the other processes, and be taken up again.
public sealed class Debugger(Process process)
{
    private readonly List<Breakpoint> breakpoints = [];
    private IEnumerator<Move>? goal;
    private int lastNumber;

    public Process Process => process;

    public IReadOnlyList<Breakpoint> Breakpoints => breakpoints;

    public bool IsStopped => goal is null;

    /// <summary>The breakpoint that ended the last goal, if one did.</summary>
    public Breakpoint? Hit { get; private set; }

    /// <summary>The next instruction, without its privilege bits.</summary>
    public LongPointer Pc => process.Processor.Pc with { Offset = process.Processor.Pc.Offset & ~3u };

    private uint Sp => process.Processor[Register.Sp];

    private SourceLine? Line => process.Memory.Locate(Pc)?.Line;

    public Breakpoint AddBreakpoint(LongPointer address)
    {
        if (address.Offset % 4 != 0 || process.Memory.Locate(address) is null)
        {
            throw new DebuggerException($"There is no instruction at {address}.");
        }

        if (breakpoints.Find(each => each.Address == address) is not { } breakpoint)
        {
            breakpoints.Add(breakpoint = new Breakpoint(++lastNumber, address));
            process.Processor.Breakpoints.Add(address);
        }

        return breakpoint;
    }

    public void RemoveBreakpoint(Breakpoint breakpoint)
    {
        breakpoints.Remove(breakpoint);
        process.Processor.Breakpoints.Remove(breakpoint.Address);
    }

    public void Continue() => Pursue(Forever());

    public void Step(int instructions) => Pursue(Enumerable.Repeat(Move.OneInstruction, instructions));

    /// <summary>One instruction, or a whole call with its delay slot.</summary>
    public void StepOver() => Pursue(OverOneInstruction());

    /// <summary>On to another source line. Going into calls, it still passes through code that has no lines.</summary>
    public void StepLine(bool intoCalls) => Pursue(Line is { } line
        ? ToAnotherLine(line, intoCalls)
        : throw new DebuggerException("This code has no source lines. Step by instruction, or set a breakpoint."));

    public void StepOut() => Pursue(process.Frames().ElementAtOrDefault(1) is { } caller
        ? ToReturn(caller.Location.Address + StackTrace.CallLength, caller.Sp)
        : throw new DebuggerException("This is the outermost procedure."));

    public void Stop()
    {
        goal?.Dispose();
        goal = null;
    }

    /// <summary>Works towards the goal for one move, of at most these steps.</summary>
    public void Advance(long steps)
    {
        if (goal is null)
        {
            return;
        }

        process.Run(goal.Current == Move.OneInstruction ? 1 : steps);
        Hit = process.Processor.IsNullified ? null : breakpoints.Find(each => each.Address == Pc);
        if (Hit is not null || process.HasEnded || !goal.MoveNext())
        {
            Stop();
        }
    }

    private static IEnumerable<Move> Forever()
    {
        while (true)
        {
            yield return Move.Freely;
        }
    }

    private void Pursue(IEnumerable<Move> moves)
    {
        if (process.HasEnded)
        {
            throw new DebuggerException("The program has ended. Its state can be inspected, but it cannot go on.");
        }

        Hit = null;
        goal = moves.GetEnumerator();
        goal.MoveNext();
    }

    private IEnumerable<Move> OverOneInstruction() =>
        IsAtCall() ? ToReturn(Pc + StackTrace.CallLength, Sp) : [Move.OneInstruction];

    private IEnumerable<Move> ToAnotherLine(SourceLine from, bool intoCalls)
    {
        do
        {
            foreach (var move in intoCalls ? [Move.OneInstruction] : OverOneInstruction())
            {
                yield return move;
            }
        }
        while (Line is null || Line == from || process.Processor.IsNullified);
    }

    /// <summary>A recursive call reaches the same address with a higher SP, and does not count.</summary>
    private IEnumerable<Move> ToReturn(LongPointer address, uint sp)
    {
        process.Processor.Breakpoints.Add(address);
        try
        {
            yield return Move.OneInstruction;
            while (Pc != address || Sp > sp)
            {
                yield return Move.Freely;
            }
        }
        finally
        {
            if (!breakpoints.Exists(each => each.Address == address))
            {
                process.Processor.Breakpoints.Remove(address);
            }
        }
    }

    /// <summary>A BL that links through RP, or through r31 for millicode, or a BLE.</summary>
    private bool IsAtCall()
    {
        var memory = process.Processor.Memory;
        uint word = memory.CanRead(Pc, 4) && !process.Processor.IsNullified ? memory.ReadWord(Pc) : 0;
        return InstructionTable.Find(word)?.Mnemonic switch
        {
            "bl" => Fields.Register6.Get(word) is Register.Rp or Register.MillicodeRp,
            "ble" => true,
            _ => false,
        };
    }

    private enum Move
    {
        OneInstruction,
        Freely,
    }
}
