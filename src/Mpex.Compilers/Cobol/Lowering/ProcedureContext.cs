using Mpex.Compilers.Cobol.Model;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Cobol.Lowering;

/// <summary>The program whose code is being made, and the parts that make it. They call each other freely.</summary>
internal sealed class ProcedureContext
{
    public ProcedureContext(SourceProgram program, ObjectModule module, ProcedureBuilder builder)
    {
        Program = program;
        Module = module;
        Builder = builder;
        Runtime = new Runtime(builder);
        Storage = new Storage(this);
        Arithmetic = new Arithmetic(this);
        Numbers = new NumericItems(this);
        Moves = new Moves(this);
        Branches = new Branches(this);
        Functions = new Functions(this);
    }

    public SourceProgram Program { get; }

    public ObjectModule Module { get; }

    public ProcedureBuilder Builder { get; }

    public Runtime Runtime { get; }

    public Storage Storage { get; }

    public Arithmetic Arithmetic { get; }

    public NumericItems Numbers { get; }

    public Moves Moves { get; }

    public Branches Branches { get; }

    public Functions Functions { get; }
}
