using Mpex.Compilers.Common;
using Mpex.Compilers.Pascal.Tree;

namespace Mpex.Compilers.Pascal.Model;

/// <summary>Which types go together.</summary>
internal static class TypeRules
{
    public static bool Is(this PascalType type, OrdinalType other) =>
        type is OrdinalType ordinal && ordinal.Host == other.Host;

    public static bool LiesWithin(this PascalType type, OrdinalType range) =>
        type is OrdinalType ordinal && ordinal.Low >= range.Low && ordinal.High <= range.High;

    public static bool IsInteger(this PascalType type) => type.Is(StandardTypes.Integer);

    public static bool IsWhole(this PascalType type) => type is LongIntType || type.IsInteger();

    public static bool IsNumeric(this PascalType type) => type is RealType || type.IsWhole();

    public static bool HoldsText(this PascalType type) =>
        type is StringType or ArrayType { IsText: true } || type.Is(StandardTypes.Char);

    public static bool AreCompatible(PointerType a, PointerType b) =>
        a.Target is null || b.Target is null || a.Target == b.Target;

    public static bool AreCompatible(SetType a, SetType b) =>
        a.Element is null || b.Element is null || a.Element.Is(b.Element);

    public static SourceErrorException Mismatch(this Expression where, object expected, PascalType found)
    {
        object actual = expected.ToString() == found.ToString() ? "another type" : found;
        return where.Error($"expected {expected}, but this is {actual}");
    }

    /// <summary>Whether a variable of the actual type may be passed where the formal type is declared.</summary>
    public static bool Conforms(PascalType actual, PascalType formal) => (actual, formal) switch
    {
        _ when actual == formal => true,
        (ArrayType a, ArrayType { Bounds: not null } f) =>
            a.IsPacked == f.IsPacked && a.Index.Is(f.Index) && Conforms(a.Element, f.Element),
        (StringType a, StringType f) => f.Limit is not null || (a.Limit is null && a.MaxLength == f.MaxLength),
        (RoutineType a, RoutineType f) => AreCongruent(a.Signature, f.Signature),
        _ => false,
    };

    public static bool AreCongruent(Signature a, Signature b) => a.Result == b.Result
        && a.Parameters.Count == b.Parameters.Count
        && a.Parameters.Zip(b.Parameters).All(pair => pair.First.Passing == pair.Second.Passing
            && Conforms(pair.First.Type, pair.Second.Type)
            && (pair.First.Type is RoutineType || Conforms(pair.Second.Type, pair.First.Type)));
}
