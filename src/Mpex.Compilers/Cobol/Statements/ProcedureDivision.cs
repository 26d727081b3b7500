using Mpex.Compilers.Cobol.Lowering;
using Mpex.Compilers.Cobol.Model;
using Mpex.Compilers.Cobol.Source;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Cobol.Statements;

/// <summary>
/// Makes one procedure of a program: its entries, then its sentences, then what joins its paragraphs.
/// </summary>
internal sealed class ProcedureDivision(Syntax syntax, SourceProgram program, ObjectModule module)
{
    private readonly TokenCursor tokens = syntax.Tokens;

    public void Compile()
    {
        var header = tokens.Current;
        if (!tokens.AtProgramEnd && !tokens.AcceptPair("PROCEDURE", "DIVISION"))
        {
            throw tokens.Expected("PROCEDURE DIVISION");
        }

        DeclareRegisters();
        var linkage = program.IsMain ? Linkage.PrimaryEntry
            : program.Container is null ? Linkage.Exported
            : Linkage.Local;
        var symbol = Entries.NewSymbol(program.Name, module);
        symbol.IsAlsoStart = program.IsMain;
        var context = new ProcedureContext(
            program,
            module,
            module.Ir.DefineProcedure(symbol, linkage, IrType.I32, header.Position));
        var compiler = new StatementCompiler(syntax, context);
        compiler.Entries.Receive(symbol, compiler.Paragraphs.Beginning);
        if (header.Is("PROCEDURE"))
        {
            tokens.Expect(".");
        }

        compiler.Paragraphs.Survey();
        while (!tokens.AtProgramEnd)
        {
            if (!syntax.Diagnostics.Attempt(() => Next(compiler)))
            {
                tokens.SkipSentence();
            }
        }

        compiler.Paragraphs.Finish(compiler.Entries.Exit);
        context.Builder.Position = header.Position;
        compiler.Entries.Finish();
    }

    private void Next(StatementCompiler compiler)
    {
        if (tokens.AcceptHeader("DECLARATIVES") || compiler.Paragraphs.AcceptHeader())
        {
            return;
        }

        if (tokens.AcceptPair("END", "DECLARATIVES"))
        {
            tokens.Expect(".");
            if (!tokens.AtProgramEnd && !compiler.Paragraphs.AcceptHeader())
            {
                throw tokens.Expected("a section after END DECLARATIVES");
            }

            return;
        }

        compiler.Sentence();
    }

    // A special register exists if the program mentions it and has no item of that name.
    private void DeclareRegisters()
    {
        int start = tokens.Index;
        for (; !tokens.AtProgramEnd; tokens.Next())
        {
            var token = tokens.Current;
            if (token.IsAny("RETURN-CODE", "TALLY") && program.Find(token) is null)
            {
                bool isReturnCode = token.Is("RETURN-CODE");
                var register =
                    DataItem.Register(token.Text, token.Position, Picture.Integer(isReturnCode ? 9 : 5, isReturnCode));
                program.Define(register);
                program.Records.Add(register);
                program.ReturnCode = isReturnCode ? register : program.ReturnCode;
            }
        }

        tokens.Index = start;
    }
}
