using Mpex.Compilers.Backend;
using Mpex.Compilers.Common;
using Mpex.Compilers.Pascal.Generation;
using Mpex.Compilers.Pascal.Syntax;

namespace Mpex.Compilers.Pascal;

/// <summary>
/// The Pascal compiler: ISO 7185 with the extensions of HP Pascal that docs/languages/pascal.md lists.
/// </summary>
public sealed class PascalCompiler : Compiler
{
    private protected override Translation? Translate(CompileRequest request, Diagnostics diagnostics)
    {
        var initial = new Options { Target = request.TargetIsLibrary ? ObjectTarget.Library : ObjectTarget.ObjectFile };
        var tokens = new TokenStream(request.Source, initial, request, diagnostics);
        tokens.Apply(request.Options, default);
        var unit = new Parser(tokens, diagnostics).ParseUnit();

        var options = tokens.Options;
        var compilation = new Compilation(request, diagnostics, options);
        new Declarations(compilation).Translate(unit);
        if (diagnostics.HasErrors)
        {
            return null;
        }

        var backend = new BackendOptions("Pascal")
        {
            InterleaveSource = options.ListsCode,
            Cancellation = request.Cancellation,
        };
        var texts = compilation.ObjectModules.Select(module =>
            CodeGenerator.Generate(module, backend) + ModuleInterfaces.Embed(compilation.Interfaces[module]));
        return new Translation(string.Concat(texts), options.Target, options.ListsCode);
    }
}
