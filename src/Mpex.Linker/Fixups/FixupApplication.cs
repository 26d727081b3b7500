using System.Buffers.Binary;
using Mpex.Linker.Model;
using Mpex.Linker.Output;
using Mpex.Linker.Stubs;
using Mpex.PaRisc.Instructions;
using Mpex.Som;

namespace Mpex.Linker.Fixups;

// Patches every reference, now that addresses are final.
//
// What only the loader will know (a library module's DP, LP, an imported datum's address) can be left to a loader fixup
// in a data word. Code is shared between processes and is never patched at load time, so there it must be fetched from
// a word near DP instead: see Dxrt.
internal sealed class FixupApplication(Link link)
{
    public static void Run(Link link)
    {
        var application = new FixupApplication(link);
        foreach (var reference in link.References)
        {
            if (reference.IsInstruction)
            {
                application.PatchInstruction(reference);
            }
            else
            {
                application.PatchData(reference);
            }
        }
    }

    /// <summary>
    /// The address that the reference leads to, with a stub in place of its target, and what to add to it.
    /// </summary>
    private static (int Address, int Constant, Region Region) Destination(Reference reference) =>
        reference.Stub is { } stub
            ? ((int)stub.Address, 0, Region.Code)
            : ((int)reference.Target.Address, reference.Constant, reference.Target.Region);

    private static void Store(Reference reference, uint word) =>
        BinaryPrimitives.WriteUInt32BigEndian(reference.Piece.Contents[reference.Offset..], word);

    private void PatchData(Reference reference)
    {
        var target = reference.Target;
        bool isLoaded = reference.Piece.Region != Region.Unloadable;
        switch (reference.Kind)
        {
            case ReferenceKind.Breakpoint:
                Store(reference, Instructions.Nop);
                break;
            case ReferenceKind.Expression when Evaluate(reference) is var (value, region):
                StoreAddress(reference, value + reference.Constant, region);
                break;
            case ReferenceKind.OffsetFromDp when isLoaded && !HasFixedOffsetFromDp(target):
                link.Diagnostics.ReportFixup(Problem.InvalidLoaderFixup, reference);
                break;
            case ReferenceKind.OffsetFromDp:
                Store(reference, target.Address - link.Dp + (uint)reference.Constant);
                break;
            case ReferenceKind.Plabel when isLoaded:
                LeaveToLoader(reference, Xrt.PlabelOffset(target) + reference.Constant, LoaderFixupType.Plabel, 0);
                break;
            case ReferenceKind.Address when isLoaded && target.DxrtSlot is { } slot:
                LeaveToLoader(reference, reference.Constant, LoaderFixupType.ImportedData, slot.Offset);
                break;
            case ReferenceKind.Address or ReferenceKind.Plabel:
                var (address, constant, where) = Destination(reference);
                StoreAddress(reference, address + constant, where);
                break;
        }
    }

    private bool HasFixedOffsetFromDp(LinkSymbol symbol) =>
        !symbol.IsShared && (symbol.Region == Region.Data || !link.IsMovable);

    private void StoreAddress(Reference reference, int address, Region region)
    {
        if (link.IsMovable && region == Region.Data && reference.Piece.Region != Region.Unloadable)
        {
            LeaveToLoader(reference, address, LoaderFixupType.DataPointer, (int)link.Dp);
            return;
        }

        Store(reference, (uint)address);
        if (region == Region.Code)
        {
            CodeMove.NoteWord(link, reference.Piece, reference.Offset);
        }
    }

    private void LeaveToLoader(Reference reference, int word, LoaderFixupType type, int constant)
    {
        if (reference.Piece.Region != Region.Data)
        {
            link.Diagnostics.ReportFixup(Problem.InvalidLoaderFixup, reference);
            return;
        }

        Store(reference, (uint)word);
        link.LoaderFixups.Add(new LoaderFixup(type, SpaceTable.Data, reference.Address, constant));
    }

    private void PatchInstruction(Reference reference)
    {
        var (address, constant, region) = Destination(reference);
        uint word = reference.Word;
        switch (reference.Kind)
        {
            case ReferenceKind.RelativeCall when link.IsMovable && region != Region.Code:
                link.Diagnostics.ReportFixup(Problem.BranchOutOfRange, reference);
                break;
            case ReferenceKind.RelativeCall:
                PutPart(reference, word, address - (int)reference.Address - Instructions.BranchBias, constant);
                break;
            case ReferenceKind.Plabel:
                PatchPlabel(reference);
                break;
            case ReferenceKind.Address or ReferenceKind.OffsetFromDp when Dxrt.IsIndirect(link, reference):
                PatchIndirect(reference);
                break;
            case ReferenceKind.OffsetFromDp when region == Region.Data:
                PutPart(reference, word, address - (int)link.Dp, constant);
                break;
            case ReferenceKind.OffsetFromDp when reference.Selector == FieldSelector.Right:
                PutAddress(reference, word, address, constant, region);
                break;
            case ReferenceKind.OffsetFromDp when Instructions.OpcodeOf(word) == Instructions.Addil:
                // The compiler took a constant for a variable. Its distance from DP varies, so ADDIL becomes LDIL.
                uint ldil = Instructions.Format(Instructions.Ldil, Instructions.R1);
                PutAddress(reference, ldil, address, constant, region);
                break;
            case ReferenceKind.OffsetFromDp:
                link.Diagnostics.ReportFixup(Problem.DataOutOfRange, reference);
                break;
            case ReferenceKind.Expression when Evaluate(reference) is var (value, where):
                PutAddress(reference, word, value, constant, where);
                break;
            case ReferenceKind.Address or ReferenceKind.AbsoluteCall:
                PutAddress(reference, word, address, constant, region);
                break;
        }
    }

