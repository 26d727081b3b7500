using Mpex.Compilers.Cobol.Lowering;
using Mpex.Compilers.Cobol.Model;
using Mpex.Compilers.Cobol.Parsing;
using Mpex.Compilers.Cobol.Source;
using Mpex.Compilers.Common;

namespace Mpex.Compilers.Cobol.Statements;

/// <summary>Takes the programs of a source file through their divisions.</summary>
internal sealed class ProgramCompiler(SourceReader reader, CompileRequest request, Diagnostics diagnostics)
{
    private readonly TokenCursor tokens = new(reader.ReadAll());
    private readonly NestingGuard guard = new(diagnostics, CobolLimits.Nesting);
    private readonly List<ObjectModule> modules = [];

    public List<ObjectModule> CompileAll()
    {
        do
        {
            Compile(container: null);
        }
        while (!tokens.IsAtEnd);
        return modules;
    }

    private void Compile(SourceProgram? container)
    {
        using var level = guard.Enter(tokens.Current.Position);
        bool isFirst = modules.Count == 0;
        var program = Identification(container);
        var operands = new OperandParser(tokens, program, guard, request.Time);
        new EnvironmentDivision(tokens, operands, program, diagnostics).Parse();
        new DataDivision(tokens, operands, program, diagnostics).Parse();
        program.IsMain = isFirst && !program.Settings.IsSubprogram && !program.HasLinkageSection;
        program.IsInitial &= !program.IsMain;

        var syntax = new Syntax(
            tokens,
            operands,
            new ConditionParser(tokens, operands, program, guard),
            guard,
            diagnostics,
            request);
        new ProcedureDivision(syntax, program, ModuleFor(program)).Compile();
        while (tokens.AtProgramStart)
        {
            Compile(program);
        }

        EndProgram(program);
    }

    private SourceProgram Identification(SourceProgram? container)
    {
        if (!tokens.AcceptHeader("ID", "DIVISION") && !tokens.AcceptHeader("IDENTIFICATION", "DIVISION"))
        {
            throw tokens.Expected("IDENTIFICATION DIVISION");
        }

        var settings = reader.SettingsAt(tokens.Expect("PROGRAM-ID"));
        tokens.Expect(".");
        var name = tokens.Current.Kind == TokenKind.Text ? tokens.Next() : tokens.Name("the program's name");
        tokens.Skip("IS", "COMMON");
        bool isInitial = tokens.Accept("INITIAL");
        tokens.Skip("COMMON", "PROGRAM");
        tokens.Expect(".");
        return new SourceProgram(name, settings, container) { IsInitial = isInitial || settings.IsDynamic };
    }

    private ObjectModule ModuleFor(SourceProgram program)
    {
        bool isSeparate = reader.Settings.Target != ObjectTarget.ObjectFile;
        if (modules.Count == 0 || (isSeparate && program.Container is null))
        {
            string name = isSeparate ? SourceProgram.LinkNameOf(program.Name) : request.ModuleName;
            modules.Add(new ObjectModule(reader.Settings.NewModule(name)) { IsMain = program.IsMain });
        }

        return modules[^1];
    }

    private void EndProgram(SourceProgram program)
    {
        if (tokens.IsAtEnd && program.Container is null)
        {
            return;
        }

        if (!tokens.AcceptPair("END", "PROGRAM"))
        {
            throw tokens.Expected($"END PROGRAM {program.Name.Text}");
        }

        var name = tokens.Next();
        if (!name.Text.Equals(program.Name.Text, StringComparison.OrdinalIgnoreCase))
        {
            throw name.Error($"this must end the program {program.Name.Text}");
        }

        tokens.Expect(".");
    }
}
