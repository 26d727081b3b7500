using Mpex.Linker.Fixups;
using Mpex.Linker.Model;
using Mpex.Som;

namespace Mpex.Linker.Stubs;

// The Data Cross Reference Table, and other words near DP that hold an address.
//
// Code names a datum in two instructions, ADDIL L'x-$global$,dp and LDW R'x-$global$(r1). When the loader chooses x's
// address, the ADDIL becomes a load of x's slot below DP, and the second instruction keeps only the constant. One
// beyond 4 KB does not fit there, so it gets an extra slot, which holds x plus the rounded constant. One load reaches
// 2,046 slots; a three-instruction reference reaches any. See the Addendum, "External Data References".
//
// Our choice: code in a library module that wants the absolute address of its own data, or a plabel too far from LP,
// loads it in the same way from a pool of data words above DP, which loader fixups complete.
internal sealed class Dxrt(Link link)
{
    private readonly Dictionary<SlotKey, AddressSlot> slots = [];

    public static void AssignSlots(Link link)
    {
        var table = new Dxrt(link);
        var loads = link.References.FindAll(reference => reference.IsInstruction && LoadsAddress(link, reference));

        // The slots in reach of DP go to those who have no other way.
        foreach (var reference in loads.OrderBy(HasThreeInstructions))
        {
            bool isPlabel = reference.Kind == ReferenceKind.Plabel;
            reference.Slot = table.SlotFor(reference.Target, AddendOf(reference), isPlabel);
        }

        foreach (var symbol in link.Symbols.Globals)
        {
            if (symbol.IsShared && (symbol.IsReferenced || symbol.State != SymbolState.Undefined))
            {
                symbol.DxrtSlot = table.SlotFor(symbol, 0, isPlabel: false);
            }
        }

        foreach (var slot in link.DxrtSlots)
        {
            if (slot is { Addend: not 0, Symbol.DxrtSlot: { } source })
            {
                link.LoaderFixups.Add(
                    new LoaderFixup(LoaderFixupType.ExtraDxrtSlot, slot.Addend, (uint)slot.Offset, source.Offset));
            }
        }
    }

    /// <summary>Whether the instruction is part of a data reference whose address is not known at link time.</summary>
    public static bool IsIndirect(Link link, Reference reference) => reference.Kind switch
    {
        ReferenceKind.OffsetFromDp => reference.Target.IsShared,
        ReferenceKind.Address =>
            reference.Target.IsShared || (link.IsMovable && reference.Target.Region == Region.Data),
        _ => false,
    };

    public static bool HasThreeInstructions(Reference reference) =>
        reference is { Kind: ReferenceKind.OffsetFromDp, Sequence: not SequenceRoles.None };

    private static bool LoadsAddress(Link link, Reference reference) => reference.Kind == ReferenceKind.Plabel
        ? reference.Selector != FieldSelector.Right && !Xrt.IsNearLp(reference.Target)
        : IsIndirect(link, reference)
            && (IsAlone(reference) || HasThreeInstructions(reference) || reference.Selector == FieldSelector.Left);

    /// <summary>An instruction with no ADDIL before it takes the whole offset.</summary>
    private static bool IsAlone(Reference reference) =>
        reference.Selector == FieldSelector.Full && reference.Sequence == SequenceRoles.None;

    private static int AddendOf(Reference reference) => reference switch
    {
        { Kind: ReferenceKind.Plabel } => 0,
        _ when IsAlone(reference) => reference.Constant,
        _ => Selectors.Round(reference.Constant),
    };

    private AddressSlot SlotFor(LinkSymbol symbol, int addend, bool isPlabel)
    {
        var key = new SlotKey(symbol, addend);
        if (!slots.TryGetValue(key, out var slot))
        {
            slots[key] = slot = symbol.IsShared ? AddToDxrt(symbol, addend) : AddToPool(symbol, addend, isPlabel);
        }

        return slot;
    }

    private AddressSlot AddToDxrt(LinkSymbol symbol, int addend)
    {
        var slot = new AddressSlot(symbol, addend, null, ExecutableHeader.FirstDxrtSlot - (4 * link.DxrtSlots.Count));
        link.DxrtSlots.Add(slot);
        return slot;
    }

    private AddressSlot AddToPool(LinkSymbol symbol, int addend, bool isPlabel)
    {
        var pool = link.Standard.AddressPool;
        var slot = new AddressSlot(symbol, addend, pool, pool.Length);
        pool.Length += 4;
        var kind = isPlabel ? ReferenceKind.Plabel : ReferenceKind.Address;
        link.References.Add(new Reference(pool, slot.Offset, kind, symbol) { Constant = addend });
        return slot;
    }

    private sealed record SlotKey(LinkSymbol Symbol, int Addend);
}
