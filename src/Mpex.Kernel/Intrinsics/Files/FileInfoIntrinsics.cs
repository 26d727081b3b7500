using Mpex.Files;
using Mpex.Kernel.Intrinsics.Binding;
using Mpex.Kernel.Processes;

namespace Mpex.Kernel.Intrinsics.Files;

internal sealed class FileInfoIntrinsics(Process process)
{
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
        GuestBytes?[] inItemOrder =
        [
            name, fOptions?.Bytes, aOptions?.Bytes, recSize?.Bytes, devType?.Bytes, ldev?.Bytes, hdAddr?.Bytes,
            fileCode?.Bytes, recPtr?.Bytes, eof?.Bytes, limit?.Bytes, logCount?.Bytes, physCount?.Bytes,
            blockSize?.Bytes, extSize?.Bytes, extents?.Bytes, userLabels?.Bytes, creator, labAddr?.Bytes,
        ];
        Tell(fileNum, inItemOrder.Select((place, index) => (index + 1, place)));
    }

    [Intrinsic("FFILEINFO", "Tells up to five facts of an open file. Items 1 to 19 are FGETINFO's, in its order.")]
    public void FFileInfo(
        short fileNum,
        short itemNum1 = 0,
        [AnyType] GuestBytes? item1 = null,
        short itemNum2 = 0,
        [AnyType] GuestBytes? item2 = null,
        short itemNum3 = 0,
        [AnyType] GuestBytes? item3 = null,
        short itemNum4 = 0,
        [AnyType] GuestBytes? item4 = null,
        short itemNum5 = 0,
        [AnyType] GuestBytes? item5 = null) =>
        Tell(fileNum, [(itemNum1, item1), (itemNum2, item2), (itemNum3, item3), (itemNum4, item4), (itemNum5, item5)]);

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
            $"FILE NAME IS {file.Name}",
            $"FOPTIONS: %{Convert.ToString(fileOptions, 8),-12}AOPTIONS: %{Convert.ToString(accessOptions, 8)}",
            $"RECORD SIZE: {label.Layout.RecordSize,-10}FILE CODE: {label.Code}",
            $"RECPTR: {file.Records.Position,-15}RECLIMIT: {label.Layout.Limit}",
            $"LOGCOUNT: {file.Transfers,-13}EOF AT: {label.Eof}",
            $"ERROR NUMBER: {(int)file.LastError,-9}RESIDUE: {file.LastLength}",
        ];
    }

    /// <summary>It leaves the file's last error alone, so that FCHECK still tells of the call before.</summary>
    private void Tell(short fileNum, IEnumerable<(int Number, GuestBytes? Place)> items)
    {
        process.ConditionCode = files[fileNum] is null ? ConditionCode.Less : ConditionCode.Equal;
        if (files[fileNum] is not { } file)
        {
            return;
        }

        var facts = new FileFacts(file, process.Session);
        foreach ((int number, GuestBytes? place) in items)
        {
            if (number != 0 && place is { } bytes)
            {
                facts.Write(number, bytes);
            }
        }
    }
}
