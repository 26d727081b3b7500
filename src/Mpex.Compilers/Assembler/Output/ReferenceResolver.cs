using System.Buffers.Binary;
using Mpex.Compilers.Assembler.Directives;
using Mpex.Compilers.Assembler.Instructions;
using Mpex.Compilers.Assembler.Model;
using Mpex.Compilers.Assembler.Syntax;
using Mpex.Compilers.Common;
using Mpex.PaRisc.Instructions;
using Mpex.Som;

namespace Mpex.Compilers.Assembler.Output;

// Settles each reference to a label: in place if its value is known now, else by a fixup for the linker.
//
// A datum keeps its constant in the word. An instruction's goes in an R_DATA_OVERRIDE, since the field may be
// too small.
internal sealed class ReferenceResolver(ModuleState module, SymbolList symbols, Diagnostics diagnostics)
{
    private const int BranchOrigin = 8;

    private readonly List<Fixup> fixups = [];

    public Fixup[] Resolve(Section section)
    {
        fixups.Clear();
        foreach (Note note in section.Notes)
        {
            try
            {
                if (note is Mark mark)
                {
                    fixups.Add(new Fixup(mark.Offset, mark.Kind) { Operand = Operand(section, mark) });
                }
                else
                {
                    Resolve(section, (Reference)note);
                }
            }
            catch (StatementException fault)
            {
                diagnostics.Error((note as Reference ?? ((Mark)note).Target!).Position, fault.Message);
            }
        }

        return [.. fixups];
    }

    private long Operand(Section section, Mark mark)
    {
        if (mark.Target is null)
        {
            return mark.Operand;
        }

        return Evaluate(mark.Target.Value) is { Plus: { } label, Minus: null } value && label.Section == section
            ? label.Offset + value.Constant - mark.Offset
            : throw new StatementException("the recover code must be at a label of this subspace");
    }

    private Value Evaluate(Value value)
    {
        if (value.Deferred is { } deferred)
        {
            value = new ExpressionParser(new Scanner(deferred.Text), module, deferred.Here).Expression();
        }

        value = value.Folded();
        return value is { Deferred: null, Plus: not null } or { IsConstant: true }
            ? value
            : throw new StatementException("the expression is neither a constant nor an address plus a constant");
    }

    private void Resolve(Section section, Reference reference)
    {
        Value value = Evaluate(reference.Value);
        Span<byte> bytes = section.Data.Span.Slice(reference.Offset, reference.Size);
        if (reference.Field is not { } field)
        {
            long datum = value.Plus is null ? value.Selector.Apply(value.Constant) : AddressInData(reference, value);
            Span<byte> all = stackalloc byte[sizeof(long)];
            BinaryPrimitives.WriteInt64BigEndian(all, DataDirectives.Fit(datum, reference.Size));
            all[^reference.Size..].CopyTo(bytes);
            return;
        }

        long number = reference.IsRelative ? Branch(section, reference, value)
            : value.Plus is null ? FieldValue.Of(field, value)
            : AddressInInstruction(reference, value);
        if (!field.Fits(number))
        {
            string problem = FieldValue.OutOfRange(field, number);
            throw new StatementException(
                reference.IsRelative ? $"the branch cannot reach its target: {problem}" : problem);
        }

        BinaryPrimitives.WriteUInt32BigEndian(
            bytes, field.Put(BinaryPrimitives.ReadUInt32BigEndian(bytes), (int)number));
    }

    private long Branch(Section section, Reference reference, Value value)
    {
        // A number is the distance from the branch, as in GNU as.
        if (value.Plus is not { } target)
        {
            return value.Constant - BranchOrigin;
        }

        if (value.Minus is not null || value.Selector != default)
        {
            throw new StatementException("a branch target is a label plus a constant");
        }

        long distance = target.Offset + value.Constant - reference.Offset - BranchOrigin;
        if (target.Section == section && !MayNeedStub(reference, target, distance))
        {
            return distance;
        }

        (int symbol, int constant) = Target(value, SymbolType.Code);
        fixups.Add(new Fixup(reference.Offset, FixupKind.PcRelativeCall, symbol)
        {
            Constant = constant == 0 ? null : constant,
            Arguments = reference.Call ?? default,
        });
        return 0;
    }

    // The linker may send a call within a subspace through a stub too: to promote it, to move arguments or to reach.
    private static bool MayNeedStub(Reference branch, Label target, long distance)
    {
        if (branch.Field != Fields.Branch17 || target.Declaration is not { } declaration)
        {
            return false;
        }

        ArgumentLocations given = branch.Call ?? default;
        ArgumentLocations wanted = declaration.Symbol.Arguments;
        return declaration.Symbol.Scope == SymbolScope.Universal
            || declaration.PrivilegeLevel != Declaration.UserLevel
            || !Fields.Branch17.Fits(distance)
            || (given.Result != ArgumentLocation.None && given != wanted)
            || given.WithResult(wanted.Result) != wanted;
    }

