using System.Buffers.Binary;
using Mpex.Linker.Model;
using Mpex.Som;

namespace Mpex.Linker.Fixups;

/// <summary>
/// Reads every piece's fixups, in order of address, and turns those that patch a word into references.
/// </summary>
internal sealed class ReferenceScan(Link link)
{
    /// <summary>In doublewords: an unwind descriptor has 27 bits for it.</summary>
    private const int LargestFrame = (1 << 27) - 1;

    /// <summary>The target of a reference that names no symbol.</summary>
    private readonly LinkSymbol zero = new(new Symbol("(EXPRESSION)", SymbolType.Absolute, SymbolScope.Local), null)
    {
        State = SymbolState.Absolute,
    };

    private readonly ExpressionStack stack = new();
    private readonly MarkScan marks = new(link);

    public static void Run(Link link)
    {
        // In compiled code about a third of the fixups open a procedure, and as many are references.
        int expected = link.Pieces.Sum(piece => piece.Subspace.Fixups.Count) / 8 * 3;
        link.UnwindRegions.EnsureCapacity(expected);
        link.References.EnsureCapacity(expected);
        var scan = new ReferenceScan(link);
        foreach (var output in link.Outputs)
        {
            foreach (var piece in output.Pieces)
            {
                if (piece.Module is { } module && piece.Subspace.Fixups.Count > 0)
                {
                    scan.Scan(piece, module);
                }
            }
        }
    }

    private static uint WordAt(Piece piece, int offset) =>
        BinaryPrimitives.ReadUInt32BigEndian(piece.Subspace.Data.Span[offset..]);

    private static ReferenceKind KindOf(FixupKind kind) => kind switch
    {
        FixupKind.PcRelativeCall => ReferenceKind.RelativeCall,
        FixupKind.AbsoluteCall => ReferenceKind.AbsoluteCall,
        FixupKind.DpRelative or FixupKind.DataDpRelative => ReferenceKind.OffsetFromDp,
        FixupKind.CodePlabel or FixupKind.DataPlabel => ReferenceKind.Plabel,
        FixupKind.Breakpoint => ReferenceKind.Breakpoint,
        _ => ReferenceKind.Address,
    };

    private static LinkSymbol StartOf(Piece piece)
    {
        var start = new LinkSymbol(new Symbol(piece.Name, SymbolType.Data, SymbolScope.Local), piece.Module);
        start.Place(piece, 0);
        return start;
    }

    private void Scan(Piece piece, LinkModule module)
    {
        var fixups = piece.Subspace.Fixups;
        for (int index = 0, count = fixups.Count; index < count; index++)
        {
            var fixup = fixups[index];
            if (fixup.PatchesWord)
            {
                AddPatch(piece, module, fixup);
            }
            else if (fixup.Kind == FixupKind.EntryWithComputedFrame)
            {
                marks.Add(piece, WithComputedFrame(piece, module, fixup));
            }
            else if (fixup.Kind < FixupKind.PushConstant)
            {
                marks.Add(piece, fixup);
            }
            else if (!stack.TryPush(fixup))
            {
                link.Diagnostics.ReportFixup(Problem.ExpressionUnderflow, piece, fixup.Offset, null);
            }
        }

        marks.Finish(piece);
        if (stack.Pop() is [var unused, ..])
        {
            link.Diagnostics.ReportFixup(Problem.UnusedFixup, piece, unused.Offset, null);
            stack.Clear();
        }
    }

    private Fixup WithComputedFrame(Piece piece, LinkModule module, in Fixup entry)
    {
        // The frame size counts doublewords, as it does in the descriptor.
        var frame = stack.Pop() is { } operations
            ? Expression.Evaluate(operations, module, piece)
            : Expression.Underflow;
        if (frame.Problem is not null || !frame.IsConstant || frame.Amount is < 0 or > LargestFrame)
        {
            link.Diagnostics.ReportFixup(Problem.InvalidFrameSize, piece, entry.Offset, null, $"{frame.Amount}");
        }

        var descriptor = new UnwindDescriptor((ulong)entry.Operand).WithFrameBytes(frame.Amount * 8);
        return entry with { Kind = FixupKind.Entry, Operand = (long)descriptor.Bits };
    }

    private void AddPatch(Piece piece, LinkModule module, in Fixup fixup)
    {
        var target = fixup.Symbol == Fixup.NoSymbol ? zero : module.Symbols[fixup.Symbol].Resolved;
        switch (fixup.Kind)
        {
            case FixupKind.PcRelativeCall or FixupKind.AbsoluteCall:
            case FixupKind.DpRelative or FixupKind.CodeOneSymbol or FixupKind.CodePlabel:
                AddInstruction(piece, fixup, KindOf(fixup.Kind), target);
                break;
            case FixupKind.DataDpRelative or FixupKind.DataOneSymbol or FixupKind.DataPlabel or FixupKind.Breakpoint:
                AddData(piece, fixup, KindOf(fixup.Kind), target);
                break;
            case FixupKind.Relocation:
                int offset = (fixup.Constant ?? (int)WordAt(piece, fixup.Offset)) - (int)piece.Subspace.Start;
                AddData(piece, fixup with { Constant = offset }, ReferenceKind.Address, StartOf(piece));
                break;
            case FixupKind.DataExpression or FixupKind.CodeExpression:
                AddExpression(piece, module, fixup, stack.Pop());
                break;
            case FixupKind.MillicodeRelative when module.Symbols.Length > Expression.MillicodeBase:
                AddExpression(piece, module, fixup, Expression.FromMillicodeBase(fixup));
                break;
            default:
                link.Diagnostics.ReportFixup(Problem.InvalidFixup, piece, fixup.Offset, null, $"{fixup.Kind}");
                break;
        }
    }

