namespace Mpex.Som;

/// <summary>
/// Writes the shortest plain fixup stream for one subspace: the inverse of <see cref="FixupDecoder"/>.
/// </summary>
internal sealed class FixupEncoder(ByteWriter output, SymbolSlots slots)
{
    private const int LongestRun = 1 << 24;

    private readonly RecentRequests recent = new();
    private RoundingMode mode;
    private int position;

    public void Write(Subspace subspace)
    {
        foreach (var fixup in subspace.Fixups)
        {
            if (fixup.Offset < position || (fixup.PatchesWord && fixup.Offset + 4 > subspace.Data.Length))
            {
                throw new ArgumentException($"{fixup} is out of order or outside the data of {subspace.Name}.");
            }

            AdvanceTo(fixup.Offset, subspace.Data.Length);
            if (fixup.PatchesWord)
            {
                WriteModifiers(fixup);
                position += 4;
            }

            WriteRequest(fixup);
        }

        if (subspace.Data.Length > 0)
        {
            AdvanceTo(subspace.Length, subspace.Data.Length);
        }
    }

    private static int BytesFor(long unsigned) => unsigned < 1 << 8 ? 1 : unsigned < 1 << 16 ? 2 : 3;

    private static int SignedBytesFor(int value) => value switch
    {
        0 => 0,
        >= sbyte.MinValue and <= sbyte.MaxValue => 1,
        >= short.MinValue and <= short.MaxValue => 2,
        >= -(1 << 23) and < 1 << 23 => 3,
        _ => 4,
    };

    private void AdvanceTo(int offset, int dataLength)
    {
        while (position < offset)
        {
            bool stored = position < dataLength;
            int count = Math.Min((stored ? Math.Min(offset, dataLength) : offset) - position, LongestRun);
            if (stored)
            {
                WriteCopy(count);
            }
            else
            {
                Emit(Opcode.ZeroBytes, count - 1);
            }

            position += count;
        }
    }

    private void WriteCopy(int bytes)
    {
        int last = (bytes / 4) - 1;
        var (opcode, operand) = (bytes % 4, last) switch
        {
            (0, < Opcode.CopyWords1) => (Opcode.CopyWords + last, 0),
            (0, < 4 << 8) => (Opcode.CopyWords1 + (last >> 8), last),
            (0, < 3 << 16) => (Opcode.CopyWords2 + (last >> 16), last),
            _ => (Opcode.CopyBytes, bytes - 1),
        };
        Emit(opcode, operand);
    }

    private void WriteModifiers(in Fixup fixup)
    {
        if (fixup.Mode != mode)
        {
            mode = fixup.Mode;
            Emit(Opcode.Mode + (int)mode);
        }

        if (fixup.Sequence.HasFlag(SequenceRoles.First))
        {
            Emit(Opcode.FirstOfThree);
        }

        if (fixup.Sequence.HasFlag(SequenceRoles.ZeroDisplacement))
        {
            Emit(Opcode.ZeroDisplacement);
        }

        if (fixup.Selector != FieldSelector.Default)
        {
            Emit(Opcode.Selector + (fixup.Selector - FieldSelector.Full));
        }

        if (fixup.Constant is { } constant)
        {
            Emit(Opcode.Override + SignedBytesFor(constant), constant);
        }
    }

    private void WriteRequest(in Fixup fixup)
    {
        long slot = fixup.Symbol == Fixup.NoSymbol ? 0 : slots.ToSlot(fixup.Symbol);
        long operand = fixup.Operand;
        (int Opcode, Int128 Operands) request = fixup.Kind switch
        {
            FixupKind.PcRelativeCall => Call(Opcode.PcRelativeCall, fixup.Arguments, slot),
            FixupKind.AbsoluteCall => Call(Opcode.AbsoluteCall, fixup.Arguments, slot),
            FixupKind.DpRelative when slot < Opcode.ShortSymbols => (Opcode.DpRelativeShort + (int)slot, 0),
            FixupKind.CodeOneSymbol when slot < Opcode.ShortSymbols => (Opcode.CodeOneSymbolShort + (int)slot, 0),
            FixupKind.DataDpRelative => (Opcode.DataDpRelative, slot),
            FixupKind.Entry => (Opcode.Entry, operand),
            FixupKind.EntryWithComputedFrame => (Opcode.EntryWithComputedFrame, operand >>> 27 << 3),
            FixupKind.EndTry => (Opcode.EndTry + (operand == 0 ? 0 : operand is > 0 and < 1024 ? 1 : 2), operand / 4),
            FixupKind.Statement => (Opcode.Statement + BytesFor(operand) - 1, operand),
            FixupKind.AuxiliaryUnwind => (Opcode.AuxiliaryUnwind, (Int128)slot << 64 | (ulong)operand),
            FixupKind.LineTable => (Opcode.LineTable, (Int128)(operand >> 32) << 64 | slot << 32 | (uint)operand),
            FixupKind.LineTableEscape => (Opcode.LineTableEscape, operand),
            FixupKind.Comment => (Opcode.Comment, operand),
            FixupKind.PushConstant when operand is >= -64 and < 64 => (Opcode.Compute1, operand),
            FixupKind.PushConstant => (Opcode.Compute3, (long)Computation.PushWord << 32 | (uint)operand),
            FixupKind.PushSymbol => (Opcode.Compute2, (long)Computation.PushSymbol << 24 | slot),
            FixupKind.PushPlabel => (Opcode.Compute2, (Computation.PushPlabel + operand) << 24 | slot),
            FixupKind.PushProcedure => (Opcode.Compute3, (long)CallBits.ToGeneral(fixup.Arguments) << 24 | slot),
            FixupKind.PushCurrentAddress => (Opcode.Compute1, Computation.PushCurrentAddress),
            FixupKind.Operator => (Opcode.Compute1, operand),
            _ when FixupForms.OpcodeWithSymbol(fixup.Kind) is { } first => (first + (slot < 256 ? 0 : 1), slot),
            _ when FixupForms.BareOpcode(fixup.Kind) is { } bare => (bare, 0),
            _ => throw new ArgumentException($"{fixup} has no encoding."),
        };
        Emit(request.Opcode, request.Operands);
    }

    private static (int Opcode, Int128 Operands) Call(int first, ArgumentLocations arguments, long slot)
    {
        int bits = CallBits.ToGeneral(arguments);
        if (slot >= 256)
        {
            return (first + Opcode.CallWithLongSymbol + (bits >> 8), (long)bits << 24 | slot);
        }

        return CallBits.ToSimple(arguments) is var simple and >= 0
            ? (first + simple, slot)
            : (first + Opcode.CallWithBits + (bits >> 8), (long)bits << 8 | slot);
    }

    /// <summary>Writes the opcode and as many of the operands' low bytes as it takes, or a repeat of them.</summary>
    private void Emit(int opcode, Int128 operands = default)
    {
        Span<byte> request = stackalloc byte[Opcode.Lengths[opcode]];
        request[0] = (byte)opcode;
        for (int at = request.Length - 1; at > 0; at--, operands >>= 8)
        {
            request[at] = (byte)operands;
        }

        if (request.Length > 1)
        {
            for (int index = 0; index < recent.Count; index++)
            {
                if (output.Written[recent[index]..].StartsWith(request))
                {
                    recent.MoveToFront(index);
                    output.Byte(Opcode.Previous + index);
                    return;
                }
            }

            recent.Add(output.Length);
        }

        output.Bytes(request);
    }
}
