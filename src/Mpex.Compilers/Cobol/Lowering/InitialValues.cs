using Mpex.Compilers.Cobol.Model;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Cobol.Lowering;

// The code that gives data its first values, and that of INITIALIZE.
//
// VALUE clauses are code and not data, because CANCEL and INITIAL bring them back. An item without one starts as
// blanks or as zero. Only a table's first element is worked out; the others are copies of it.
internal sealed class InitialValues(ProcedureContext context) : ProcedurePart(context)
{
    public void SetAll()
    {
        foreach (var file in Program.Files.Where(file => file.Control.ExternalName is null))
        {
            Builder.Fill(Storage.AddressOf(file.Control), 0, FileDefinition.ControlSize);
        }

        var records = Program.Records.Where(record => !record.Area.IsLinkage);
        foreach (var record in records.DistinctBy(record => record.Area))
        {
            var address = Storage.AddressOf(record.Area);
            if (record.Area.ExternalName is null)
            {
                bool isOverwritten = record.Area.Size == record.Size
                    && record is { Picture: not null } and ({ Value: not null } or { Category: Category.Numeric });
                if (!isOverwritten)
                {
                    Moves.Copy(
                        Moves.BytesOf(TextLiteral.Spaces(record.Position)),
                        new Text(address, Int(record.Area.Size)));
                }

                Set(record);
            }
        }
    }

    /// <summary>
    /// Moves to each elementary item in a field what <paramref name="valueFor"/> gives for its category.
    /// </summary>
    public void Initialize(Field field, Func<Category, Expression?> valueFor)
    {
        if (field.Item is not { Children.Count: > 0 } group)
        {
            if (valueFor(field.Category == Category.Group ? Category.Alphanumeric : field.Category) is { } value)
            {
                Moves.Move(value, field);
            }

            return;
        }

        foreach (var child in group.Children.Where(IsInitialized))
        {
            var first = Builder.Add(field.Address, child.Offset - group.Offset);
            Repeat(child, first, address =>
                Initialize(Storage.Whole(child) with { Text = new Text(address, Int(child.Size)) }, valueFor));
        }
    }

    private static bool IsInitialized(DataItem item) =>
        item is { Redefines: null, Usage: not Usage.Index }
            && (item.Name != DataItem.Filler || item.Children.Count > 0);

    private void Repeat(DataItem item, Value first, Action<Value> body)
    {
        if (item.Occurs is null)
        {
            body(first);
            return;
        }

        var address = Builder.NewVariable(IrType.I32);
        var top = Builder.NewLabel();
        Builder.Set(address, first);
        Builder.Place(top);
        body(Builder.Get(address));
        Builder.Set(address, Builder.Add(Builder.Get(address), item.Size));
        var end = Builder.Add(first, item.Size * item.Occurs.Maximum);
        Builder.JumpIf(Builder.Compare(Condition.NotEqual, Builder.Get(address), end), top);
    }

    /// <summary>Returns whether the item got anything but blanks.</summary>
    private bool Set(DataItem item)
    {
        if (item.IsFaulty)
        {
            return false;
        }

        Runtime.ReleaseScratch();
        bool isSet = true;
        if (item is { Category: Category.Numeric } or { Category: Category.NumericEdited, Value: { IsNumeric: true } })
        {
            Moves.Move(item.Value ?? TextLiteral.Zeros(item.Position), Storage.Whole(item));
        }
        else if (item.Value is not null)
        {
            Moves.Copy(Moves.BytesOf(item.Value), Storage.Whole(item).Text);
        }
        else
        {
            isSet = false;
            foreach (var child in item.Children.Where(child => child.Redefines is null))
            {
                isSet |= Set(child);
            }
        }

        if (isSet && item.Occurs is { Maximum: > 1 and var count })
        {
            var first = Storage.Whole(item).Text;
            Moves.Copy(
                first with { IsRepeated = true },
                new Text(Builder.Add(first.Address, item.Size), Int(item.Size * (count - 1))));
        }

        return isSet;
    }
}
