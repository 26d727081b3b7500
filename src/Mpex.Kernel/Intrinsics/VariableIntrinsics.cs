using Mpex.Files;
using Mpex.Kernel.Intrinsics.Binding;
using Mpex.Kernel.Processes;
using Mpex.Kernel.Sessions.Variables;

namespace Mpex.Kernel.Intrinsics;

internal sealed class VariableIntrinsics(Process process)
{
    private const int DefaultBufferSize = 255;
    private const int NoSuchVariable = -8106;
    private const int BadItem = -8110;
    private const int CannotSet = -8103;
    private const int Truncated = 8105;

    private enum Item
    {
        Integer = 1,
        String = 2,
        Boolean = 3,
        BufferSize = 10,
        Length = 11,
        Dereference = 12,
        Type = 13,
        AsString = 14,
    }

    private VariableTable Variables => process.Session.Variables;

    [Intrinsic("SETJCW", "Sets the JCW named JCW. With its top bit set, the program ends in an error state.")]
    public void SetJcw(ushort value) => Variables.Jcw = value;

    [Intrinsic("GETJCW", "Returns the JCW named JCW.")]
    public ushort GetJcw() => Variables.Jcw;

    [Intrinsic(
        "PUTJCW",
        "Sets a JCW. Status: 0 good, 1 name too long, 2 bad name, 3 table full, 4 name is a value, 5 read-only.")]
    public void PutJcw(GuestBytes name, Ref<ushort> value, Ref<short> status) =>
        status.Set(Variables.SetJcw(NameIn(name), value.Get()) switch
        {
            VariableStatus.Ok => 0,
            VariableStatus.NameTooLong => 1,
            VariableStatus.BadName => 2,
            VariableStatus.TableFull => 3,
            VariableStatus.NameIsValue => 4,
            _ => 5,
        });

    [Intrinsic("FINDJCW", "Gives a JCW's value. Status: 0 good, 1 name too long, 2 bad name, 3 not found.")]
    public void FindJcw(GuestBytes name, Ref<ushort> value, Ref<short> status)
    {
        string text = NameIn(name);
        if (Variables[text] is { Type: CiType.Integer, Integer: >= 0 and <= ushort.MaxValue } found)
        {
            value.Set((ushort)found.Integer);
            status.Set(0);
            return;
        }

        bool startsWell = text.Length > 0 && char.IsAsciiLetter(text[0]);
        status.Set((short)(text.Length > VariableTable.LongestName ? 1 : startsWell ? 3 : 2));
    }

    [Intrinsic(
        "HPCIGETVAR",
        "Reads a variable. Items: 1 integer, 2 string, 3 Boolean, 10 buffer size, 11 length, 12 dereference, 13 type, "
        + "14 any type as a string.",
        Extensible = 2,
        MaxItemPairs = 6)]
    public void HpCiGetVar(GuestBytes name, Ref<int>? status, ItemList items) =>
        Get(NameIn(name), items).ReportTo(status);

    [Intrinsic(
        "HPCIPUTVAR",
        "Sets a variable. Items: 1 integer, 2 string, 3 Boolean, 11 the string's length.",
        Extensible = 2,
        MaxItemPairs = 3)]
    public void HpCiPutVar(GuestBytes name, Ref<int>? status, ItemList items) =>
        Put(NameIn(name), items).ReportTo(status);

    [Intrinsic("HPCIDELETEVAR", "Deletes a variable.")]
    public void HpCiDeleteVar(GuestBytes name, Ref<int>? status) =>
        StatusOf(Variables.Delete(NameIn(name)), NameIn(name)).ReportTo(status);

    private static string NameIn(GuestBytes name) => name.TextWhile(VariableTable.IsNamePart);

    private static GuestBytes? Find(ItemList items, Item item) =>
        items.Where(each => each.Number == (int)item).Select(each => (GuestBytes?)each.Item).LastOrDefault();

    private static Ref<int>? Word(ItemList items, Item item) => Find(items, item)?.As<int>();

    private static Status? CheckItems(ItemList items, Func<Item, bool> isKnown) =>
        items.Find(each => !isKnown((Item)each.Number)).Number is var unknown and not 0
            ? new Status(Subsystem.Variables, BadItem, $"The item number {unknown} is not supported.")
            : null;

    private static Status StatusOf(VariableStatus outcome, string name) => outcome switch
    {
        VariableStatus.Ok => Status.Ok,
        VariableStatus.NotFound =>
            new Status(Subsystem.Variables, NoSuchVariable, $"The variable {name} does not exist."),
        _ => new Status(Subsystem.Variables, CannotSet, $"The variable {name} cannot be changed: {outcome}."),
    };

    private Status Get(string name, ItemList items)
    {
        if (CheckItems(items, Enum.IsDefined) is { } refusal)
        {
            return refusal;
        }

        if (Variables[name] is not { } value)
        {
            return StatusOf(VariableStatus.NotFound, name);
        }

        Word(items, Item.Type)?.Set((int)value.Type);
        Word(items, Item.Integer)?.Set(value.Type == CiType.Integer ? value.Integer : 0);
        Word(items, Item.Boolean)?.Set(value.Type == CiType.Boolean ? value.Integer : 0);

        var anyAsString = Find(items, Item.AsString);
        string text = anyAsString is null ? value.String : value.ToString();
        bool dereferences = Word(items, Item.Dereference)?.Get() != 0;
        byte[] bytes = RecordText.Encode(dereferences ? process.Session.Commands.Substitute(text) : text);
        int count = Math.Clamp(Word(items, Item.BufferSize)?.Get() ?? DefaultBufferSize, 0, bytes.Length);
        var buffer = anyAsString ?? Find(items, Item.String);
        buffer?.Write(bytes.AsSpan(0, count));
        Word(items, Item.Length)?.Set(buffer is null ? bytes.Length : count);
        return buffer is not null && count < bytes.Length
            ? new Status(Subsystem.Variables, Truncated, "The value is longer than the buffer.")
            : Status.Ok;
    }

    private Status Put(string name, ItemList items)
    {
        if (CheckItems(items, item => item is (>= Item.Integer and <= Item.Boolean) or Item.Length) is { } refusal)
        {
            return refusal;
        }

        CiValue? value = null;
        if (Word(items, Item.Integer) is { } integer)
        {
            value = integer.Get();
        }
        else if (Word(items, Item.Boolean) is { } boolean)
        {
            value = boolean.Get() != 0;
        }
        else if (Find(items, Item.String) is { } text
            && Word(items, Item.Length)?.Get() is >= 0 and <= CiValue.LongestString and var length)
        {
            value = text.Text(length);
        }

        return value is null
            ? new Status(Subsystem.Variables, BadItem, "HPCIPUTVAR needs item 1, item 3, or items 2 and 11.")
            : StatusOf(Variables.Set(name, value), name);
    }
}