    /// <summary>
    /// A plabel is LP plus an XRT offset: LDIL becomes a load of LP, or of the whole plabel from the pool.
    /// </summary>
    private void PatchPlabel(Reference reference)
    {
        if (reference.Selector == FieldSelector.Right)
        {
            int offset = Xrt.IsNearLp(reference.Target) ? Xrt.PlabelOffset(reference.Target) : 0;
            Put(reference, reference.Word, offset + reference.Constant);
        }
        else
        {
            LoadInPlaceOfLeft(reference, reference.Slot?.OffsetFrom(link.Dp) ?? ExecutableHeader.LpOffset);
        }
    }

    private void PatchIndirect(Reference reference)
    {
        uint word = reference.Word;
        if (reference.Slot is not { } slot)
        {
            bool addsNothing = reference.Sequence.HasFlag(SequenceRoles.ZeroDisplacement);
            Put(reference, word, addsNothing ? 0 : reference.Constant - Selectors.Round(reference.Constant));
            return;
        }

        int offset = slot.OffsetFrom(link.Dp);
        if (reference.Selector == FieldSelector.Left && Dxrt.HasThreeInstructions(reference))
        {
            Put(reference, word, Selectors.Left(offset));
        }
        else if (reference.Selector == FieldSelector.Left)
        {
            LoadInPlaceOfLeft(reference, offset);
        }
        else if (Instructions.OpcodeOf(word) != Instructions.Ldo)
        {
            ReportOutOfReach(reference);
        }
        else if (Dxrt.HasThreeInstructions(reference))
        {
            int baseRegister = Fields.Register6.Get(word);
            Store(reference, Instructions.LoadWord(Selectors.Right(offset), baseRegister, Fields.Register11.Get(word)));
        }
        else
        {
            LoadFromDp(reference, offset, Fields.Register11.Get(word));
        }
    }

    private void LoadInPlaceOfLeft(Reference reference, int offsetFromDp)
    {
        uint word = reference.Word;
        bool fromDp = reference.Kind == ReferenceKind.OffsetFromDp;
        if (Instructions.OpcodeOf(word) == (fromDp ? Instructions.Addil : Instructions.Ldil))
        {
            LoadFromDp(reference, offsetFromDp, fromDp ? Instructions.R1 : Fields.Register6.Get(word));
        }
        else
        {
            link.Diagnostics.ReportFixup(Problem.WrongInstruction, reference, $"{word:X8}");
        }
    }

    private void LoadFromDp(Reference reference, int offset, int target)
    {
        if (Fields.Immediate14.Fits(offset))
        {
            Store(reference, Instructions.LoadWord(offset, Instructions.Dp, target));
        }
        else
        {
            ReportOutOfReach(reference);
        }
    }

    private void ReportOutOfReach(Reference reference)
    {
        if (reference.Target.IsShared)
        {
            string file = reference.Piece.File;
            link.Diagnostics.ReportFixup(Problem.NeedsThreeInstructions, reference, reference.Target.Name, file);
        }
        else
        {
            link.Diagnostics.ReportFixup(Problem.DataOutOfRange, reference);
        }
    }

    private void PutAddress(Reference reference, uint word, int address, int constant, Region region)
    {
        // Code moves by whole pages, which changes the left part of an address and nothing else.
        bool isFixed = !link.IsMovable || region is Region.None or Region.Unloadable;
        if (!isFixed && (region == Region.Data || reference.Selector == FieldSelector.Full))
        {
            link.Diagnostics.ReportFixup(Problem.InvalidLoaderFixup, reference);
            return;
        }

        PutPart(reference, word, address, constant);
        if (!isFixed && reference.Selector == FieldSelector.Left)
        {
            CodeMove.NoteLeftPart(link, reference.Piece, reference.Offset);
        }
    }

    private void PutPart(Reference reference, uint word, int symbol, int constant) => Put(
        reference,
        word,
        reference.Sequence.HasFlag(SequenceRoles.ZeroDisplacement)
            ? 0
            : Selectors.Apply(reference.Selector, reference.Mode, symbol, constant));

    private void Put(Reference reference, uint word, int value)
    {
        var field = Instructions.ConstantField(word)
            ?? throw new InvalidOperationException("The scan lets no such word by.");
        if (field.Fits(value))
        {
            Store(reference, field.Put(word, value));
            return;
        }

        var problem = field switch
        {
            _ when value % field.Step != 0 => Problem.InvalidAlignment,
            _ when field == Fields.Branch12 => Problem.ConditionalBranchOutOfRange,
            _ when field != Fields.Branch17 => Problem.DataOutOfRange,
            _ when Instructions.OpcodeOf(word) == Instructions.Bl => Problem.BranchOutOfRange,
            _ => Problem.AbsoluteBranchOutOfRange,
        };
        link.Diagnostics.ReportFixup(problem, reference);
    }

    /// <returns>Null after a message.</returns>
    private (int Value, Region Region)? Evaluate(Reference reference)
    {
        var result = reference is { Expression: { } operations, Piece.Module: { } module }
            ? Expression.Evaluate(operations, module, reference.Piece)
            : Expression.Underflow;
        bool mustRelocate = link.IsMovable && reference.Piece.Region != Region.Unloadable;
        if (result.Problem is not null || (mustRelocate && result.Region is null))
        {
            link.Diagnostics.ReportFixup(result.Problem ?? Problem.IllegalSymbolCombination, reference);
            return null;
        }

        return (result.Amount, result.Region ?? Region.None);
    }
}
