using Mpex.Compilers.Backend;
using Mpex.Compilers.Cobol.Lowering;
using Mpex.Compilers.Cobol.Source;
using Mpex.Compilers.Cobol.Statements;
using Mpex.Compilers.Common;

namespace Mpex.Compilers.Cobol;

/// <summary>
/// The COBOL 85 compiler. A source file becomes one module, or under RLFILE one for each program that no other
/// contains (Link Editor Reference, appendix B). Declarations are parsed into a model; statements become
/// intermediate code as they are parsed.
/// </summary>
public sealed class CobolCompiler : Compiler
{
    private protected override Translation? Translate(CompileRequest request, Diagnostics diagnostics)
    {
        var reader = new SourceReader(request, diagnostics);
        List<ObjectModule> modules = [];
        diagnostics.Attempt(() => modules = new ProgramCompiler(reader, request, diagnostics).CompileAll());
        if (diagnostics.HasErrors)
        {
            return null;
        }

        var options = new BackendOptions("COBOL")
        {
            InterleaveSource = reader.Settings.ListsCode,
            Cancellation = request.Cancellation,
        };
        string assembly = string.Concat(modules.Select(module => CodeGenerator.Generate(module.Finish(), options)));
        return new Translation(assembly, reader.Settings.Target, reader.Settings.ListsCode);
    }
}