    /// <summary>An expression that only names a symbol is an ordinary reference, so it may name an import.</summary>
    private void AddExpression(Piece piece, LinkModule module, Fixup fixup, Fixup[]? operations)
    {
        if (operations is null)
        {
            link.Diagnostics.ReportFixup(Problem.ExpressionUnderflow, piece, fixup.Offset, null);
            return;
        }

        bool isData = fixup.Kind == FixupKind.DataExpression;
        var (kind, addend) = operations switch
        {
            [{ Kind: FixupKind.PushPlabel } plabel] => (ReferenceKind.Plabel, 2 * (int)plabel.Operand),
            [{ Kind: FixupKind.PushProcedure }] => (isData ? ReferenceKind.Address : ReferenceKind.AbsoluteCall, 0),
            [{ Kind: FixupKind.PushSymbol }] => (ReferenceKind.Address, 0),
            [{ Kind: FixupKind.PushSymbol }, { Kind: FixupKind.PushConstant } constant, var last]
                when last is { Kind: FixupKind.Operator, Operand: (long)StackOperator.Add } =>
                (ReferenceKind.Address, (int)constant.Operand),
            _ => (ReferenceKind.Expression, 0),
        };
        var target = kind == ReferenceKind.Expression ? zero : module.Symbols[operations[0].Symbol].Resolved;
        foreach (var operation in operations.Where(operation => operation.Symbol != Fixup.NoSymbol))
        {
            module.Symbols[operation.Symbol].Resolved.IsReferenced |= piece.Region != Region.Unloadable;
        }

        fixup = fixup with { Arguments = operations[0].Arguments };
        if (isData)
        {
            AddData(piece, fixup, kind, target, addend, operations);
        }
        else
        {
            AddInstruction(piece, fixup, kind, target, addend, operations);
        }
    }

    private void AddData(
        Piece piece, in Fixup fixup, ReferenceKind kind, LinkSymbol target, int addend = 0, Fixup[]? expression = null)
    {
        Add(new Reference(piece, fixup.Offset, kind, target)
        {
            Constant = addend + (fixup.Constant ?? (int)WordAt(piece, fixup.Offset)),
            Expression = expression,
        });
    }

    private void AddInstruction(
        Piece piece, in Fixup fixup, ReferenceKind kind, LinkSymbol target, int addend = 0, Fixup[]? expression = null)
    {
        uint word = WordAt(piece, fixup.Offset);
        if (Instructions.ConstantField(word) is not { } field || piece.Region == Region.Unloadable)
        {
            link.Diagnostics.ReportFixup(Problem.WrongInstruction, piece, fixup.Offset, target, $"{word:X8}");
            return;
        }

        // LDIL and ADDIL hold a whole constant in an object, not its left part.
        int held = field.Get(word) >> (Instructions.DefaultSelector(word) == FieldSelector.Left ? 11 : 0);
        Add(new Reference(piece, fixup.Offset, kind, target)
        {
            Constant = addend + (fixup.Constant ?? held),
            Word = word,
            IsInstruction = true,
            Selector = fixup.Selector == FieldSelector.Default ? Instructions.DefaultSelector(word) : fixup.Selector,
            Mode = fixup.Mode,
            Sequence = fixup.Sequence,
            Arguments = fixup.Arguments,
            Expression = expression,
        });
    }

    private void Add(Reference reference)
    {
        var target = reference.Target;
        if (target.State == SymbolState.Valueless)
        {
            link.Diagnostics.ReportFixup(Problem.InvalidSymbol, reference);
            return;
        }

        link.References.Add(reference);
        if (reference.Piece.Region == Region.Unloadable)
        {
            return;
        }

        target.IsReferenced = true;
        if (reference.Kind == ReferenceKind.Plabel && target.Region != Region.Code && !target.IsImportedProcedure)
        {
            reference.Kind = ReferenceKind.Address;
            if (reference.Selector != FieldSelector.Left)
            {
                link.Diagnostics.Report(Problem.InvalidPlabel, target.Name, reference.Piece.File);
            }
        }
        else if (reference.IsCall && target.Region == Region.Data)
        {
            link.Diagnostics.Report(Problem.BranchToData, [reference.Piece.File], [target.Name]);
        }
    }
}
