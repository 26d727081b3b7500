using Mpex.Compilers.Fortran.Model;
using Mpex.Compilers.Fortran.Source;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Fortran.Lowering;

/// <summary>The type descriptors of procedures, which the link editor compares under PARMCHECK.</summary>
internal static class Signatures
{
    private static readonly Descriptor AnyProcedure =
        new(DescriptorMode.Procedure, DescriptorShape.Any, DescriptorType.Any);

    public static TypeCheck Formal(ProgramUnit unit, EntryPoint entry, FortranType result) => new(
        entry.Statement.Settings.FormalCheckLevel,
        Result(result),
        [.. entry.Parameters.OfType<Entity>().Select(parameter => parameter.Role switch
        {
            Role.External => AnyProcedure,

            // An argument that is never used may be a variable or a procedure, but its type is known.
            Role.Undecided => Describe(DescriptorMode.Any, unit.TypeOf(parameter), DescriptorShape.Any),
            _ => Describe(
                DescriptorMode.Reference,
                unit.TypeOf(parameter),
                parameter.IsArray ? DescriptorShape.Array : DescriptorShape.Simple),
        })]);

    public static TypeCheck Actual(ProcedureCall call, int level) => new(
        level,
        Result(call.Type),
        [.. call.Arguments.Where(argument => argument.Value is not LabelArgument).Select(argument => argument switch
        {
            (ProcedureName, _) => AnyProcedure,
            (var value, Passing.Value) => Describe(DescriptorMode.Value, value.Type, DescriptorShape.Simple),
            (Reference { IsWholeArray: true } array, _) => Passed(array.Type, DescriptorShape.Array),

            // An element may stand for the array that starts there.
            (Reference { Subscripts.Count: > 0 } element, _) => Passed(element.Type, DescriptorShape.Any),
            (var value, _) => Passed(value.Type, DescriptorShape.Simple),
        })]);

    /// <summary>What differs, at the lower of the two levels; null if nothing does.</summary>
    public static string? Mismatch(TypeCheck formal, TypeCheck actual)
    {
        int level = Math.Min(formal.Level, actual.Level);
        int argument = formal.Arguments.Zip(actual.Arguments, Differ).ToList().IndexOf(true);
        return level switch
        {
            >= 1 when Differ(formal.Result, actual.Result) => "the type of the result",
            >= 2 when formal.Arguments.Count != actual.Arguments.Count => "the number of arguments",
            >= 3 when argument >= 0 => $"the type of argument {argument + 1}",
            _ => null,
        };
    }

    private static bool Differ(Descriptor a, Descriptor b) =>
        Differ((int)a.Mode, (int)b.Mode) || Differ((int)a.Shape, (int)b.Shape) || Differ((int)a.Type, (int)b.Type);

    private static bool Differ(int a, int b) => a != b && a != 0 && b != 0;

    // A caller promises its type's alignment, which Pascal asks for. A FORTRAN procedure asks for none.
    private static Descriptor Passed(FortranType type, DescriptorShape shape) =>
        Describe(DescriptorMode.Reference, type, shape) with { Alignment = type.Alignment };

    private static Descriptor Result(FortranType type) => type.Kind == TypeKind.None
        ? new Descriptor(DescriptorMode.Any, DescriptorShape.Any, DescriptorType.Void)
        : Describe(DescriptorMode.Any, type, DescriptorShape.Any);

    // A string may meet an array of strings here, or an array of characters in another language.
    private static Descriptor Describe(DescriptorMode mode, FortranType type, DescriptorShape shape) => new(
        mode,
        type.IsCharacter ? DescriptorShape.Any : shape,
        type switch
        {
            (TypeKind.Character, _) or (TypeKind.Logical, 1) => DescriptorType.UInt8,
            (TypeKind.Logical, var size) => size == 2 ? DescriptorType.UInt16 : DescriptorType.UInt32,
            (TypeKind.Real, var size) => size == 4 ? DescriptorType.Real32 : DescriptorType.Real64,
            (TypeKind.Complex, var size) => size == 8 ? DescriptorType.Complex64 : DescriptorType.Complex128,
            (_, 8) => DescriptorType.Int64,
            (_, var size) => size == 1 ? DescriptorType.Int8 : size == 2 ? DescriptorType.Int16 : DescriptorType.Int32,
        });
}
