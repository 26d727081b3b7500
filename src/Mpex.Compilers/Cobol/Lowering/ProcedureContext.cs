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
        Tests = new Tests(this);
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

    public Tests Tests { get; }

    public Functions Functions { get; }
}

/// <summary>Gives a part of the code generator short names for the others.</summary>
internal abstract class ProcedurePart(ProcedureContext context)
{
    protected ProcedureContext Context => context;

    protected SourceProgram Program => context.Program;

    protected ProcedureBuilder Builder => context.Builder;

    protected Runtime Runtime => context.Runtime;

    protected Storage Storage => context.Storage;

    protected Arithmetic Arithmetic => context.Arithmetic;

    protected NumericItems Numbers => context.Numbers;

    protected Moves Moves => context.Moves;

    protected Tests Tests => context.Tests;

    protected Value Int(int value) => Builder.Int(value);

    protected Value Flag(bool value) => Builder.Int(value ? 1 : 0);

    protected void When(Value condition, Action code)
    {
        var done = Builder.NewLabel();
        Builder.JumpUnless(condition, done);
        code();
        Builder.Place(done);
    }
}
