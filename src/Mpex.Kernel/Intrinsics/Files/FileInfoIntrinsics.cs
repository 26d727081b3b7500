using Mpex.Files;
using Mpex.Kernel.Processes;

namespace Mpex.Kernel.Intrinsics;

internal sealed class FileInfoIntrinsics(Process process)
{
    private const int NameLength = 28;
    private const int DiscType = 3;
    private const int TerminalType = 16;
    private const int PrinterType = 32;
    private const int DiscDevice = 1;

    private readonly FileTable files = process.Service<FileTable>();

    [Intrinsic("FCHECK", "Gives the FSERR of the last call on a file; for file 0, that of the last FOPEN.")]
    public void FCheck(
        short fileNum = 0,
        Ref<short>? error = null,
        Ref<short>? transLog = null,
        Ref<int>? block = null,
        Ref<short>? numRecs = null)
    {
        OpenFile? file = files[fileNum];
        error?.Set((short)(file?.LastError ?? (fileNum == 0 ? files.LastOpenError : FileError.InvalidFileNumber)));
        transLog?.Set((short)(file?.LastLength ?? 0));
        block?.Set(file?.Transfers ?? 0);
        numRecs?.Set((short)(file?.Records.Layout.BlockingFactor ?? 0));
        process.ConditionCode = file is null && fileNum != 0 ? ConditionCode.Less : ConditionCode.Equal;
    }

    [Intrinsic("FERRMSG", "Gives the text of an FSERR, of up to 72 bytes.")]
    public void FErrMsg(Ref<short> error, GuestBytes text, Ref<short> length)
    {
        var number = (FileError)error.Get();
        byte[] message = Enum.IsDefined(number) ? RecordText.Encode(FileSystemException.Describe(number)) : [];
        text.Write(message);
        length.Set((short)message.Length);
        process.ConditionCode = message.Length > 0 ? ConditionCode.Equal : ConditionCode.Less;
    }

    [Intrinsic("FGETINFO", "Tells the name, options, sizes and position of an open file.")]
    public void FGetInfo(
        short fileNum,
        GuestBytes? name,
        Ref<ushort>? fOptions,
        Ref<ushort>? aOptions,
        Ref<short>? recSize,
        Ref<short>? devType,
        Ref<ushort>? ldev,
        Ref<ushort>? hdAddr,
        Ref<short>? fileCode,
        Ref<int>? recPtr,
        Ref<int>? eof,
        Ref<int>? limit,
        Ref<int>? logCount,
        Ref<int>? physCount,
        Ref<short>? blockSize,
        Ref<ushort>? extSize,
        Ref<short>? extents,
        Ref<short>? userLabels,
        GuestBytes? creator,
        Ref<int>? labAddr)
    {
        // FCHECK after FGETINFO must still tell of the call before it.
        process.ConditionCode = files[fileNum] is null ? ConditionCode.Less : ConditionCode.Equal;
        if (files[fileNum] is not { } file)
        {
            return;
        }

        FileLabel label = file.Records.Label;
        FileLayout layout = label.Layout;
        (ushort fileOptions, ushort accessOptions) = OptionWords.Pack(file.Records);
        (int type, int device) = DeviceOf(file.Records);
        name?.WritePadded(NameOf(file), NameLength);
        fOptions?.Set(fileOptions);
        aOptions?.Set(accessOptions);
        recSize?.Set(SizeOf(layout, layout.RecordSize));
        devType?.Set((short)type);
        ldev?.Set((ushort)device);
        hdAddr?.Set(0);
        fileCode?.Set((short)label.Code);
        recPtr?.Set(file.Records.Position);
        eof?.Set(label.Eof);
        limit?.Set(layout.Limit);
        logCount?.Set(file.Transfers);
        physCount?.Set(file.Transfers);
        blockSize?.Set(SizeOf(layout, Math.Min(layout.RecordSize * layout.BlockingFactor, FileLayout.MaxRecordSize)));
        extSize?.Set(0);
        extents?.Set((short)layout.Extents);
        userLabels?.Set(0);
        creator?.WritePadded(label.Creator.Split('.')[0], MpeName.MaxLength);
        labAddr?.Set(0);
    }

    [Intrinsic("PRINTFILEINFO", "Prints a file's state and last error; for file 0, the last FOPEN's error.")]
    public void PrintFileInfo(short fileNum)
    {
        const string Top = "+-F-I-L-E---I-N-F-O-R-M-A-T-I-O-N---D-I-S-P-L-A-Y+";
        IEnumerable<string> lines = files[fileNum] is { } file
            ? Describe(file)
            : [$"FILE NUMBER {fileNum,-6} IS UNDEFINED.", $"ERROR NUMBER: {(int)files.LastOpenError}"];
        process.Session.StdList.FinishLine();
        process.Session.StdList.WriteLine(Top);
        foreach (string line in lines)
        {
            process.Session.StdList.WriteLine($"!  {line}".PadRight(Top.Length - 1) + "!");
        }

        process.Session.StdList.WriteLine($"+{new string('-', Top.Length - 2)}+");
    }

    private static string[] Describe(OpenFile file)
    {
        FileLabel label = file.Records.Label;
        (ushort fileOptions, ushort accessOptions) = OptionWords.Pack(file.Records);
        return
        [
            $"FILE NAME IS {NameOf(file)}",
            $"FOPTIONS: %{Convert.ToString(fileOptions, 8),-12}AOPTIONS: %{Convert.ToString(accessOptions, 8)}",
            $"RECORD SIZE: {label.Layout.RecordSize,-10}FILE CODE: {label.Code}",
            $"RECPTR: {file.Records.Position,-15}RECLIMIT: {label.Layout.Limit}",
            $"LOGCOUNT: {file.Transfers,-13}EOF AT: {label.Eof}",
            $"ERROR NUMBER: {(int)file.LastError,-9}RESIDUE: {file.LastLength}",
        ];
    }

    private static string NameOf(OpenFile file) => file.IsNameless ? "" : file.Records.Name.ToString();

    /// <summary>Negative bytes for an ASCII file, positive words for a binary one.</summary>
    private static short SizeOf(FileLayout layout, int bytes) => (short)(layout.IsAscii ? -bytes : (bytes + 1) / 2);

    private (int Type, int Device) DeviceOf(RecordFile file) => file switch
    {
        StandardFile { Name.System: SystemFile.StdList } =>
            (process.Session.StdList.IsInteractive ? TerminalType : PrinterType, process.Session.ListDevice),
        StandardFile => (process.Session.StdIn.IsInteractive ? TerminalType : DiscType, process.Session.InputDevice),
        _ => (file.Options.Device == OpenOptions.Printer ? PrinterType : DiscType, DiscDevice),
    };
}
