using Mpex.Compilers.Backend;
using Mpex.Compilers.Common;
using Mpex.Compilers.Pascal.Lowering;
using Mpex.Compilers.Pascal.Parsing;
using Mpex.Compilers.Pascal.Source;
using Mpex.Compilers.Pascal.Statements;

namespace Mpex.Compilers.Pascal;

/// <summary>
/// The Pascal compiler: ISO 7185 with the extensions of HP Pascal that docs/languages/pascal.md lists.
/// </summary>
public sealed class PascalCompiler : Compiler
{
    private protected override Translation? Translate(CompileRequest request, Diagnostics diagnostics)
    {
        var includes = new IncludedFiles(request);
        var reader = new SourceReader(request.Source, new Settings(), includes, diagnostics);
        reader.Obey(request.TargetIsLibrary ? $"RLFILE,{request.Options}" : request.Options, default);
        var unit = new DeclarationParser(new TokenCursor(reader, diagnostics), diagnostics).ParseUnit();

        var settings = reader.Settings;
        var compilation = new Compilation(request, diagnostics, settings);
        new UnitCompiler(compilation).Translate(unit);
        if (diagnostics.HasErrors)
        {
            return null;
        }

        var backend = new BackendOptions("Pascal")
        {
            InterleaveSource = settings.ListsCode,
            Cancellation = request.Cancellation,
        };
        var texts = compilation.ObjectModules.Select(module =>
            CodeGenerator.Generate(module, backend) + ModuleInterfaces.Embed(compilation.Interfaces[module]));
        return new Translation(string.Concat(texts), settings.Target, settings.ListsCode);
    }
}
