using Mpex.Som;

namespace Mpex.Compilers.Common;

/// <summary>One run of a compiler or of the assembler.</summary>
public sealed record CompileRequest(SourceText Source)
{
    /// <summary>The name of the object module: by default the source file's, without group and account.</summary>
    public string ModuleName { get; init; } = Source.Name.Split('.')[0];

    /// <summary>The command's INFO string: options in the language's own notation.</summary>
    public string Options { get; init; } = "";

    public IIncludeResolver? Includes { get; init; }

    /// <summary>Finds an intrinsic by its name in upper case.</summary>
    public Func<string, IntrinsicSignature?> FindIntrinsic { get; init; } = _ => null;

    /// <summary>Reads an object file or relocatable library that the source names; null if it cannot.</summary>
    public Func<string, IReadOnlyList<SomModule>?> ReadObjectModules { get; init; } = _ => null;

    /// <summary>The object file is a relocatable library already, which the languages treat like RLFILE.</summary>
    public bool TargetIsLibrary { get; init; }

    /// <summary>The time that a source can ask for, as C's __DATE__ does.</summary>
    public DateTime Time { get; init; }

    /// <summary>Stops a long compilation when the user presses Break.</summary>
    public CancellationToken Cancellation { get; init; }
}
