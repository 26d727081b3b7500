using Mpex.Linker.Model;
using Mpex.PaRisc.Instructions;
using Mpex.Som;

namespace Mpex.Linker.Stubs;

// The module's part of the External Reference Table.
//
// A procedure gets an entry when it is imported, when its address is taken, or when a call to it must gain privilege.
// A plabel is the entry's address plus 1. See the Reference, chapter 7.
//
// Our choice: plabels that code forms come first, because one LDO reaches only 255 entries from LP.
internal static class Xrt
{
    public static void AssignEntries(Link link)
    {
        foreach (var reference in link.References)
        {
            if (reference is { Kind: ReferenceKind.Plabel, IsInstruction: true })
            {
                Assign(link, reference.Target);
            }
        }

        foreach (var reference in link.References)
        {
            if (reference.Piece.Region != Region.Unloadable
                && (reference.Kind == ReferenceKind.Plabel || IsExternalCall(link, reference)))
            {
                Assign(link, reference.Target);
            }
        }
    }

    /// <summary>
    /// Only an external call can raise the privilege level, so a local call that must do so becomes one.
    /// </summary>
    public static bool IsExternalCall(Link link, Reference reference) =>
        reference.Target.IsImportedProcedure
        || (reference.IsCall
            && reference.Target.PrivilegeLevel < (reference.Piece.PrivilegeLevel ?? link.Request.PrivilegeLevel ?? 3)
            && reference.Target.IsProcedure);

    public static int PlabelOffset(LinkSymbol procedure) => procedure.XrtOffset + 1;

    public static bool IsNearLp(LinkSymbol procedure) => procedure.XrtOffset < Fields.Immediate14.Maximum;

    private static void Assign(Link link, LinkSymbol procedure)
    {
        if (procedure.XrtOffset == 0)
        {
            procedure.XrtOffset = ++link.XrtCount * ExecutableHeader.XrtEntrySize;
        }
    }
}
