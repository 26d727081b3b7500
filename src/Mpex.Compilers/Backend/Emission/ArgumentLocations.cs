using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Backend.Emission;

/// <summary>Spells where the first four argument words and the result travel, for the linker to compare.</summary>
internal static class ArgumentLocations
{
    public static string OfCall(IEnumerable<IrType> arguments, IrType result, bool usesFloatRegisters) =>
        Spell(arguments, result.IsFloat() ? result : IrType.Void, usesFloatRegisters);

    public static string OfEntry(ProcedureEntry entry)
    {
        var unnamed = Enumerable.Repeat(IrType.I32, entry.IsVariadic ? ArgumentWords.InRegisters : 0);
        return Spell(entry.Parameters.Concat(unnamed), entry.Result.Carrier, usesFloatRegisters: true);
    }

    private static string Spell(IEnumerable<IrType> arguments, IrType result, bool usesFloatRegisters)
    {
        var parts = new List<string>();
        int word = 0;
        foreach (var type in arguments)
        {
            word = ArgumentWords.Place(word, type);
            for (int half = 0; half < type.Size() / 4 && word < ArgumentWords.InRegisters; half++)
            {
                string floating = half == 0 ? "FR" : "FU";
                parts.Add($"ARGW{word++}={(type.IsFloat() && usesFloatRegisters ? floating : "GR")}");
            }
        }

        if (result != IrType.Void)
        {
            parts.Add($"RTNVAL={(result == IrType.F64 ? "FU" : result == IrType.F32 ? "FR" : "GR")}");
        }

        return string.Join(',', parts);
    }
}
