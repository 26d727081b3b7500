namespace Mpex.Compilers.Ir;

/// <summary>
/// Room in a procedure's frame. A slot that is only loaded and stored whole, as one type, lives in a register;
/// an unused one takes no room.
/// </summary>
internal sealed class Slot(int size, int alignment)
{
    /// <summary>It may grow until the module is compiled.</summary>
    public int Size { get; set; } = size;

    public int Alignment { get; } = alignment;

    /// <summary>The type of a slot that was made as a variable.</summary>
    public IrType Type { get; init; }
}
