namespace Mpex.Compilers.C.Types;

/// <summary>Compatibility, composite types and promotions (C89 3.1.2.6 and 3.2.1).</summary>
internal static class TypeRules
{
    public static bool AreCompatible(CType left, CType right) => AreCompatible(left, right, []);

    /// <summary>Whether pointers to the two may be mixed, as programs mix char * and unsigned char *.</summary>
    public static bool AreCompatibleButForSign(CType left, CType right) =>
        (left is IntegerType a && right is IntegerType b && a.Rank == b.Rank)
        || AreCompatible(left.Unqualified, right.Unqualified);

    /// <summary>Of two compatible types, the one that says more.</summary>
    public static CType Composite(CType earlier, CType later) => (earlier, later) switch
    {
        (ArrayType, ArrayType { IsComplete: false }) => earlier,
        (FunctionType, FunctionType { HasPrototype: false }) => earlier,
        (PointerType a, PointerType b) => b with { Target = Composite(a.Target, b.Target) },
        _ => later,
    };

    public static CType Promote(CType type) =>
        type is IntegerType integer && integer.Rank < CType.Int.Rank ? CType.Int : type;

    /// <summary>The type in which an argument travels when no prototype says otherwise.</summary>
    public static CType PromoteArgument(CType type) =>
        type is FloatType { Size: 4 } ? CType.Double : Promote(type.Unqualified);

    /// <summary>The usual arithmetic conversions.</summary>
    public static CType Common(CType left, CType right) => (Promote(left), Promote(right)) switch
    {
        (FloatType a, FloatType b) => a.Rank >= b.Rank ? a : b,
        (IntegerType a, IntegerType b) => a.Rank >= b.Rank ? CommonInteger(a, b) : CommonInteger(b, a),
        _ => left is FloatType ? left : right,
    };

    private static IntegerType CommonInteger(IntegerType higher, IntegerType lower)
    {
        if (!higher.IsSigned || lower.IsSigned || higher.Size > lower.Size)
        {
            return higher;
        }

        return higher == CType.Long ? CType.UnsignedLong : lower;
    }

    // Pairs of parameter lists are compared once, since typedefs can repeat them exponentially often.
    private static bool AreCompatible(CType left, CType right, HashSet<(object, object)> seen) =>
        left.Qualifiers == right.Qualifiers && (left, right) switch
        {
            (PointerType a, PointerType b) => a.IsLong == b.IsLong && AreCompatible(a.Target, b.Target, seen),
            (ArrayType a, ArrayType b) =>
                (a.Length is null || b.Length is null || a.Length == b.Length)
                && AreCompatible(a.Element, b.Element, seen),
            (FunctionType a, FunctionType b) =>
                AreCompatible(a.Result, b.Result, seen)
                && (!seen.Add((a.Parameters, b.Parameters)) || ParametersAgree(a, b, seen)),
            _ => left == right,
        };

    private static bool ParametersAgree(FunctionType left, FunctionType right, HashSet<(object, object)> seen)
    {
        if (left.HasPrototype && right.HasPrototype)
        {
            return left.IsVariadic == right.IsVariadic
                && left.Parameters.Count == right.Parameters.Count
                && left.Parameters.Zip(right.Parameters).All(pair => AreCompatible(pair.First, pair.Second, seen));
        }

        var prototype = left.HasPrototype ? left : right;
        return !prototype.HasPrototype || prototype.Parameters.All(type => PromoteArgument(type).Size == type.Size);
    }
}
