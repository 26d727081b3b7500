using System.Numerics;
using Mpex.Compilers.Backend.Machine;

namespace Mpex.Compilers.Backend.Allocation;

/// <summary>
/// Finds the live range of each virtual register, and where the convention ties up machine registers.
/// </summary>
internal sealed class Liveness
{
    private readonly MachineProcedure code;

    /// <summary>For each register, the end of the segment that the backward scan is in, or 0.</summary>
    private readonly int[] openUntil;
    private readonly List<int> opened = [];

    public Liveness(MachineProcedure code)
    {
        this.code = code;
        openUntil = new int[code.RegisterCount];
        Ranges = new LiveRange?[code.RegisterCount];
        int end = 2 * code.Blocks.Sum(block => block.Instructions.Count);
        Machine = [.. Enumerable.Range(0, Registers.FirstVirtual).Select(_ => new Occupancy(end))];
        if (code.HasFramePointer)
        {
            Machine[Registers.FramePointer].Take(new Segment(0, end));
        }

        var liveOut = new LiveOutSets(code);
        for (int i = code.Blocks.Count - 1; i >= 0; i--)
        {
            end = Scan(code.Blocks[i], liveOut[code.Blocks[i]], end);
        }

        Array.ForEach(Ranges, range => range?.Segments.Reverse());
        liveOut.Unfollowed.ForEach(register => RangeOf(register).StaysInMemory = true);
    }

    /// <summary>By virtual register; null for one that no instruction names.</summary>
    public LiveRange?[] Ranges { get; }

    /// <summary>By machine register.</summary>
    public Occupancy[] Machine { get; }

    /// <summary>Scans a block backward from its end position, and returns its start.</summary>
    private int Scan(MachineBlock block, List<int> liveOut, int position)
    {
        foreach (int register in liveOut)
        {
            Open(register, position);
        }

        for (int i = block.Instructions.Count - 1; i >= 0; i--, position -= 2)
        {
            var instruction = block.Instructions[i];
            Close(instruction.Target, position - 1);
            for (ulong set = instruction.AlsoWrites; set != 0; set &= set - 1)
            {
                Close(BitOperations.TrailingZeroCount(set), position - 1);
            }

            for (ulong set = instruction.AlsoReads; set != 0; set &= set - 1)
            {
                Open(BitOperations.TrailingZeroCount(set), position - 1);
            }

            Open(instruction.A, position - 1);
            Open(instruction.B, position - 1);
            foreach (int register in (ReadOnlySpan<int>)[instruction.Target, instruction.A, instruction.B])
            {
                if (Registers.IsVirtual(register))
                {
                    RangeOf(register).Weight += block.Frequency;
                }
            }
        }

        foreach (int register in opened)
        {
            Close(openUntil[register] > 0 ? register : Registers.None, position);
        }

        opened.Clear();
        return position;
    }

    private void Open(int register, int end)
    {
        if (register != Registers.None && openUntil[register] == 0)
        {
            openUntil[register] = end;
            opened.Add(register);
        }
    }

    private void Close(int register, int start)
    {
        if (register == Registers.None)
        {
            return;
        }

        var segment = new Segment(start, Math.Max(openUntil[register], start + 1));
        openUntil[register] = 0;
        if (!Registers.IsVirtual(register))
        {
            Machine[register].Take(segment);
            return;
        }

        var segments = RangeOf(register).Segments;
        if (segments.Count > 0 && segments[^1].Start == segment.End)
        {
            segments[^1] = segments[^1] with { Start = start };
        }
        else
        {
            segments.Add(segment);
        }
    }

    private LiveRange RangeOf(int register) => Ranges[register] ??= new LiveRange(register);
}
