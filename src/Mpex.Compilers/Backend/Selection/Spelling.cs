using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Backend.Selection;

/// <summary>The parts of an instruction's text that depend on a type.</summary>
internal static class Spelling
{
    public static string Format(IrType type) => type.Size() == 8 ? "dbl" : "sgl";

    /// <summary>What follows a floating register's name: a single lies in the left half.</summary>
    public static string Half(IrType type) => type.Size() == 8 ? "" : "L";

    public static char SizeLetter(int size) => "bhwd"[int.Log2(size)];

    /// <summary>A load or store at a displacement.</summary>
    public static string Mnemonic(Op op, IrType type) => (op == Op.Load, type) switch
    {
        (true, IrType.F32) => "fldws",
        (true, IrType.F64) => "fldds",
        (false, IrType.F32) => "fstws",
        (false, IrType.F64) => "fstds",
        (var loads, _) => (loads ? "ld" : "st") + SizeLetter(type.Size()),
    };
}
