using Mpex.Linker.Model;
using Mpex.Som;

namespace Mpex.Linker.Symbols;

// Type checking.
//
// A reference and its definition are compared at the lower of their two check levels: 1 compares the variable's or the
// result's type, 2 also the number of arguments, 3 also each argument. A mismatch is an error if it is found at or
// below the PARMCHECK level, else a warning (Reference, LINK). Each error and its warning are 460 apart.
//
// Our choice: alignments match when the side that owns the storage promises at least what the other side assumes.
internal sealed class TypeChecking(Link link)
{
    private int errors;

    /// <summary>In the order of their messages.</summary>
    private enum Mismatch
    {
        ArgumentCount,
        Packing,
        Alignment,
        Mode,
        Structure,
        Type,
    }

    public static void Run(Link link) => new TypeChecking(link).CheckAll();

    private static Mismatch? Compare(TypeDescriptor owner, TypeDescriptor user) => (owner, user) switch
    {
        _ when owner.Bits == 0 || user.Bits == 0 => null,
        _ when Differ((int)owner.Mode, (int)user.Mode) => Mismatch.Mode,
        _ when Differ((int)owner.Structure, (int)user.Structure) => Mismatch.Structure,
        _ when Differ(TypeCode(owner), TypeCode(user)) => Mismatch.Type,
        _ when owner.HasClassicPacking != user.HasClassicPacking => Mismatch.Packing,
        _ when owner.AlignmentLog2 < user.AlignmentLog2 => Mismatch.Alignment,
        _ => null,
    };

    private static int TypeCode(TypeDescriptor descriptor) =>
        descriptor.IsHashed ? ~(int)descriptor.Type : (int)descriptor.Type;

    /// <summary>Zero matches anything.</summary>
    private static bool Differ(int one, int other) => one != other && one != 0 && other != 0;

    private void CheckAll()
    {
        foreach (var module in link.Modules)
        {
            var records = module.Som.Symbols;
            for (int index = 0; index < module.Symbols.Length; index++)
            {
                if (records[index] is { CheckLevel: > 0, Scope: SymbolScope.Unsatisfied } reference
                    && module.Symbols[index] is { State: not SymbolState.Undefined } definition)
                {
                    Check(reference, module, definition);
                }
            }
        }

        if (errors > 0)
        {
            link.Diagnostics.Report(Problem.TypeErrorCount, $"{errors}");
        }
    }

    private void Check(Symbol reference, LinkModule referrer, LinkSymbol definition)
    {
        int level = Math.Min(reference.CheckLevel, definition.Record.CheckLevel);
        if (level == 0 || reference.Signature is not { } actual || definition.Record.Signature is not { } formal)
        {
            return;
        }

        Report(Compare(formal.Descriptor, actual.Descriptor), 1);
        int passed = actual.ArgumentCount;
        if (level >= 2 && (passed < formal.MinimumArguments || passed > formal.MaximumArguments))
        {
            Report(Mismatch.ArgumentCount, 2);
            return;
        }

        int compared = level == 3 ? Math.Min(actual.Arguments.Count, formal.Arguments.Count) : 0;
        for (int index = 0; index < compared; index++)
        {
            Report(Compare(actual.Arguments[index], formal.Arguments[index]), 3, index + 1);
        }

        void Report(Mismatch? mismatch, int foundAt, int parameter = 0)
        {
            if (mismatch is { } found)
            {
                bool isError = foundAt <= link.Request.ParameterCheck;
                errors += isError ? 1 : 0;
                link.Diagnostics.Report(
                    (isError ? Problem.ArgumentCountError : Problem.ArgumentCountWarning) + (int)found,
                    [reference.Name, referrer.File, definition.Module?.File ?? ""],
                    parameter == 0 ? [] : [$"PARAMETER #{parameter}"]);
            }
        }
    }
}
