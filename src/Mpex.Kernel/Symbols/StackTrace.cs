using Mpex.Kernel.Processes;
using Mpex.PaRisc.Instructions;
using Mpex.PaRisc.Memory;
using Mpex.Som;

namespace Mpex.Kernel.Symbols;

/// <summary>A procedure that is active, or the stub that control is in.</summary>
/// <param name="Location">In the first frame the next instruction; in the others, the call.</param>
internal sealed record StackFrame(CodeLocation Location, uint Sp)
{
    public override string ToString() =>
        $"{Location.Origin,-4} {Location.Address,12} {Location.Name}" + (Location.Line is { } line ? $" ({line})" : "");
}

// Walks a process's stack, from the unwind tables and the frame markers alone (Run-time Architecture Document, 9).
//
// A procedure's entry gives its frame size and says whether it saved RP. An export stub has no frame: the marker that
// it shares with its caller holds the caller's space and return address. The stack belongs to the guest and may hold
// anything, so the walk ends at the first word that makes no sense.
internal sealed class StackTrace(Process process)
{
    /// <summary>A gigabyte of stack holds many more, and nothing interrupts a walk.</summary>
    public const int MostFrames = 250_000;

    /// <summary>A branch and its delay slot.</summary>
    public const int CallLength = 8;

    private const int LongestPrologue = 64;
    private const int MostStubsInARow = 8;

    private readonly AddressSpace memory = process.Processor.Memory;
    private LongPointer pc = process.Processor.Pc;
    private uint sp = process.Processor[Register.Sp];
    private uint? rp = process.Processor[Register.Rp];
    private bool isInnermost = true;

    public IEnumerable<StackFrame> Frames() => Walk().Take(MostFrames);

    private IEnumerable<StackFrame> Walk()
    {
        int unseenSteps = 0;
        while (process.Memory.Locate(pc) is { } location && unseenSteps < MostStubsInARow)
        {
            var tables = new UnwindTables(memory, location);
            var region = tables.Region();
            var stub = region is null ? tables.Stub() : null;
            bool isShown = isInnermost || (stub is null && !location.IsInSystemSpace);
            if (isShown)
            {
                yield return new StackFrame(isInnermost ? location : CallBefore(location), sp);
            }

            uint spBefore = sp;
            if (!(region is null ? LeaveStub(stub) : LeaveProcedure(location, region)))
            {
                yield break;
            }

            isInnermost = false;
            unseenSteps = isShown && sp < spBefore ? 0 : unseenSteps + 1;
        }
    }

    private CodeLocation CallBefore(CodeLocation returnPoint) =>
        process.Memory.Locate(returnPoint.Address + -CallLength) ?? returnPoint;

    private bool LeaveStub(StubKind? stub)
    {
        uint? returnAddress = stub switch
        {
            StubKind.Export => StackWord(FrameMarker.ExternalRp),
            StubKind.Relocation when !isInnermost => StackWord(FrameMarker.RelocationRp),
            StubKind.MillicodeLongBranch => process.Processor[Register.MillicodeRp],
            _ => rp,
        };
        if (stub == StubKind.Export)
        {
            pc = pc with { Space = StackWord(FrameMarker.ExternalSpace) ?? 0 };
        }

        rp = stub == StubKind.MillicodeLongBranch ? rp : null;
        return ReturnTo(returnAddress);
    }

    private bool LeaveProcedure(CodeLocation location, UnwindRegion region)
    {
        var descriptor = region.Descriptor;
        var (hasFrame, hasSavedRp) = rp is null ? (true, true) : PrologueProgress(location, region);
        if (hasFrame)
        {
            uint bySize = sp - (uint)descriptor.FrameBytes;
            uint? saved = descriptor.Has(UnwindTraits.SavesSp) ? StackWord(FrameMarker.PreviousSp) : null;
            sp = saved >= process.Memory.StackStart && saved < bySize ? saved.Value : bySize;
        }

        if (location.IsInSystemSpace)
        {
            // CALLX: the caller's space is in SR4 until CALLX has saved it.
            bool hasSavedSpace = location.Offset > region.Start;
            uint? space = hasSavedSpace ? StackWord(FrameMarker.ExternalSpace) : process.Processor.GetSpace(4);
            pc = pc with { Space = space ?? 0 };
        }
        else if (descriptor.Has(UnwindTraits.Millicode))
        {
            return isInnermost && ReturnTo(process.Processor[Register.MillicodeRp]);
        }

        uint? returnAddress = descriptor.Has(UnwindTraits.SavesRp) && hasSavedRp ? StackWord(FrameMarker.Rp) : rp;
        rp = null;
        return ReturnTo(returnAddress);
    }

    /// <summary>
    /// A stack overflow strikes in a prologue, and a debugger stops there, so a frame may be half made.
    /// </summary>
    private (bool HasFrame, bool HasSavedRp) PrologueProgress(CodeLocation location, UnwindRegion region)
    {
        const uint storeRp = 0x6BC23FD9; // STW %rp,-20(%sp)
        bool hasFrame = false;
        bool hasSavedRp = false;
        int executed = (int)(location.Offset - region.Start) / 4;
        if (executed > LongestPrologue || !memory.CanRead(location.Address + (-4 * executed), 4 * executed))
        {
            return (true, true);
        }

        for (int back = executed; back > 0; back--)
        {
            uint word = memory.ReadWord(location.Address + (-4 * back));
            hasSavedRp |= word == storeRp;
            hasFrame |= SetsSp(word);
        }

        return (hasFrame, hasSavedRp || hasFrame);
    }

    /// <summary>LDO into SP, or STWM through it.</summary>
    private static bool SetsSp(uint word) => InstructionTable.Find(word)?.Mnemonic switch
    {
        "ldo" => Fields.Register11.Get(word) == Register.Sp,
        "stwm" => Fields.Register6.Get(word) == Register.Sp,
        _ => false,
    };

    private bool ReturnTo(uint? address)
    {
        pc = pc with { Offset = address.GetValueOrDefault() };
        return address is not null;
    }

    private uint? StackWord(int offset)
    {
        var address = memory.Data(sp) + offset;
        return memory.CanRead(address, 4) ? memory.ReadWord(address) : null;
    }
}
