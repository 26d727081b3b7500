using Mpex.Compilers.Fortran.Model;
using Mpex.Compilers.Fortran.Source;
using Mpex.Compilers.Ir;
using Mpex.Som;

namespace Mpex.Compilers.Fortran.Lowering;

/// <summary>The type descriptors of procedures, which the link editor compares under PARMCHECK.</summary>
internal static class Signatures
{
    private static readonly Descriptor AnyProcedure =
        new(PassingMode.Procedure, TypeStructure.Any, BaseType.Any);

    public static TypeCheck Formal(ProgramUnit unit, EntryPoint entry, FortranType result) => new(
        entry.Statement.Settings.FormalCheckLevel,
        Result(result),
        [.. entry.Parameters.OfType<Entity>().Select(parameter => parameter.Role switch
        {
            Role.External => AnyProcedure,

            // An argument that is never used may be a variable or a procedure, but its type is known.
            Role.Undecided => Describe(PassingMode.Any, unit.TypeOf(parameter), TypeStructure.Any),
            _ => Describe(
                PassingMode.Reference,
                unit.TypeOf(parameter),
                parameter.IsArray ? TypeStructure.Array : TypeStructure.Simple),
        })]);

    public static TypeCheck Actual(ProcedureCall call, int level) => new(
        level,
        Result(call.Type),
        [.. call.Arguments.Where(argument => argument.Value is not LabelArgument).Select(argument => argument switch
        {
            (ProcedureName, _) => AnyProcedure,
            (var value, Passing.Value) => Describe(PassingMode.Value, value.Type, TypeStructure.Simple),
            (Reference { IsWholeArray: true } array, _) => Passed(array.Type, TypeStructure.Array),

            // An element may stand for the array that starts there.
            (Reference { Subscripts.Count: > 0 } element, _) => Passed(element.Type, TypeStructure.Any),
            (var value, _) => Passed(value.Type, TypeStructure.Simple),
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
    private static Descriptor Passed(FortranType type, TypeStructure shape) =>
        Describe(PassingMode.Reference, type, shape) with { Alignment = type.Alignment };

    private static Descriptor Result(FortranType type) => type.Kind == TypeKind.None
        ? new Descriptor(PassingMode.Any, TypeStructure.Any, BaseType.Void)
        : Describe(PassingMode.Any, type, TypeStructure.Any);

    // A string may meet an array of strings here, or an array of characters in another language.
    private static Descriptor Describe(PassingMode mode, FortranType type, TypeStructure shape) => new(
        mode,
        type.IsCharacter ? TypeStructure.Any : shape,
        type switch
        {
            (TypeKind.Character, _) or (TypeKind.Logical, 1) => BaseType.Unsigned8,
            (TypeKind.Logical, var size) => size == 2 ? BaseType.Unsigned16 : BaseType.Unsigned32,
            (TypeKind.Real, var size) => size == 4 ? BaseType.Real32 : BaseType.Real64,
            (TypeKind.Complex, var size) => size == 8 ? BaseType.Complex64 : BaseType.Complex128,
            (_, 8) => BaseType.Signed64,
            (_, var size) => size == 1 ? BaseType.Signed8 : size == 2 ? BaseType.Signed16 : BaseType.Signed32,
        });
}