    private long AddressInData(Reference reference, Value value)
    {
        if (reference.Size != sizeof(uint) || value.Selector.Part != Part.Full)
        {
            symbols.IndexOf(value.Plus!, SymbolType.Data);
            throw new StatementException("an address in data takes one whole word");
        }

        FixupKind kind = value switch
        {
            { Selector.IsPlabel: true } => FixupKind.DataPlabel,
            { Minus: null } => FixupKind.DataOneSymbol,
            { Minus.Name: SymbolList.DataPointer } => FixupKind.DataDpRelative,
            _ => FixupKind.DataExpression,
        };
        (int symbol, int constant) = Operands(reference, value, kind);
        fixups.Add(new Fixup(reference.Offset, kind, symbol));
        return constant;
    }

    private int AddressInInstruction(Reference reference, Value value)
    {
        Selector selector = value.Selector;
        Field field = reference.Field!;
        FixupKind kind = value switch
        {
            { Selector.IsPlabel: true } => FixupKind.CodePlabel,
            { Minus: null } => field == Fields.Branch17 ? FixupKind.AbsoluteCall : FixupKind.CodeOneSymbol,
            { Minus.Name: SymbolList.DataPointer } => FixupKind.DpRelative,
            _ => FixupKind.CodeExpression,
        };
        (int symbol, int constant) = Operands(reference, value, kind);
        if (field != Fields.Left21 && field != Fields.Immediate14 && field != Fields.Immediate11
            && field != Fields.Branch17)
        {
            throw new StatementException("this operand is too small to hold an address");
        }

        fixups.Add(new Fixup(reference.Offset, kind, symbol)
        {
            Constant = constant == 0 || selector.IsPlabel ? null : constant,
            Mode = selector.Rounding,
            Arguments = reference.Call ?? default,
            Selector = (selector.Part, field == Fields.Left21) switch
            {
                (Part.Full, false) => FieldSelector.Full,
                (Part.Left, false) => FieldSelector.Left,
                (Part.Right, true) => FieldSelector.Right,
                _ => FieldSelector.Default,
            },
            Sequence = selector.StartsThreeInstructions ? SequenceRoles.First
                : selector.Part == Part.Nothing ? SequenceRoles.ZeroDisplacement
                : SequenceRoles.None,
        });

        // The LDO of a plabel holds 2 if the procedure takes a static link.
        return selector.IsPlabel && field != Fields.Left21 ? constant : 0;
    }

    /// <summary>The fixup's symbol and constant. An expression's symbols go on the linker's stack instead.</summary>
    private (int Symbol, int Constant) Operands(Reference reference, Value value, FixupKind kind)
    {
        if (kind is FixupKind.DataExpression or FixupKind.CodeExpression)
        {
            fixups.Add(
                new Fixup(reference.Offset, FixupKind.PushSymbol, symbols.IndexOf(value.Plus!, SymbolType.Data)));
            fixups.Add(
                new Fixup(reference.Offset, FixupKind.PushSymbol, symbols.IndexOf(value.Minus!, SymbolType.Data)));
            fixups.Add(new Fixup(reference.Offset, FixupKind.Operator) { Operand = (long)StackOperator.Subtract });
            return (Fixup.NoSymbol, (int)DataDirectives.Fit(value.Constant, sizeof(int)));
        }

        if (value.Selector.IsPlabel && (value.Minus is not null || value.Constant is not (0 or 2)))
        {
            throw new StatementException("a plabel names a procedure, plus 2 if that takes a static link");
        }

        if (value.Minus is { } dataPointer)
        {
            symbols.IndexOf(dataPointer, SymbolType.Data);
        }

        bool isCode = value.Selector.IsPlabel || kind == FixupKind.AbsoluteCall;
        return Target(value, isCode ? SymbolType.Code : SymbolType.Data);
    }

    // A private label is an offset from its subspace's start, except where the constant has a meaning of its own.
    private (int Symbol, int Constant) Target(Value value, SymbolType use)
    {
        Label label = value.Plus!;
        int constant = (int)DataDirectives.Fit(value.Constant, sizeof(int));
        bool needsOwnSymbol = value.Selector is { IsPlabel: true } or { Rounding: RoundingMode.Constant }
            || (use == SymbolType.Code && label.Name != ".");
        return label is { IsPrivate: true, Section: { } section } && !needsOwnSymbol
            ? (symbols.AnchorOf(section), constant + (int)label.Offset)
            : (symbols.IndexOf(label, use), constant);
    }
}
