using Mpex.Compilers.Backend;
using Mpex.Compilers.C.Lowering;
using Mpex.Compilers.C.Parsing;
using Mpex.Compilers.C.Preprocessing;
using Mpex.Compilers.Common;

namespace Mpex.Compilers.C;

/// <summary>The C compiler. A source file becomes one module.</summary>
public sealed class CCompiler : Compiler
{
    private protected override Translation? Translate(CompileRequest request, Diagnostics diagnostics)
    {
        var options = COptions.Parse(request.Options, diagnostics);
        diagnostics.HidesWarnings = options.HidesWarnings;
        var tokens = new Preprocessor(request, options, diagnostics).Run();
        if (diagnostics.HasErrors)
        {
            return null;
        }

        var definitions = new Parser(tokens, diagnostics, request).ParseTranslationUnit();
        if (diagnostics.HasErrors)
        {
            return null;
        }

        var module = ModuleLowering.Lower(request.ModuleName, definitions);
        module.MoreGlobals = options.MoreGlobals;
        var backend = new BackendOptions("C")
        {
            InterleaveSource = options.ListsAssembly,
            Cancellation = request.Cancellation,
        };
        return new Translation(CodeGenerator.Generate(module, backend), IsListed: options.ListsAssembly);
    }
}
