// The stack frame. The stack grows upward, so from the caller's SP to ours lie:
//
//     saved fr12 up, saved r3 up | slots, the large ones first | argument words | frame marker
//
// The saved registers are where an unwinder expects them, and the small slots are in reach of a displacement from SP.
// A leaf that needs none of this has no frame. One that allocates on the stack keeps the caller's SP in r3.

using System.Numerics;
using Mpex.Compilers.Backend.Machine;
using Mpex.Compilers.Common;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Backend.Emission;

internal sealed class Frame
{
    private const int MaxSize = 0x3FFF_0000;
    private const int FirstSavedGeneral = 3;
    private const int FirstSavedFloat = 12;
    private const int FrameAlignment = 64;

    /// <summary>How far below the caller's SP the return pointer is kept.</summary>
    private const int ReturnPointerDepth = 20;

    private readonly MachineProcedure code;
    private readonly Dictionary<Slot, int> offsets = [];
    private readonly int generalCount;
    private readonly int floatCount;
    private readonly bool makesCalls;
    private readonly int size;

    /// <exception cref="SourceErrorException">The frame would not fit in the data quadrant.</exception>
    public Frame(MachineProcedure code, ProcedureEntry entry)
    {
        this.code = code;
        var instructions = code.Blocks.SelectMany(block => block.Instructions).ToList();
        ulong written = instructions.Aggregate(
            code.HasFramePointer ? 1UL << Registers.FramePointer : 0,
            (set, i) => set | i.WriteSet);
        ulong saved = written & Registers.CalleeSaved;
        generalCount = Math.Max(BitOperations.Log2((uint)saved) + 1 - FirstSavedGeneral, 0);
        floatCount = Math.Max(BitOperations.Log2(saved >> Registers.FirstFloat) + 1 - FirstSavedFloat, 0);
        makesCalls = (written & Registers.Mask(Registers.ReturnPointer)) != 0;

        long end = (8 * floatCount) + (4 * generalCount);
        var slots = instructions.Select(i => i.Slot).OfType<Slot>().Distinct().Except([code.Incoming, code.Outgoing]);
        foreach (var slot in slots.OrderByDescending(slot => slot.Size))
        {
            end = end.RoundUp(Math.Max(slot.Alignment, 4));
            offsets[slot] = (int)end;
            end += Math.Max(slot.Size, 1);
        }

        long needed = end == 0 && !makesCalls ? 0 : (end + code.CallAreaSize).RoundUp(FrameAlignment);
        if (needed > MaxSize)
        {
            throw SourceErrorException.Fatal(
                entry.Position,
                $"the variables of '{entry.Symbol.Name}' need more stack than the machine has, which is 1 GB");
        }

        size = (int)needed;
        offsets[code.Incoming] = 0;
    }

    /// <summary>The operands of .CALLINFO, from which the assembler makes the unwind entry.</summary>
    public string CallInfo => $"FRAME={size},{(makesCalls ? "CALLS,SAVE_RP" : "NO_CALLS")}"
        + (code.HasFramePointer ? ",SAVE_SP,ALLOCA_FRAME" : "")
        + (generalCount > 0 ? $",ENTRY_GR={FirstSavedGeneral + generalCount - 1}" : "")
        + (floatCount > 0 ? $",ENTRY_FR={FirstSavedFloat + floatCount - 1}" : "");

    // The usual frame is made and unmade by the store and load of r3, and SP reaches all of it.
    private bool IsSimple =>
        floatCount == 0 && !code.HasFramePointer && MachineInstruction.Fits(size + ReturnPointerDepth, 14);

    private IEnumerable<int> SavedGeneral => Enumerable.Range(FirstSavedGeneral, generalCount);

    private IEnumerable<int> SavedFloat => Enumerable.Range(FirstSavedFloat, floatCount);

    public List<string> Prologue()
    {
        List<string> lines = makesCalls ? [$"stw %r2,-{ReturnPointerDepth}(%r30)"] : [];
        if (!IsSimple)
        {
            lines.AddRange(["copy %r30,%r31", .. Sum("%r30", size, "%r30"), "copy %r31,%r1"]);
            lines.AddRange(SavedFloat.Select(r => $"fstds,ma %fr{r},8(%r1)"));
            lines.AddRange(SavedGeneral.Select(r => $"stws,ma %r{r},4(%r1)"));
            lines.AddRange(code.HasFramePointer ? ["copy %r31,%r3", "stw %r3,-4(%r30)"] : []);
        }
        else if (size > 0)
        {
            lines.Add(generalCount > 0 ? $"stwm %r3,{size}(%r30)" : $"ldo {size}(%r30),%r30");
            lines.AddRange(SavedGeneral.Skip(1).Select(r => $"stw %r{r},{SavedOffset(r)}(%r30)"));
        }

        return lines;
    }

    /// <summary>What precedes the return. The last line frees the frame, and belongs in the delay slot.</summary>
    public List<string> Epilogue()
    {
        List<string> lines = [];
        if (!IsSimple)
        {
            lines.AddRange(code.HasFramePointer ? ["copy %r3,%r31"] : Sum("%r30", -size, "%r31"));
            lines.AddRange(makesCalls ? [$"ldw -{ReturnPointerDepth}(%r31),%r2"] : []);
            lines.Add("copy %r31,%r1");
            lines.AddRange(SavedFloat.Select(r => $"fldds,ma 8(%r1),%fr{r}"));
            lines.AddRange(SavedGeneral.Select(r => $"ldws,ma 4(%r1),%r{r}"));
            lines.Add("copy %r31,%r30");
        }
        else if (size > 0)
        {
            lines.AddRange(makesCalls ? [$"ldw {-size - ReturnPointerDepth}(%r30),%r2"] : []);
            lines.AddRange(SavedGeneral.Skip(1).Select(r => $"ldw {SavedOffset(r)}(%r30),%r{r}"));
            lines.Add(generalCount > 0 ? $"ldwm {-size}(%r30),%r3" : $"ldo {-size}(%r30),%r30");
        }

        return lines;
    }

    /// <summary>The instruction's text with its place in the frame spelled out.</summary>
    public string Resolve(MachineInstruction instruction)
    {
        if (instruction.Slot is not { } slot)
        {
            return instruction.Text;
        }

        var (register, offset) = slot == code.Outgoing ? ("%r30", 0)
            : code.HasFramePointer ? ("%r3", offsets[slot])
            : ("%r30", offsets[slot] - size);
        var (before, operand) = MachineInstruction.Displacement(
            register,
            offset + instruction.Offset,
            instruction.Has(Traits.ShortDisplacement));
        return before + instruction.Text.Replace("@m", operand);
    }

    private static string[] Sum(string register, int offset, string target)
    {
        var (before, operand) = MachineInstruction.Displacement(register, offset, isShort: false);
        return $"{before}ldo {operand},{target}".Split('\n');
    }

    private int SavedOffset(int register) => (4 * (register - FirstSavedGeneral)) - size;
}
