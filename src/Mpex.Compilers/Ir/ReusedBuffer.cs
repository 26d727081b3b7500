namespace Mpex.Compilers.Ir;

/// <summary>
/// Stack space whose size is known only at run time, for a place in the source that may be reached many times.
/// Since the stack is given back only on return, the space is reused, and grows by at least half when it must.
/// </summary>
internal sealed class ReusedBuffer(ProcedureBuilder builder)
{
    private readonly Slot address = builder.NewVariable(IrType.I32);
    private readonly Slot capacity = builder.NewVariable(IrType.I32);

    public Value Address => builder.Get(address);

    /// <summary>Must run once, on entry to the procedure.</summary>
    public void Initialize() => builder.Set(capacity, builder.Int(-1));

    /// <summary>Makes room for this many bytes. The contents do not survive.</summary>
    public void Reserve(Value size)
    {
        var done = builder.NewLabel();
        var old = builder.Get(capacity);
        builder.JumpIf(builder.Compare(Condition.LessOrEqual, size, old), done);
        var grown = builder.Add(old, builder.Binary(Op.ShiftRight, old, 1));
        builder.Set(capacity, builder.Select(builder.Compare(Condition.Greater, size, grown), size, grown));
        builder.Set(address, builder.Allocate(builder.Get(capacity)));
        builder.Place(done);
    }
}
