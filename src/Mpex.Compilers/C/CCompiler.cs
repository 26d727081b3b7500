using Mpex.Compilers.Backend;
using Mpex.Compilers.C.Lowering;
using Mpex.Compilers.C.Parsing;
using Mpex.Compilers.C.Preprocessing;
using Mpex.Compilers.Common;

namespace Mpex.Compilers.C;

/// <summary>The C compiler. A source file becomes one module.</summary>
public sealed class CCompiler : Compiler
{
    /// <summary>
    /// Blanks separate options, except within double quotes, which stay: -DNAME="a b" defines a string.
    /// </summary>
    public static IEnumerable<string> SplitOptions(string line)
    {
        bool isQuoted = false;
        int start = 0;
        for (int i = 0; i <= line.Length; i++)
        {
            isQuoted ^= i < line.Length && line[i] == '"';
            if (i == line.Length || (!isQuoted && char.IsWhiteSpace(line[i])))
            {
                if (i > start)
                {
                    yield return line[start..i];
                }

                start = i + 1;
            }
        }
    }

    private protected override Translation? Translate(CompileRequest request, Diagnostics diagnostics)
    {
        var options = COptions.Parse(request.Options, diagnostics);
        diagnostics.HidesWarnings = options.HidesWarnings;
        var tokens = new Preprocessor(request, options, diagnostics).Run();
        if (diagnostics.HasErrors)
        {
            return null;
        }

        var parser = new Parser(tokens, diagnostics, request);
        var definitions = parser.ParseTranslationUnit();
        if (diagnostics.HasErrors)
        {
            return null;
        }

        var module = ModuleLowering.Lower(request.ModuleName, definitions);
        module.MoreGlobals = options.MoreGlobals;
        module.Copyright = parser.Pragmas.Copyright;
        module.Version = parser.Pragmas.Version;
        var backend = new BackendOptions("C")
        {
            InterleaveSource = options.ListsAssembly,
            Cancellation = request.Cancellation,
        };
        return new Translation(CodeGenerator.Generate(module, backend), IsListed: options.ListsAssembly);
    }
}
