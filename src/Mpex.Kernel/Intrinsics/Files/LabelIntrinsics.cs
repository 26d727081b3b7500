using Mpex.Files;
using Mpex.Kernel.Intrinsics.Binding;
using Mpex.Kernel.Processes;

namespace Mpex.Kernel.Intrinsics.Files;

/// <summary>What a program can learn of a file without opening it.</summary>
internal sealed class LabelIntrinsics(Process process)
{
    private const short SomeItemFailed = -1;
    private const short NoMpeName = 391;

    private enum Item
    {
        Name = 1,
        Group = 2,
        Account = 3,
        Creator = 4,
        Created = 6,
        Accessed = 7,
        Modified = 8,
        Code = 9,
        Limit = 12,
        FileOptions = 13,
        RecordSize = 14,
        Extents = 16,
        Eof = 19,
        TimeModified = 24,
        RecordBytes = 30,
        BlockBytes = 31,
    }

    [Intrinsic(
        "FLABELINFO",
        "Fills a record from a file's label. Items: 1 to 4 name, group, account and creator, 6 to 8 dates, 9 code, "
        + "12 limit, 13 options, 14 record size, 16 extents, 19 EOF, 24 time of change, 30 and 31 sizes in bytes.")]
    public void FLabelInfo(
        GuestBytes name,
        short mode,
        Ref<short> error,
        Ref<short> itemNumbers,
        [AnyType] GuestBytes record,
        Ref<short> itemErrors)
    {
        FileLabel label;
        try
        {
            label = Find(name.FileName(), mode);
        }
        catch (FileSystemException refusal)
        {
            error.Set((short)refusal.Error);
            process.ConditionCode = ConditionCode.Less;
            return;
        }

        short outcome = 0;
        for (int index = 0; (Item)itemNumbers.At(index).Get() is var item and not 0; index++)
        {
            if (index == Enum.GetValues<Item>().Length)
            {
                throw new AbortException("FLABELINFO: the list of item numbers does not end with 0.");
            }

            bool isMissing = item is >= Item.Name and <= Item.Account && !label.Path.IsMpe;
            record += Write(item, label, record);
            itemErrors.At(index).Set(isMissing ? NoMpeName : default);
            outcome = isMissing ? SomeItemFailed : outcome;
        }

        error.Set(outcome);
        process.ConditionCode = outcome == 0 ? ConditionCode.Equal : ConditionCode.Less;
    }

    private static int Text(GuestBytes field, string? text)
    {
        field.WritePadded(text ?? "", MpeName.MaxLength);
        return MpeName.MaxLength;
    }

    private static int Halfword(GuestBytes field, int value)
    {
        field.As<short>().Set((short)value);
        return sizeof(short);
    }

    private static int Word(GuestBytes field, int value)
    {
        field.As<int>().Set(value);
        return sizeof(int);
    }

    private FileLabel Find(string name, int mode)
    {
        const int mustUseEquation = 1, mustNotUseEquation = 2;
        var designator = (mode & 3) switch
        {
            mustUseEquation => new Designator($"*{name.TrimStart('*')}"),
            mustNotUseEquation => Designator.Actual(name),
            _ => new Designator(name),
        };
        return process.Session.Files.Find(designator) ?? throw new FileSystemException(FileError.NoSuchPermanentFile);
    }

    /// <returns>The length of the field. The next one follows without a gap.</returns>
    private int Write(Item item, FileLabel label, GuestBytes field)
    {
        var (layout, system) = (label.Layout, process.Session.System);
        var path = label.Path.IsMpe ? label.Path : null;
        return item switch
        {
            Item.Name => Text(field, path?.Name),
            Item.Group => Text(field, path?.Group),
            Item.Account => Text(field, path?.Account),
            Item.Creator => Text(field, label.Creator.Split('.')[0]),
            Item.Created => Halfword(field, PackedTime.CalendarOf(system.ToLocal(label.Created))),
            Item.Accessed or Item.Modified => Halfword(field, PackedTime.CalendarOf(system.ToLocal(label.Modified))),
            Item.Code => Halfword(field, label.Code),
            Item.Limit => Word(field, layout.Limit),
            Item.FileOptions => Halfword(field, OptionWords.FileOptionsOf(label)),
            Item.RecordSize => Halfword(field, FileFacts.SizeOf(layout.RecordSize, layout)),
            Item.Extents => Halfword(field, layout.Extents),
            Item.Eof => Word(field, label.Eof),
            Item.TimeModified => Word(field, PackedTime.ClockOf(system.ToLocal(label.Modified))),
            Item.RecordBytes => Word(field, layout.RecordSize),
            Item.BlockBytes => Word(field, layout.RecordSize * layout.BlockingFactor),
            _ => throw new AbortException($"FLABELINFO: item {item} is not supported."),
        };
    }
}
