using Mpex.Compilers.Cobol.Model;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Cobol.Lowering;

/// <summary>Where a program's data lives, and the code that finds an identifier in it.</summary>
internal sealed class Storage(ProcedureContext context) : ProcedurePart(context)
{
    private readonly Dictionary<StorageArea, Slot> slots = [];

    /// <summary>
    /// The run-time library's struct program. Its first word is set once the data has its initial values.
    /// </summary>
    public StorageArea State { get; } = new() { Size = 16 };

    /// <summary>The first mention of each record of the LINKAGE SECTION.</summary>
    public Dictionary<StorageArea, Reference> UsedLinkage { get; } = [];

    /// <summary>The variable that holds a parameter's address.</summary>
    public Slot PointerTo(StorageArea linkage) => SlotOf(linkage, () => Builder.NewVariable(IrType.I32));

    public Value AddressOf(StorageArea area)
    {
        if (area.IsLinkage)
        {
            return Builder.Get(PointerTo(area));
        }

        if (Program.IsInitial && area is { IsGlobal: false, ExternalName: null, Size: <= CobolLimits.StackRecordSize })
        {
            return Builder.AddressOf(SlotOf(area, () => Builder.NewSlot(area.Size, StorageArea.Alignment)));
        }

        var (symbol, offset) = Context.Module.Locate(area, Builder.Position);
        return Builder.Add(Builder.AddressOf(symbol), offset);
    }

    /// <summary>An item that a clause names, such as FILE STATUS.</summary>
    public Reference Named(QualifiedName name)
    {
        var item = Program.ResolveItem(name);
        return item.Tables.Count == 0
            ? new Reference(name.Name.Position, item)
            : throw name.Name.Error($"{name} cannot be in a table");
    }

    /// <summary>The first occurrence of an item, at its largest.</summary>
    public Field Whole(DataItem item) => new(
        new Reference(item.Position, item),
        new Text(Builder.Add(AddressOf(item.Area), item.Offset), Int(item.Size)),
        AlignmentOf(item));

    public Field Locate(Reference reference, bool isReceiving = false)
    {
        var item = reference.Item;
        if (item.Area.IsLinkage)
        {
            UsedLinkage.TryAdd(item.Area, reference);
        }

        var address = Whole(item).Address;
        foreach (var (table, subscript) in item.Tables.Zip(reference.Subscripts))
        {
            address = Builder.Add(address, Builder.Multiply(Index(table, subscript, item), table.Size));
        }

        var text = new Text(address, LengthOf(item, isReceiving));
        return reference.Start is null
            ? new Field(reference, text, AlignmentOf(item))
            : new Field(reference, Part(text, reference, reference.Start, reference.Length), 1);
    }

    /// <summary>Works out an operand's address now, for a statement that uses it more than once.</summary>
    public Expression Fix(Expression operand) => operand is Reference reference ? Locate(reference) : operand;

    /// <summary>How many elements a table has at present.</summary>
    public Value CountOf(DataItem table)
    {
        if (table.Occurs!.DependingOn is not { } name)
        {
            return Int(table.Occurs.Maximum);
        }

        var count = Arithmetic.Integer(Named(name));
        Check(
            () => Builder.Compare(Condition.GreaterUnsigned, count, table.Occurs.Maximum),
            $"{name.Name} is %d, but {table.Name} has at most %d elements",
            count,
            Int(table.Occurs.Maximum));
        return count;
    }

    /// <summary>Applies a reference modifier.</summary>
    public Text Part(Text whole, Expression subject, Expression start, Expression? length)
    {
        if (whole.Length.IsConstant && start is NumberLiteral { Scale: 0 } first
            && length is null or NumberLiteral { Scale: 0 })
        {
            long room = whole.Length.Constant - first.Unscaled + 1;
            long count = (length as NumberLiteral)?.Unscaled ?? room;
            return first.Unscaled >= 1 && count >= 1 && count <= room
                ? new Text(Builder.Add(whole.Address, first.Unscaled - 1), Int((int)count))
                : throw start.Error(
                    $"this part lies outside the {whole.Length.Constant} characters of {subject.Description}");
        }

        var position = Arithmetic.Integer(start);
        var skipped = Builder.Add(position, -1);
        var rest = Builder.Subtract(whole.Length, skipped);
        var taken = length is null ? rest : Arithmetic.Integer(length);
        Check(
            () => Builder.Binary(
                Op.Or,
                Builder.Compare(Condition.GreaterOrEqualUnsigned, skipped, whole.Length),
                Builder.Compare(Condition.GreaterUnsigned, taken, rest)),
            $"the part (%d:%d) lies outside {subject.Description}",
            position,
            taken);
        return new Text(Builder.Add(whole.Address, skipped), taken);
    }

    private Value Index(DataItem table, Expression subscript, DataItem item)
    {
        int most = table.Occurs!.Maximum;
        if (subscript is NumberLiteral { Unscaled: var constant } && Program.Settings.ChecksBounds)
        {
            return constant >= 1 && constant <= most
                ? Int((int)constant - 1)
                : throw subscript.Error($"the subscript of {item.Name} must be from 1 to {most}");
        }

        var number = Arithmetic.Integer(subscript);
        var index = Builder.Add(number, -1);
        Check(
            () => Builder.Compare(Condition.GreaterOrEqualUnsigned, index, most),
            $"the subscript of {item.Name} is %d, outside 1 to %d",
            number,
            Int(most));
        return index;
    }

    // A group that receives its own count must be taken at its largest.
    private Value LengthOf(DataItem item, bool isReceiving) =>
        item.VariableTable is not { } table
            || (isReceiving && Named(table.Occurs!.DependingOn!).Item.Lineage().Contains(item))
            ? Int(item.Size)
            : Builder.Add(Builder.Multiply(CountOf(table), table.Size), table.Offset - item.Offset);

    private int AlignmentOf(DataItem item)
    {
        int start = item.Area.IsLinkage ? Program.Settings.LinkageAlignment : StorageArea.Alignment;
        int bits = item.Tables.Aggregate(start | item.Offset, (all, table) => all | table.Size);
        return bits & -bits;
    }

    private void Check(Func<Value> isWrong, string message, Value first, Value second)
    {
        if (Program.Settings.ChecksBounds)
        {
            Runtime.FailWhen(isWrong(), message, first, second);
        }
    }

    private Slot SlotOf(StorageArea area, Func<Slot> make) =>
        slots.TryGetValue(area, out var slot) ? slot : slots[area] = make();
}
