using Mpex.Files;
using Mpex.Kernel.Intrinsics.Binding;
using Mpex.Kernel.Processes;

namespace Mpex.Kernel.Intrinsics.Files;

internal sealed class OpeningIntrinsics(Process process)
{
    private const int DispositionMask = 7;
    private const int TrimBits = 0x18;

    private readonly FileTable files = process.Service<FileTable>();

    [Intrinsic("FOPEN", "Opens a file and returns its number, or 0 with CCL.")]
    public short FOpen(
        GuestBytes? name = null,
        ushort fOptions = 0,
        ushort aOptions = 0,
        short recSize = 0,
        GuestBytes? device = null,
        GuestBytes? formMsg = null,
        short userLabels = 0,
        short blockFactor = 0,
        short buffers = 0,
        int fileSize = 0,
        short extents = 0,
        short initial = 0,
        short fileCode = 0)
    {
        var request = new OpenRequest("FOPEN")
        {
            Name = name?.FileName() ?? "",
            Device = device?.TextWhile(char.IsAsciiLetterOrDigit) ?? "",
            [OpenItem.RecordSize] = GuestBytes.BytesIn(recSize),
            [OpenItem.UserLabels] = userLabels,
            [OpenItem.BlockingFactor] = blockFactor,
            [OpenItem.Limit] = fileSize,
            [OpenItem.Extents] = extents,
            [OpenItem.Code] = fileCode,
        };
        OptionWords.Unpack(fOptions, aOptions, request);
        try
        {
            short number = files.Open(request);
            (process.ConditionCode, files.LastOpenError) = (ConditionCode.Equal, default);
            return number;
        }
        catch (FileSystemException refusal)
        {
            (process.ConditionCode, files.LastOpenError) = (ConditionCode.Less, refusal.Error);
            return 0;
        }
    }

    [Intrinsic(
        "HPFOPEN",
        "Opens a file as a list of items says. The status holds minus the FSERR.",
        Extensible = 2,
        MaxItemPairs = 41)]
    public void HpFOpen(Ref<int> fileNum, Ref<int>? status, ItemList items)
    {
        fileNum.Set(0);
        var request = new OpenRequest("HPFOPEN");
        string? equation = null;
        foreach ((int number, GuestBytes item) in items)
        {
            switch ((OpenItem)number)
            {
                case OpenItem.Name:
                    request.Name = item.DelimitedText().Trim();
                    break;
                case OpenItem.Device:
                    request.Device = item.DelimitedText().Trim();
                    break;
                case OpenItem.Equation:
                    equation = item.DelimitedText().Trim();
                    break;
                case var other:
                    request[other] = Enum.IsDefined(other)
                        ? item.As<int>().Get()
                        : throw new AbortException($"HPFOPEN: item {number} is not supported.");
                    break;
            }
        }

        try
        {
            fileNum.Set(equation is null ? files.Open(request) : OpenThrough(equation, request));
            Status.Ok.ReportTo(status);
        }
        catch (FileSystemException refusal)
        {
            string text = $"HPFOPEN of {request.Name}: {refusal.Message}";
            new Status(Subsystem.Files, -(int)refusal.Error, text).ReportTo(status);
        }
    }

    [Intrinsic("FCLOSE", "Closes a file: 0 leaves it as it was, 1 saves it, 2 makes it temporary, 4 deletes it.")]
    public void FClose(short fileNum, short disposition, short security) => files.Use(fileNum, file =>
    {
        Disposition wanted = OpenRequest.DispositionOf(disposition & DispositionMask);
        if (file.IsNameless && wanted is Disposition.Permanent or Disposition.Temporary)
        {
            throw new FileSystemException(FileError.InvalidReference, detail: "a file without a name cannot be kept");
        }

        file.Records.Close(wanted, trim: (disposition & TrimBits) != 0, creatorOnly: security == 1);
        files.Remove(fileNum);
        return true;
    });

    [Intrinsic("FRENAME", "Renames a file that is new, or that its creator has open exclusively.")]
    public void FRename(short fileNum, GuestBytes name) => files.Use(fileNum, file =>
    {
        process.Session.Files.Directory.Rename(file.Records, Designator.Actual(name.FileName()));
        file.IsNameless = false;
        return true;
    });

    private short OpenThrough(string text, OpenRequest request)
    {
        using var equation = new PassingEquation(process.Session, text);
        request.Name = equation.Reference;
        return files.Open(request);
    }
}
