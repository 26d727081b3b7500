namespace Mpex.Host.Tests.Fuzzing;

/// <summary>A kind of input. The same random numbers give the same trial.</summary>
internal abstract class Target
{
    /// <summary>Whether its trials may leave an image in a state that would spoil the next.</summary>
    public virtual bool NeedsNewImage => false;

    public static Target Named(string name) => name switch
    {
        "objects" => BinaryTarget.Objects(),
        "rls" => BinaryTarget.RelocatableLibraries(),
        "xls" => BinaryTarget.ExecutableLibraries(),
        "programs" => BinaryTarget.Programs(),
        "ci" => new ScriptTarget(line => !line.Contains("LINK") && !line.Contains("EDITOR")),
        "linkedit" => new ScriptTarget(line => line.Contains("LINKEDIT")),
        "editor" => new ScriptTarget(line => line.Contains("EDITOR")),
        "debugger" => new ScriptTarget(line => line.Contains("DEBUG") || line.Contains("SHOWLOAD")),
        "functions" => new FunctionTarget(),
        "assembler" => new SourceTarget("ASMXL", "*.s", "ASMXL SRC", "LINK RL=LIBC.LIB.SYS", "RUN $OLDPASS"),
        "c" => new SourceTarget("CCXL", "*.c", "CCXLGO SRC"),
        "fortran" => new SourceTarget("FTNXL", "*.f", "FTNXLGO SRC"),
        "pascal" => new SourceTarget("PASXL", "*.pas", "PASXLGO SRC"),
        "cobol" => new SourceTarget("COB85XL", "*.cob", "COB85XLG SRC"),
        "instructions" => new InstructionTarget(),
        "intrinsics" => new IntrinsicTarget(),
        _ => throw new ArgumentException($"There is no target {name}.", nameof(name)),
    };

    public abstract Trial Next(Random random);
}

internal static class RandomChoice
{
    public static T Pick<T>(this Random random, IReadOnlyList<T> items) => items[random.Next(items.Count)];
}
