namespace Mpex.Som;

// Runs a subspace's fixup stream.
//
// The stream is a byte program that walks the stored bytes and the output together, with a rounding mode, modifiers
// for the next patch, and a queue of requests to repeat (Run-time Architecture Document, 3.6). Running it once here
// leaves everyone else a plain image and a list of fixups that stand alone.
internal sealed class FixupDecoder(SubspaceImage image, SymbolSlots slots)
{
    private readonly RecentRequests recent = new();
    private readonly List<Fixup> fixups = [];
    private RoundingMode mode;
    private FieldSelector selector;
    private SequenceRoles sequence;
    private int? constant;

    public List<Fixup> Run(ReadOnlySpan<byte> stream)
    {
        fixups.Capacity = EstimateCount(stream);
        for (int at = 0; at < stream.Length; at += Opcode.Lengths[stream[at]])
        {
            int start = Resolve(stream, at);
            Execute(stream.Slice(start, Opcode.Lengths[stream[start]]));
        }

        return fixups;
    }

    /// <summary>
    /// Counts the requests that do more than copy bytes, so that the list is made once and at its size.
    /// </summary>
    private static int EstimateCount(ReadOnlySpan<byte> stream)
    {
        int count = 0;
        for (int at = 0; at < stream.Length; at += Math.Max(1, (int)Opcode.Lengths[stream[at]]))
        {
            count += stream[at] >= Opcode.Relocation ? 1 : 0;
        }

        return count;
    }

    private static long Number(ReadOnlySpan<byte> bytes)
    {
        long value = 0;
        foreach (byte each in bytes)
        {
            value = value << 8 | each;
        }

        return value;
    }

    private static int Signed(ReadOnlySpan<byte> bytes) =>
        bytes.IsEmpty ? 0 : (int)Number(bytes) << (32 - (8 * bytes.Length)) >> (32 - (8 * bytes.Length));

    private static SomFormatException Invalid(string problem) => new(SomFault.Fixup, problem);

    private static SomFormatException Refusal(int opcode) => new(SomFault.Unsupported, opcode switch
    {
        Opcode.LongCallMode => "it has the 22-bit calls of PA-RISC 2.0; compile it for PA-RISC 1.1",
        Opcode.ThreadPointerOverride => "it uses HP-UX thread-local storage",
        _ => "it is HP-UX position-independent code (PIC); compile it without +z or -fPIC",
    });

    /// <summary>Finds the request to run: the one here, or the earlier one that it repeats.</summary>
    private int Resolve(ReadOnlySpan<byte> stream, int at)
    {
        int opcode = stream[at];
        int length = Opcode.Lengths[opcode];
        if (length == 0)
        {
            throw Invalid($"the fixup opcode ${opcode:X2} is reserved");
        }

        if (length > stream.Length - at)
        {
            throw Invalid("the last fixup is cut short");
        }

        if (opcode is >= Opcode.Previous and < Opcode.Previous + RecentRequests.Capacity)
        {
            int index = opcode - Opcode.Previous;
            return index < recent.Count ? recent.MoveToFront(index) : throw Invalid("R_PREV_FIXUP repeats nothing");
        }

        if (length > 1)
        {
            recent.Add(at);
        }

        return at;
    }

    private void Execute(ReadOnlySpan<byte> request)
    {
        int opcode = request[0];
        var operands = request[1..];
        switch (opcode)
        {
            case < Opcode.Relocation:
                MoveBytes(opcode, Number(operands));
                break;
            case >= Opcode.Repeat and < Opcode.PcRelativeCall:
                Repeat(opcode - Opcode.Repeat, operands);
                break;
            case >= Opcode.PcRelativeCall and < Opcode.PcRelativeCall + Opcode.CallForms:
                Call(FixupKind.PcRelativeCall, opcode - Opcode.PcRelativeCall, operands);
                break;
            case >= Opcode.AbsoluteCall and < Opcode.AbsoluteCall + Opcode.CallForms:
                Call(FixupKind.AbsoluteCall, opcode - Opcode.AbsoluteCall, operands);
                break;
            case >= Opcode.DpRelativeShort and < Opcode.DpRelative:
                Patch(FixupKind.DpRelative, slots.ToIndex(opcode - Opcode.DpRelativeShort));
                break;
            case >= Opcode.CodeOneSymbolShort and < Opcode.CodeOneSymbol:
                Patch(FixupKind.CodeOneSymbol, slots.ToIndex(opcode - Opcode.CodeOneSymbolShort));
                break;
            case >= Opcode.Selector and < Opcode.Mode:
                selector = FieldSelector.Full + (byte)(opcode - Opcode.Selector);
                break;
            case >= Opcode.Mode and < Opcode.Override:
                mode = (RoundingMode)(opcode - Opcode.Mode);
                break;
            case >= Opcode.Override and < Opcode.Translated:
                constant = Signed(operands);
                break;
            case Opcode.FirstOfThree:
                sequence |= SequenceRoles.First;
                break;
            case Opcode.ZeroDisplacement:
                sequence |= SequenceRoles.ZeroDisplacement;
                break;
            case Opcode.ShortCallMode:
                break;
            case Opcode.LongCallMode or Opcode.LinkageTableOverride or Opcode.ThreadPointerOverride:
            case >= Opcode.IndirectCall and <= Opcode.DltRelativeLast:
                throw Refusal(opcode);
            default:
                PatchOrMark(opcode, operands);
                break;
        }
    }

