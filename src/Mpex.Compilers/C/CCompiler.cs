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
        try
        {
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
            return new Translation("", IsListed: options.ListsAssembly);
        }
        catch (SourceErrorException error)
        {
            throw diagnostics.Fatal(error.Position, error.Message);
        }
    }
}
