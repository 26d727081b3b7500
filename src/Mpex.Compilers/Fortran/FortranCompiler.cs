using Mpex.Compilers.Backend;
using Mpex.Compilers.Common;
using Mpex.Compilers.Fortran.Lowering;
using Mpex.Compilers.Fortran.Parsing;
using Mpex.Compilers.Fortran.Source;
using Mpex.Compilers.Fortran.Statements;

namespace Mpex.Compilers.Fortran;

/// <summary>
/// The FORTRAN 77 compiler. A source file becomes one module, or under $RLFILE one for each program unit
/// (Link Editor Reference, appendix C).
/// </summary>
public sealed class FortranCompiler : Compiler
{
    private protected override Translation? Translate(CompileRequest request, Diagnostics diagnostics)
    {
        var reader = new SourceReader(request, diagnostics);
        var statements = reader.ReadAll();
        var settings = reader.Settings;
        var modules = new List<ObjectModule>();
        var units = UnitParser.Split(statements, diagnostics)
            .Select(text => new UnitParser(text, request, diagnostics).Parse())
            .ToList();
        var defined = units.SelectMany(unit => unit.Entries, (_, entry) => entry.Name).ToHashSet();
        foreach (var unit in units)
        {
            unit.Neighbours = defined;
            if (modules.Count == 0 || settings.Target != ObjectTarget.ObjectFile)
            {
                string name = settings.Target == ObjectTarget.ObjectFile ? request.ModuleName : unit.LinkName;
                modules.Add(new ObjectModule(settings.NewModule(name), diagnostics));
            }

            new UnitCompiler(unit, modules[^1]).Compile();
        }

        modules.ForEach(module => module.CheckLocalCalls());
        if (diagnostics.HasErrors)
        {
            return null;
        }

        var options = new BackendOptions("FORTRAN")
        {
            InterleaveSource = settings.ListsCode,
            Cancellation = request.Cancellation,
        };
        string assembly = string.Concat(modules.Select(module => CodeGenerator.Generate(module.Ir, options)));
        return new Translation(assembly, settings.Target, settings.ListsCode);
    }
}