    private void MoveBytes(int opcode, long operand)
    {
        switch (opcode)
        {
            case < Opcode.CopyWords1:
                image.Copy((opcode + 1) * 4);
                break;
            case < Opcode.CopyWords2:
                image.Copy((((opcode - Opcode.CopyWords1) << 8) + operand + 1) * 4);
                break;
            case < Opcode.CopyBytes:
                image.Copy((((opcode - Opcode.CopyWords2) << 16) + operand + 1) * 4);
                break;
            case Opcode.CopyBytes:
                image.Copy(operand + 1);
                break;
            case Opcode.ZeroWords or Opcode.SkipWords:
                image.Zero((operand + 1) * 4);
                break;
            default:
                // R_ZEROES and R_UNINIT, counted in bytes.
                image.Zero(operand + 1);
                break;
        }
    }

    private void Repeat(int form, ReadOnlySpan<byte> operands)
    {
        long words = (operands[0] + 1) * 4;
        var (patternLength, total) = form switch
        {
            0 => (4, words),
            1 => (words, (operands[1] + 1) * words),
            2 => (words, (Number(operands[1..]) + 1) * 4),
            _ => (Number(operands[..3]) + 1, Number(operands[3..]) + 1),
        };
        image.Repeat(patternLength, total);
    }

    private void Call(FixupKind kind, int form, ReadOnlySpan<byte> operands)
    {
        if (form < Opcode.CallWithBits)
        {
            Patch(kind, slots.ToIndex(operands[0]), CallBits.FromSimple(form));
        }
        else
        {
            Patch(kind, slots.ToIndex(Number(operands[1..])), CallBits.FromGeneral((form & 1) << 8 | operands[0]));
        }
    }

    private void PatchOrMark(int opcode, ReadOnlySpan<byte> operands)
    {
        if (opcode is >= Opcode.Compute1 and <= Opcode.Compute3)
        {
            fixups.Add(Compute(opcode, operands[0], operands[1..]));
        }
        else if (FixupForms.KindWithSymbol(opcode) is { } symbolic)
        {
            Patch(symbolic, slots.ToIndex(Number(operands)));
        }
        else if (FixupForms.BareKind(opcode) is not { } bare)
        {
            fixups.Add(Mark(opcode, operands));
        }
        else if (Here(bare).PatchesWord)
        {
            Patch(bare, Fixup.NoSymbol);
        }
        else
        {
            fixups.Add(Here(bare));
        }
    }

    private Fixup Mark(int opcode, ReadOnlySpan<byte> operands) => opcode switch
    {
        Opcode.Entry => Here(FixupKind.Entry, Number(operands)),
        Opcode.EntryWithComputedFrame => Here(FixupKind.EntryWithComputedFrame, Number(operands) >> 3 << 27),
        Opcode.EndTry or Opcode.EndTry + 1 => Here(FixupKind.EndTry, Number(operands) * 4),
        Opcode.EndTry + 2 => Here(FixupKind.EndTry, Signed(operands) * 4),
        Opcode.AuxiliaryUnwind => Here(FixupKind.AuxiliaryUnwind, Number(operands[3..]), Number(operands[..3])),
        Opcode.LineTable =>
            Here(FixupKind.LineTable, (long)operands[0] << 32 | Number(operands[5..]), Number(operands[1..5])),
        Opcode.LineTableEscape => Here(FixupKind.LineTableEscape, Number(operands)),
        Opcode.Comment => Here(FixupKind.Comment, Number(operands)),
        _ => Here(FixupKind.Statement, Number(operands)),
    };

    private Fixup Compute(int opcode, byte operation, ReadOnlySpan<byte> rest) => (opcode, operation) switch
    {
        (Opcode.Compute1, < Computation.PushCurrentAddress or >= Computation.FirstNegative) =>
            Here(FixupKind.PushConstant, (sbyte)operation),
        (Opcode.Compute1, Computation.PushCurrentAddress) => Here(FixupKind.PushCurrentAddress),
        (Opcode.Compute1, <= (byte)StackOperator.Not or >= (byte)StackOperator.ShiftLeft) =>
            Here(FixupKind.Operator, operation),
        (Opcode.Compute2, < Computation.PushSymbol or >= Computation.FirstNegative) =>
            Here(FixupKind.PushConstant, operation << 24 | (int)Number(rest)),
        (Opcode.Compute2, Computation.PushSymbol) => Here(FixupKind.PushSymbol, 0, Number(rest)),
        (Opcode.Compute2, Computation.PushPlabel or Computation.PushPlabel + 1) =>
            Here(FixupKind.PushPlabel, operation & 1, Number(rest)),
        (Opcode.Compute3, < Computation.PushWord) => Here(FixupKind.PushProcedure, 0, Number(rest[1..])) with
        {
            Arguments = CallBits.FromGeneral(operation << 8 | rest[0]),
        },
        (Opcode.Compute3, Computation.PushWord) => Here(FixupKind.PushConstant, Signed(rest)),
        _ => throw Invalid($"the stack operation ${opcode:X2} ${operation:X2} is reserved"),
    };

    private Fixup Here(FixupKind kind, long operand = 0) => new(image.Position, kind) { Operand = operand };

    private Fixup Here(FixupKind kind, long operand, long slot) =>
        new(image.Position, kind, slots.ToIndex(slot)) { Operand = operand };

    private void Patch(FixupKind kind, int symbol, ArgumentLocations arguments = default)
    {
        fixups.Add(new Fixup(image.Position, kind, symbol)
        {
            Constant = constant,
            Selector = selector,
            Mode = mode,
            Sequence = sequence,
            Arguments = arguments,
        });
        image.Copy(4);
        (constant, selector, sequence) = (null, FieldSelector.Default, SequenceRoles.None);
    }
}
