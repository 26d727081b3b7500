using Mpex.Compilers.Common;
using Mpex.Som;

namespace Mpex.Compilers.Assembler;

/// <summary>The assembler, and the only writer of compiled modules. docs/assembler.md describes its language.</summary>
internal static class SomAssembler
{
    /// <summary>The source's modules; none if it has errors.</summary>
    /// <param name="moduleName">Names a module that does not name itself.</param>
    public static IReadOnlyList<SomModule> Assemble(
        SourceText source, string moduleName, Diagnostics diagnostics, CancellationToken cancellation = default)
    {
        try
        {
            var modules = new SourceReader(moduleName, diagnostics, cancellation).Read(source);
            return diagnostics.HasErrors ? [] : modules;
        }
        catch (CompileAbortedException)
        {
            return [];
        }
    }
}
