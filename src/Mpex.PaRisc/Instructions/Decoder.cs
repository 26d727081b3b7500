namespace Mpex.PaRisc.Instructions;

/// <summary>Unpacks a word by its row's template, and folds special cases into a few uniform operations.</summary>
internal static class Decoder
{
    private const int Quad = 3;

    // The eight shift conditions are a subset of the sixteen logical ones.
    private static ReadOnlySpan<byte> ShiftConditions => [0, 1, 2, 7, 8, 9, 10, 15];

    public static Decoded Decode(uint word)
    {
        if (InstructionTable.Find(word) is not { } row)
        {
            return new Decoded { Operation = Operation.Illegal };
        }

        var decoded = new Decoded { Operation = row.Operation, Traits = row.Traits };
        foreach (Operand operand in row.Format.Operands)
        {
            Fill(ref decoded, operand.Role, operand.Field?.Get(word) ?? 0);
            if (operand.Base is not null)
            {
                decoded.B = (byte)operand.Base.Get(word);
                decoded.Space = (byte)(operand.Space?.Get(word) ?? 0);
            }
        }

        foreach (Completer completer in row.Format.Completers)
        {
            Fill(ref decoded, completer.Role, completer.Field.Get(word));
        }

        if (decoded.Operation >= Operation.FloatIdentify)
        {
            SimplifyFloat(ref decoded);
        }
        else
        {
            Simplify(ref decoded);
        }

        return decoded;
    }

    private static void Fill(ref Decoded decoded, Role role, int value)
    {
        switch (role)
        {
            case Role.A:
                decoded.A = (byte)value;
                break;
            case Role.B:
                decoded.B = (byte)value;
                break;
            case Role.T:
                decoded.T = (byte)value;
                break;
            case Role.Immediate:
                decoded.Immediate = value;
                break;
            case Role.Displacement:
                decoded.Displacement = (short)value;
                break;
            case Role.Position or Role.Addend:
                decoded.Position = (byte)value;
                break;
            case Role.Length or Role.Sum:
                decoded.Length = (byte)value;
                break;
            case Role.Space:
                decoded.Space = (byte)value;
                break;
            case Role.Condition:
                decoded.Condition = (byte)value;
                break;
            case Role.IndexMode when value >= 2:
                decoded.Position = (byte)decoded.Scale;
                decoded.Traits |= TraitsOf(role, value);
                break;
            case Role.SourceFormat or Role.TargetFormat when value == Quad:
                decoded.Operation = Operation.FloatQuad;
                break;
            default:
                decoded.Traits |= TraitsOf(role, value);
                break;
        }
    }

    private static Traits TraitsOf(Role role, int value) => (role, value) switch
    {
        (Role.Nullify, 1) => Traits.Nullifies,
        (Role.IndexMode, 1 or 3) or (Role.DisplacementMode or Role.ByteMode, 1) => Traits.Modifies | Traits.After,
        (Role.DisplacementMode, 3) => Traits.Modifies,
        (Role.ByteMode, 2) => Traits.Ending,
        (Role.ByteMode, 3) => Traits.Ending | Traits.Modifies,
        (Role.SourceFormat, 1) or (Role.PairFormat, 0) => Traits.WideSource,
        (Role.TargetFormat, 1) => Traits.WideTarget,
        _ => Traits.None,
    };

    private static void Simplify(ref Decoded decoded)
    {
        switch (decoded.Operation)
        {
            case Operation.LoadOffset when decoded.Has(Traits.ImpliedTarget):
                decoded.T = 1;
                break;
            case Operation.BranchExternal when decoded.Has(Traits.ImpliedTarget):
                decoded.T = 31;
                break;
            case Operation.Deposit:
                decoded.B = decoded.Has(Traits.Zeroes) ? (byte)0 : decoded.T;
                break;
            case Operation.AddBranch or Operation.MoveBranch:
                decoded.T = decoded.B;
                break;
            case Operation.Load or Operation.Store when decoded.Has(Traits.SignChoosesOrder) && decoded.Immediate >= 0:
                decoded.Traits |= Traits.After;
                break;
            case Operation.LoadAndClear:
                // Its index is scaled by 8, but it moves a word.
                decoded.Traits = (decoded.Traits & ~Traits.Times8) | Traits.Times4;
                break;
        }

        if (decoded.Operation is Operation.ShiftDouble or Operation.Extract or Operation.Deposit
            or Operation.MoveBranch or Operation.BitBranch)
        {
            decoded.Condition = ShiftConditions[decoded.Condition];
        }

        bool writesT = decoded.Operation
            is not (Operation.Store or Operation.StoreBytes or Operation.LoadFloat or Operation.StoreFloat);
        if (writesT && decoded.T == 0)
        {
            decoded.T = Decoded.Discard;
        }
    }

    private static void SimplifyFloat(ref Decoded decoded)
    {
        Operation operation = decoded.Operation;
        bool converts = operation is >= Operation.FloatToFloat and <= Operation.FloatTruncate;
        if (operation == Operation.FixedMultiply || (!converts && decoded.Has(Traits.WideSource)))
        {
            decoded.Traits |= Traits.WideTarget;
        }

        if (decoded.Has(Traits.WideSource))
        {
            decoded.A &= 0xFE;
            decoded.B &= 0xFE;
        }

        if (decoded.Has(Traits.WideTarget))
        {
            decoded.T &= 0xFE;
        }

        // The architecture leaves fr0 undefined as the target of an operation.
        bool isPair = operation is Operation.FloatMultiplyAdd or Operation.FloatMultiplySubtract;
        if ((operation >= Operation.FloatCopy && decoded.T < 2) || (isPair && decoded.Length < 2))
        {
            decoded = new Decoded { Operation = Operation.Illegal };
        }
    }
}
