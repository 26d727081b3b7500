using Mpex.Compilers.Common;
using Mpex.Compilers.Fortran.Lowering;
using Mpex.Compilers.Fortran.Model;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Fortran.Statements;

// Makes the code and data of one program unit.
//
// Each entry takes in its parameters, notes which entry it is, and goes to a shared prologue, which is made last, when
// all the variables are known. The prologue goes on to that entry's first statement, and RETURN to its way out.
internal sealed class UnitCompiler(ProgramUnit unit, ObjectModule module)
{
    private readonly StaticStorage storage = new(unit, module);

    public void Compile()
    {
        var data = new DataStatement(unit, storage);
        unit.DataStatements.ForEach(cursor => unit.Attempt(() => data.Compile(cursor)));
        unit.Initializers.ForEach(cursor => unit.Attempt(() => data.Initialize(cursor)));
        foreach (var block in unit.CommonBlocks.Values)
        {
            storage.DataOf(block.Members[0]);
        }

        unit.Attempt(unit.Kind == UnitKind.BlockData ? CompileBlockData : CompileProcedure);
    }

    private void CompileBlockData()
    {
        module.Ir.BlockDataNames.Add(unit.LinkName);
        if (unit.Body is [var first, _, ..])
        {
            throw new SourceErrorException(first.Position, "BLOCK DATA cannot have executable statements");
        }
    }

    private void CompileProcedure()
    {
        CheckNames();
        var linkage = unit.Kind == UnitKind.Program ? Linkage.PrimaryEntry : Linkage.Exported;
        var own = unit.Entries[0];
        var builder = module.Ir.DefineProcedure(SymbolOf(own), linkage, PassedResultOf(own), own.Statement.Position);
        builder.Procedure.Locality = unit.Settings.Locality;
        var frame = new Frame(unit, storage, builder);
        var expressions = new ExpressionLowering(unit, module, frame, builder);
        var statements = new StatementCompiler(unit, expressions, builder);
        var entered = builder.NewVariable(IrType.I32);
        var prologue = builder.NewLabel();
        var exits = new List<SwitchCase>();
        foreach (var entry in unit.Entries)
        {
            if (exits.Count > 0)
            {
                builder.Position = entry.Statement.Position;
                builder.BeginEntry(SymbolOf(entry), linkage, PassedResultOf(entry));
            }

            Receive(entry, frame, expressions, builder);
            builder.Set(entered, builder.Int(exits.Count));
            builder.Jump(prologue);
            exits.Add(new SwitchCase(exits.Count, builder.NewLabel()));
            builder.Place(exits[^1].Target);
            Leave(entry, frame, statements, builder);
        }

        var starts = statements.CompileBody();
        WarnOfNoResult();
        builder.Switch(builder.Get(entered), exits[1..], exits[0].Target);
        builder.Position = own.Statement.Position;
        builder.Place(prologue);
        frame.Initialize();
        builder.Switch(
            builder.Get(entered),
            [.. starts.Select((start, i) => new SwitchCase(i, start)).Skip(1)],
            starts[0]);
        if (unit.Kind != UnitKind.Program)
        {
            unit.Entries.ForEach(entry =>
                module.NoteDefinition(SymbolOf(entry), Signatures.Formal(unit, entry, ResultOf(entry))));
        }
    }

    private void CheckNames()
    {
        var own = unit.Entries[0];
        if (unit.Kind == UnitKind.Program && module.HasMainProgram)
        {
            throw new SourceErrorException(own.Statement.Position, "this starts a second main program");
        }

        module.HasMainProgram |= unit.Kind == UnitKind.Program;
        var names = new HashSet<Symbol>();
        foreach (var entry in unit.Entries)
        {
            if (SymbolOf(entry).IsDefined || !names.Add(SymbolOf(entry)))
            {
                throw new SourceErrorException(entry.Statement.Position, $"{entry.Name} is already defined");
            }

            if (ResultOf(entry).IsCharacter != ResultOf(own).IsCharacter)
            {
                throw new SourceErrorException(
                    entry.Statement.Position,
                    "either all entries of a function are CHARACTER, or none");
            }
        }
    }

    private void WarnOfNoResult()
    {
        if (unit.Entries is [{ Result.Role: Role.Undecided } only] && !unit.Diagnostics.HasErrors)
        {
            unit.Diagnostics.Warning(only.Statement.Position, $"the function {only.Name} never sets its result");
        }
    }

    private Symbol SymbolOf(EntryPoint entry) => module.Ir.Code(entry.Statement.Settings.LinkNameOf(entry.Name));

    private FortranType ResultOf(EntryPoint entry) =>
        entry.Result is { } result ? unit.TypeOf(result) : FortranType.None;

    private PassedType PassedResultOf(EntryPoint entry) =>
        CallLowering.ResultOf(ResultOf(entry), entry.Parameters.Contains(null));

    private void Receive(EntryPoint entry, Frame frame, ExpressionLowering expressions, ProcedureBuilder builder)
    {
        var parameters = entry.Parameters.OfType<Entity>().ToList();
        var strings = parameters.Where(each => each.Role != Role.External && unit.TypeOf(each).IsCharacter);
        List<Slot> words = ResultOf(entry).IsCharacter
            ? [frame.Word(unit, Frame.Part.Address), frame.Word(unit, Frame.Part.Length)]
            : [];
        words.AddRange(parameters.Select(each => frame.Word(each, Frame.Part.Address)));
        words.AddRange(strings.Select(each => frame.Word(each, Frame.Part.Length)));
        words.ForEach(word => builder.Set(word, builder.Parameter(IrType.I32)));
        parameters.ForEach(expressions.FixBounds);
    }

    private void Leave(EntryPoint entry, Frame frame, StatementCompiler statements, ProcedureBuilder builder)
    {
        if (entry.Result is { } result)
        {
            CallLowering.Return(builder, frame.PlaceOf(result));
            return;
        }

        if (unit.Kind == UnitKind.Program)
        {
            builder.CallLibrary("EXIT", IrType.Void, builder.Int(0));
        }

        builder.Return(entry.Parameters.Contains(null) ? builder.Get(statements.AlternateReturn) : null);
    }
}
