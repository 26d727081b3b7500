using Mpex.Compilers.Assembler.Model;
using Mpex.Som;

namespace Mpex.Compilers.Assembler.Directives;

// The code of .ENTER and .LEAVE.
//
// From the previous SP upward, the frame holds the saved registers (fr12 upward, r3 upward, sr3), the local variables
// and, if the procedure calls, the fixed arguments and frame marker.
internal sealed class StandardFrame(Procedure procedure)
{
    private const int MarkerSize = 48;
    private const int FrameAlignment = 64;
    private const int LargestDisplacement = 8191;

    public int Size =>
        (SavedSize + procedure.DeclaredFrameSize + (procedure.MakesCalls ? MarkerSize : 0) + FrameAlignment - 1)
        & -FrameAlignment;

    private int SavedSize =>
        (8 * procedure.SavedFloatingRegisters) + (4 * procedure.SavedGeneralRegisters)
            + (Has(UnwindTraits.SavesSr3) ? 4 : 0);

    private IEnumerable<int> Floating => Enumerable.Range(12, procedure.SavedFloatingRegisters);

    private IEnumerable<int> General => Enumerable.Range(3, procedure.SavedGeneralRegisters);

    public IEnumerable<string> EntryCode() =>
    [
        .. If(UnwindTraits.SavesRp, " STW %rp,-20(%sp)"),
        .. Floating.Select(number => $" FSTDS,MA %fr{number},8(%sp)"),
        .. General.Select(number => $" STWS,MA %r{number},4(%sp)"),
        .. If(UnwindTraits.SavesSr3, " MFSP %sr3,%r1 ! STWS,MA %r1,4(%sp)"),
        .. MoveStackPointer(Size - SavedSize),
    ];

    public IEnumerable<string> ExitCode() =>
    [
        .. MoveStackPointer(SavedSize - Size),
        .. If(UnwindTraits.SavesSr3, " LDWS,MB -4(%sp),%r1 ! MTSP %r1,%sr3"),
        .. General.Reverse().Select(number => $" LDWS,MB -4(%sp),%r{number}"),
        .. Floating.Reverse().Select(number => $" FLDDS,MB -8(%sp),%fr{number}"),
        .. If(UnwindTraits.SavesRp, " LDW -20(%sp),%rp"),
        Has(UnwindTraits.Millicode) ? " BV,N %r0(%mrp)" : " BV,N %r0(%rp)",
    ];

    private static string[] MoveStackPointer(int bytes) => Math.Abs(bytes) switch
    {
        0 => [],
        <= LargestDisplacement => [$" LDO {bytes}(%sp),%sp"],
        _ => [$" ADDIL L'{bytes},%sp ! LDO R'{bytes}(%r1),%sp"],
    };

    private bool Has(UnwindTraits trait) => procedure.Traits.HasFlag(trait);

    private string[] If(UnwindTraits trait, string line) => Has(trait) ? [line] : [];
}
