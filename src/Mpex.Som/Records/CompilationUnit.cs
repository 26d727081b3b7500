namespace Mpex.Som;

/// <summary>A source file that went into a module, and the compiler that read it.</summary>
public sealed record CompilationUnit(string Name, string Language = "", string ProductId = "", string Version = "")
{
    /// <summary>Set in every module of a compilation but the first.</summary>
    public bool IsContinuation { get; init; }

    internal DateTimeOffset? CompileTime { get; init; }

    internal DateTimeOffset? SourceTime { get; init; }
}
