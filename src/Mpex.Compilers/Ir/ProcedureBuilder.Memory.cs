namespace Mpex.Compilers.Ir;

// Slots, addresses, loads and stores.
internal sealed partial class ProcedureBuilder
{
    public Slot NewSlot(int size, int alignment) => new(size, alignment);

    /// <summary>A slot for one scalar, to use with <see cref="Get"/> and <see cref="Set"/>.</summary>
    public Slot NewVariable(IrType type) => new(type.Size(), type.Size()) { Type = type };

    public Value Get(Slot variable) => Load(variable.Type, AddressOf(variable));

    public void Set(Slot variable, Value value) => Store(variable.Type, AddressOf(variable), value);

    /// <summary>Like a constant, this is valid anywhere in the procedure.</summary>
    public Value AddressOf(Slot slot) => new(Op.SlotAddress, IrType.I32) { Detail = slot };

    /// <summary>The address of data, or the plabel of a procedure. It is valid anywhere in the module.</summary>
    public Value AddressOf(Symbol symbol) => new(Op.SymbolAddress, IrType.I32) { Detail = symbol };

    /// <summary>Loads through a short or long pointer that is aligned to the type's size (an I64: to a word).</summary>
    public Value Load(IrType type, Value address, int offset = 0, bool isVolatile = false)
    {
        Require(type != IrType.Void && address.Type is IrType.I32 or IrType.I64, "A load", type, address.Type);
        return Emit(new Value(Op.Load, type.Widened(), address)
        {
            Memory = type,
            Constant = offset,
            IsVolatile = isVolatile,
        });
    }

    public void Store(IrType type, Value address, Value value, int offset = 0, bool isVolatile = false)
    {
        bool fits = type.Widened() == value.Type && address.Type is IrType.I32 or IrType.I64;
        Require(fits, "A store", type, address.Type, value.Type);
        Emit(new Value(Op.Store, IrType.Void, address, value)
        {
            Memory = type,
            Constant = offset,
            IsVolatile = isVolatile,
        });
    }

    /// <summary>Copies between short pointers, lowest byte first. Both have the given alignment.</summary>
    public void Copy(Value target, Value source, int size, int alignment = 1) =>
        Copy(target, source, Int(size), alignment);

    /// <summary>A size below 1 copies nothing.</summary>
    public void Copy(Value target, Value source, Value size, int alignment = 1) =>
        Emit(new Value(Op.Copy, IrType.Void, target, source, size) { Constant = alignment });

    public void Fill(Value target, byte filler, int size, int alignment = 1) =>
        Fill(target, Int(filler), Int(size), alignment);

    /// <summary>A size below 1 fills nothing.</summary>
    public void Fill(Value target, Value filler, Value size, int alignment = 1) =>
        Emit(new Value(Op.Fill, IrType.Void, target, filler, size) { Constant = alignment });

    /// <summary>Takes bytes from the stack until the procedure returns, as alloca does.</summary>
    public Value Allocate(Value size) => Emit(new Value(Op.Allocate, IrType.I32, size));
}
