using Mpex.Compilers.Common;

namespace Mpex.Compilers.Ir;

/// <summary>The options that FORTRAN, Pascal and COBOL have in common. Each spells them in its own way.</summary>
internal abstract record ModuleSettings
{
    public ObjectTarget Target { get; init; }

    public string? Copyright { get; init; }

    public string? Version { get; init; }

    public bool MoreGlobals { get; init; }

    public bool ListsCode { get; init; }

    public IrModule NewModule(string name) =>
        new(name) { MoreGlobals = MoreGlobals, Copyright = Copyright, Version = Version };
}
