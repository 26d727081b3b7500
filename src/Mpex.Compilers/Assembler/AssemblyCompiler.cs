using Mpex.Compilers.Common;

namespace Mpex.Compilers.Assembler;

/// <summary>ASMXL: the language whose source is assembly text already.</summary>
public sealed class AssemblyCompiler : Compiler
{
    private protected override Translation Translate(CompileRequest request, Diagnostics diagnostics) =>
        new(request.Source.Text);
}
