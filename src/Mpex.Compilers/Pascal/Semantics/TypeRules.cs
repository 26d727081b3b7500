using Mpex.Compilers.Common;
using Mpex.Compilers.Ir;
using Mpex.Compilers.Pascal.Syntax;
using Mpex.Som;

namespace Mpex.Compilers.Pascal.Semantics;

/// <summary>Which types go together, for the compiler and for the linker.</summary>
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

    /// <summary>What PARMCHECK compares. Hidden parameters are left out.</summary>
    public static TypeCheck CheckOf(Routine routine, int level)
    {
        var result = routine.Signature.Result is { } type
            ? Describe(type, PassingMode.FunctionResult)
            : Descriptor.NoResult;
        var parameters = routine.Signature.Parameters.Select(parameter => parameter switch
        {
            { Type: RoutineType } => new Descriptor(PassingMode.Procedure, TypeStructure.Any, BaseType.Any),
            { Passing: Passing.AnyVar } =>
                new Descriptor(PassingMode.Reference, TypeStructure.Any, BaseType.Any),
            { Passing: Passing.Value } when routine.Language is null or "c" =>
                Describe(parameter.Type, PassingMode.Value),
            _ => Describe(parameter.Type, PassingMode.Reference),
        });
        return new TypeCheck(level, result, [.. parameters]);
    }

    public static TypeCheck CheckOf(Variable global) => new(1, Describe(global.Type, PassingMode.GlobalVariable), []);

    private static Descriptor Describe(PascalType type, PassingMode mode)
    {
        var element = type;
        while (element is ArrayType array)
        {
            element = array.Element;
        }

        var shape = type switch
        {
            ArrayType => TypeStructure.Array,
            StringType => TypeStructure.CountedString,
            PointerType => TypeStructure.ShortPointer,
            { IsScalar: true } => TypeStructure.Simple,
            _ => TypeStructure.Record,
        };
        var code = element is PointerType ? BaseType.Any : element.Storage switch
        {
            IrType.U8 => BaseType.Unsigned8,
            IrType.I16 => BaseType.Signed16,
            IrType.U16 => BaseType.Unsigned16,
            IrType.I32 => BaseType.Signed32,
            IrType.I64 => BaseType.Signed64,
            IrType.F32 => BaseType.Real32,
            IrType.F64 => BaseType.Real64,
            _ => element is RecordType record ? Descriptor.Hashed(LayoutOf(record)) : BaseType.Aggregate,
        };

        // Alignment matters only where both sides reach the same storage.
        bool isShared = mode is PassingMode.Reference or PassingMode.GlobalVariable;
        return new Descriptor(mode, shape, code, isShared ? type.Alignment : 1);
    }

    /// <summary>Two compilations agree on a record if its parts do. Their names play no part.</summary>
    private static IEnumerable<int> LayoutOf(RecordType record) => record.Fields.Values
        .SelectMany(field => new[] { field.Offset, field.Type.Size, (int)field.Type.Storage })
        .Prepend(record.Size);
}
