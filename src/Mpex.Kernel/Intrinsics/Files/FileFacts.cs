using Mpex.Files;
using Mpex.Kernel.Intrinsics.Binding;
using Mpex.Kernel.Intrinsics.Terminals;
using Mpex.Kernel.Processes;
using Mpex.Kernel.Sessions;

namespace Mpex.Kernel.Intrinsics.Files;

/// <summary>What FGETINFO and FFILEINFO tell of an open file.</summary>
internal sealed class FileFacts(OpenFile file, Session session)
{
    private const int NameLength = 28;
    private const int DiscType = 3;
    private const int TerminalType = 16;
    private const int PrinterType = 32;
    private const int DiscDevice = 1;

    private readonly FileLabel label = file.Records.Label;

    /// <summary>FFILEINFO's item numbers.</summary>
    private enum Item
    {
        Name = 1,
        FileOptions,
        AccessOptions,
        RecordSize,
        DeviceType,
        Device,
        HardwareAddress,
        Code,
        Position,
        Eof,
        Limit,
        LogicalTransfers,
        PhysicalTransfers,
        BlockSize,
        ExtentSize,
        Extents,
        UserLabels,
        Creator,
        LabelAddress,
        BlockingFactor,
        RecordBytes = 67,
        BlockBytes,
    }

    private FileLayout Layout => label.Layout;

    private int BlockBytes => Layout.RecordSize * Layout.BlockingFactor;

    private (int Type, int Number) Device => file.Records switch
    {
        StandardFile { Name.System: SystemFile.StdList } =>
            (session.StdList.IsInteractive ? TerminalType : PrinterType, session.ListDevice),
        StandardFile => (session.StdIn.IsInteractive ? TerminalType : DiscType, session.InputDevice),
        _ => (file.Records.Options.Device == OpenOptions.Printer ? PrinterType : DiscType, DiscDevice),
    };

    /// <summary>Negative bytes for an ASCII file, positive words for a binary one.</summary>
    public static int SizeOf(int bytes, FileLayout layout) => layout.IsAscii ? -bytes : (bytes + 1) / 2;

    public void Write(int number, GuestBytes place)
    {
        var item = (Item)number;
        if (item == Item.Name)
        {
            place.WritePadded(file.Name, NameLength);
        }
        else if (item == Item.Creator)
        {
            place.WritePadded(label.Creator.Split('.')[0], MpeName.MaxLength);
        }
        else if (Halfword(item) is { } halfword)
        {
            place.As<short>().Set((short)halfword);
        }
        else
        {
            place.As<int>().Set(Word(item) ?? throw new AbortException($"FFILEINFO: item {number} is not supported."));
        }
    }

    private int? Halfword(Item item) => item switch
    {
        Item.FileOptions => OptionWords.Pack(file.Records).FileOptions,
        Item.AccessOptions => OptionWords.Pack(file.Records).AccessOptions,
        Item.RecordSize => SizeOf(Layout.RecordSize, Layout),
        Item.DeviceType => Device.Type,
        Item.Device => Device.Number,
        Item.Code => label.Code,
        Item.BlockSize => SizeOf(Math.Min(BlockBytes, FileLayout.MaxRecordSize), Layout),
        Item.Extents => Layout.Extents,
        Item.BlockingFactor => Layout.BlockingFactor,
        Item.HardwareAddress or Item.ExtentSize or Item.UserLabels => 0,
        _ => null,
    };

    private int? Word(Item item) => item switch
    {
        Item.Position => file.Records.Position,
        Item.Eof => label.Eof,
        Item.Limit => Layout.Limit,
        Item.LogicalTransfers or Item.PhysicalTransfers => file.Transfers,
        Item.LabelAddress => 0,
        Item.RecordBytes => Layout.RecordSize,
        Item.BlockBytes => BlockBytes,
        _ => null,
    };
}
