using Mpex.Compilers.Common;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Fortran.Lowering;

/// <summary>A module being made, and what its program units share: the types of procedures.</summary>
internal sealed class ObjectModule(IrModule ir, Diagnostics diagnostics)
{
    private readonly Dictionary<Symbol, TypeCheck> definitions = [];
    private readonly List<(Symbol Callee, TypeCheck Actual, SourcePosition Position)> calls = [];

    public IrModule Ir => ir;

    public bool HasMainProgram { get; set; }

    public void NoteDefinition(Symbol procedure, TypeCheck formal) => procedure.Check = definitions[procedure] = formal;

    /// <summary>The first call gives an import the types that the link editor checks.</summary>
    public void NoteCall(Symbol procedure, TypeCheck actual, SourcePosition position)
    {
        procedure.Check ??= actual;
        calls.Add((procedure, actual, position));
    }

    /// <summary>
    /// The link editor never sees calls within a module, or an import's later calls, so they are checked here.
    /// </summary>
    public void CheckLocalCalls()
    {
        foreach (var (callee, actual, position) in calls)
        {
            if (Signatures.Mismatch(callee.Check!, actual) is { } mismatch)
            {
                string other = definitions.ContainsKey(callee) ? "its definition" : "the first call";
                diagnostics.Warning(
                    position,
                    $"this call of {callee.Name.ToUpperInvariant()} differs from {other} in {mismatch}");
            }
        }
    }
}
