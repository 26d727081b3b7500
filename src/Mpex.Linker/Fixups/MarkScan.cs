using Mpex.Linker.Model;
using Mpex.Som;

namespace Mpex.Linker.Fixups;

// The fixups that mark a place in the code: procedures, guarded regions and statements.
//
// An unwind region runs from its R_ENTRY to the next one, or to the end of the subspace. R_EXIT is no guide to its end:
// HP's compilers put one on each return instruction, and GNU as puts one after the last.
internal sealed class MarkScan(Link link)
{
    private readonly Stack<int> openTries = new();
    private Fixup? openEntry;
    private int unit;

    public void Add(Piece piece, in Fixup mark)
    {
        if (piece.Region != Region.Code)
        {
            return;
        }

        switch (mark.Kind)
        {
            case FixupKind.Entry:
                CloseUnwindRegion(piece, mark.Offset);
                openEntry = mark;
                break;
            case FixupKind.BeginTry:
                openTries.Push(mark.Offset);
                break;
            case FixupKind.EndTry when openTries.TryPop(out int start):
                link.RecoverRegions.Add(new RecoverRegion(piece, start, mark.Offset, mark.Offset + (int)mark.Operand));
                break;
            case FixupKind.EndTry:
                link.Diagnostics.ReportFixup(Problem.TryUnderflow, piece, mark.Offset, null);
                break;
            case FixupKind.LineTableEscape when mark.Operand < piece.Module?.Som.CompilationUnits.Count:
                // A relocatable link says in this way which source file a subspace came from.
                unit = (int)mark.Operand;
                break;
            case FixupKind.Statement when !link.Request.StripsDebugInformation:
                link.Statements.Add(new Statement(piece, mark.Offset, unit, (int)mark.Operand));
                break;
        }
    }

    public void Finish(Piece piece)
    {
        CloseUnwindRegion(piece, piece.Length);
        if (link.Statements is [.., var last] && last.Piece == piece)
        {
            link.Statements.Add(new Statement(piece, piece.Length, unit, Line: 0));
        }

        if (openTries.TryPeek(out int start))
        {
            link.Diagnostics.ReportFixup(Problem.BadRecoverDescriptor, piece, start, null);
            openTries.Clear();
        }

        unit = 0;
    }

    private void CloseUnwindRegion(Piece piece, int end)
    {
        if (openEntry is { } entry && end - entry.Offset >= 4)
        {
            var descriptor = new UnwindDescriptor((ulong)entry.Operand);
            link.UnwindRegions.Add(new UnwindRegion(piece, entry.Offset, end & ~3, descriptor));
        }

        openEntry = null;
    }
}
