using Mpex.Compilers.Assembler.Model;
using Mpex.Compilers.Assembler.Syntax;
using Mpex.Som;

namespace Mpex.Compilers.Assembler.Directives;

/// <param name="Run">Reads the operands and acts on them.</param>
/// <param name="TakesName">The label field is an operand, and not a label of the current location.</param>
internal sealed record Directive(Action<Statement> Run, bool TakesName = false);

internal static class DirectiveTable
{
    private static readonly Dictionary<string, Directive> ByName = new(StringComparer.OrdinalIgnoreCase)
    {
        [".SPACE"] = new(SpaceDirectives.Space),
        [".SUBSPA"] = new(SpaceDirectives.Subspace),
        [".NSUBSPA"] = new(SpaceDirectives.NewSubspace),
        [".LOCALITY"] = new(SpaceDirectives.Locality),
        [".COMMON"] = new(SpaceDirectives.CommonBlock, TakesName: true),
        [".LOCCT"] = new(SpaceDirectives.LocationCounter),
        [".TEXT"] = new(s => s.Module.EnterSubspace(StandardSubspaces.Code)),

        [".BYTE"] = new(s => DataDirectives.Integers(s, size: 1, alignment: 1)),
        [".HALF"] = new(s => DataDirectives.Integers(s, size: 2, alignment: 2)),
        [".SHORT"] = new(s => DataDirectives.Integers(s, size: 2, alignment: 2)),
        [".WORD"] = new(s => DataDirectives.Integers(s, size: 4, alignment: 4)),
        [".LONG"] = new(s => DataDirectives.Integers(s, size: 4, alignment: 4)),
        [".DWORD"] = new(s => DataDirectives.Integers(s, size: 8, alignment: 8)),
        [".UAHALF"] = new(s => DataDirectives.Integers(s, size: 2, alignment: 1)),
        [".UAWORD"] = new(s => DataDirectives.Integers(s, size: 4, alignment: 1)),
        [".UADWORD"] = new(s => DataDirectives.Integers(s, size: 8, alignment: 1)),
        [".FLOAT"] = new(s => DataDirectives.Reals(s, sizeof(float))),
        [".DOUBLE"] = new(s => DataDirectives.Reals(s, sizeof(double))),
        [".STRING"] = new(s => DataDirectives.Strings(s, terminated: false)),
        [".ASCII"] = new(s => DataDirectives.Strings(s, terminated: false)),
        [".STRINGZ"] = new(s => DataDirectives.Strings(s, terminated: true)),
        [".ASCIZ"] = new(s => DataDirectives.Strings(s, terminated: true)),
        [".BLOCK"] = new(DataDirectives.Block),
        [".BLOCKZ"] = new(DataDirectives.Block),
        [".ALIGN"] = new(DataDirectives.Align, TakesName: true),
        [".ORIGIN"] = new(DataDirectives.Origin),
        [".SPNUM"] = new(DataDirectives.SpaceNumber),

        [".EXPORT"] = new(s => SymbolDirectives.Declare(s, SymbolScope.Universal)),
        [".GLOBL"] = new(s => SymbolDirectives.Declare(s, SymbolScope.Universal)),
        [".IMPORT"] = new(s => SymbolDirectives.Declare(s, SymbolScope.Unsatisfied)),
        [".PARAM"] = new(s => SymbolDirectives.Declare(s, SymbolScope.Local)),
        [".COMM"] = new(SymbolDirectives.Storage, TakesName: true),
        [".EQU"] = new(SymbolDirectives.Equate, TakesName: true),
        [".REG"] = new(SymbolDirectives.NameRegister, TakesName: true),
        [".LABEL"] = new(s => s.Module.DefineHere(s.Scanner.Name())),

        [".PROC"] = new(ProcedureDirectives.Begin),
        [".PROCEND"] = new(ProcedureDirectives.End),
        [".CALLINFO"] = new(ProcedureDirectives.CallInfo),
        [".ENTRY"] = new(ProcedureDirectives.Entry),
        [".EXIT"] = new(ProcedureDirectives.Exit),
        [".ENTER"] = new(ProcedureDirectives.Enter),
        [".LEAVE"] = new(ProcedureDirectives.Leave),
        [".CALL"] = new(ProcedureDirectives.Call),
        [".LINE"] = new(ProcedureDirectives.Line),
        [".BEGIN_TRY"] = new(s => s.Module.Section.Add(new Mark(FixupKind.BeginTry))),
        [".END_TRY"] = new(ProcedureDirectives.EndTry),
        [".BEGIN_BRTAB"] = new(s => s.Module.Section.Add(new Mark(FixupKind.BeginBranchTable))),
        [".END_BRTAB"] = new(s => s.Module.Section.Add(new Mark(FixupKind.EndBranchTable))),

        [".MODULE"] = new(ModuleDirectives.Module),
        [".COMPILER"] = new(ModuleDirectives.Compiler),
        [".BLOCKDATA"] = new(s => ModuleDirectives.Unit(s, SymbolScope.Universal)),
        [".UNIT"] = new(s => ModuleDirectives.Unit(s, SymbolScope.Local)),
        [".VERSION"] = new(s => ModuleDirectives.Note(s, AuxiliaryHeader.VersionType, "")),
        [".COPYRIGHT"] = new(s => ModuleDirectives.Note(s, AuxiliaryHeader.CopyrightType, "Copyright ")),
        [".LEVEL"] = new(s => s.Module.SystemId = ModuleDirectives.Level(s)),
        [".ALLOW"] = new(ModuleDirectives.Allow),
        [".MACRO"] = new(ModuleDirectives.Macro, TakesName: true),
        [".ENDM"] = new(_ => throw new StatementException(".ENDM has no .MACRO")),
        [".END"] = new(s => s.Reader.HasEnded = true),

        // These only control a listing of macro expansions.
        [".LISTON"] = new(_ => { }),
        [".LISTOFF"] = new(_ => { }),
        [".SHLIB_VERSION"] = new(_ => throw new StatementException("HP-UX shared libraries are not supported")),
    };

    public static Directive Find(ReadOnlySpan<char> name)
    {
        if (ByName.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out Directive? directive))
        {
            return directive;
        }

        // .CODE enters $CODE$, and so on for each standard subspace.
        string subspace = $"${name[1..]}$".ToUpperInvariant();
        return StandardSubspaces.Find(subspace) is null
            ? throw new StatementException($"unknown directive {name}")
            : new Directive(s => s.Module.EnterSubspace(subspace));
    }
}
