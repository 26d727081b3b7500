using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Fortran.Lowering;

/// <summary>
/// Calls of the routines in sysfiles/fortran. Their names are in capitals, which no FORTRAN procedure's is.
/// </summary>
internal static class RuntimeLibrary
{
    public static Value CallLibrary(
        this ProcedureBuilder builder,
        string name,
        IrType result,
        params ReadOnlySpan<Argument> arguments) =>
        builder.Call(builder.Module.Code($"FTN_{name}"), result, arguments);

    public static Operand Literal(this ProcedureBuilder builder, byte[] bytes) =>
        new(builder.AddressOf(builder.Module.Literal(bytes.Length == 0 ? [0] : bytes)), builder.Int(bytes.Length));

    /// <summary>Ends the program with a message that names the current source line.</summary>
    public static void Fail(this ProcedureBuilder builder, string message)
    {
        builder.CallLibrary("FAIL", IrType.Void, [.. builder.SourceLine(), builder.Terminated(message)]);
        builder.Unreachable();
    }

    public static void FailWhen(this ProcedureBuilder builder, Value condition, string message) =>
        builder.FailIf(
            condition, builder.Module.Code("FTN_FAIL"), [.. builder.SourceLine(), builder.Terminated(message)]);
}
