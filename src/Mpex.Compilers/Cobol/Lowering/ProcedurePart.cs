using Mpex.Compilers.Cobol.Model;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Cobol.Lowering;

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

    protected Branches Branches => context.Branches;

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
