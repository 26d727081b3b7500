using Mpex.Files;
using Mpex.Kernel.Intrinsics.Binding;
using Mpex.Kernel.Intrinsics.Terminals;
using Mpex.Kernel.Processes;

namespace Mpex.Kernel.Intrinsics.Files;

/// <summary>The intrinsics that set how an open file or the terminal behaves.</summary>
internal sealed class ControlIntrinsics(Process process)
{
    private const int TerminalDirectives = 192;

    private readonly FileTable files = process.Service<FileTable>();

    /// <summary>FCONTROL's codes for files. <see cref="TerminalMode"/> has those for the terminal.</summary>
    private enum Control
    {
        Flush = 2,
        ReadTimeout = 4,
        Rewind = 5,
        WriteEof = 6,
        ExtendedWait = 45,
    }

    [Intrinsic(
        "FCONTROL",
        "2 flushes, 4 times reads, 5 rewinds, 6 ends the file, 12 and 13 set the echo, 16 and 17 Control-Y, 38 and 39 "
        + "set and get the terminal type, 45 makes reads wait.")]
    public void FControl(short fileNum, short code, [Long] Ref<ushort>? item) => files.Use(fileNum, file =>
    {
        switch ((Control)code)
        {
            case Control.Flush:
            case Control.WriteEof when file.IsMessageFile:
                file.Records.Flush();
                break;
            case Control.Rewind:
                file.Records.Position = 0;
                break;
            case Control.WriteEof:
                file.Records.Truncate();
                file.Records.Flush();
                break;
            case Control.ReadTimeout when file.IsMessageFile:
                file.Timeout = TerminalMode.TimeoutOf(item.Required().Get());
                break;
            case Control.ExtendedWait:
                file.WaitsAlways = (item.Required().Get() & 1) != 0;
                break;
            case var _ when Enum.IsDefined((TerminalControl)code):
                TerminalOf(file).Control((TerminalControl)code, item);
                break;
            default:
                throw new AbortException($"FCONTROL: code {code} is not supported.");
        }

        return true;
    });

    [Intrinsic(
        "FDEVICECONTROL",
        "With code 192, gets (access 1), sets (2) or exchanges (3) a terminal's read timeout (directive 2), echo (4) "
        + "or type-ahead (51).")]
    public void FDeviceControl(
        short fileNum,
        [Long, AnyType] GuestBytes buffer,
        short length,
        short code,
        ushort directive,
        ushort access,
        Ref<ushort> error)
    {
        if (code != TerminalDirectives)
        {
            throw new AbortException($"FDEVICECONTROL: code {code} is not supported.");
        }

        files.Use(fileNum, file =>
        {
            if (access is < 1 or > 3 || GuestBytes.BytesIn(length) < sizeof(ushort))
            {
                throw new FileSystemException(FileError.IllegalParameter);
            }

            TerminalOf(file).Direct((Directive)directive, (DirectiveAccess)access, buffer.As<ushort>());
            return true;
        });
        error.Set((ushort)(files[fileNum]?.LastError ?? FileError.InvalidFileNumber));
    }

    [Intrinsic("FSETMODE", "With the flag 2, each write is stored before it returns. Writes are always in order (1).")]
    public void FSetMode(short fileNum, ushort flags) => files.Use(fileNum, file =>
    {
        const int inOrder = 1, posted = 2;
        if ((flags & ~(inOrder | posted)) != 0)
        {
            throw new AbortException($"FSETMODE: the flags {flags} are not supported, only 1 and 2.");
        }

        file.PostsEachWrite = (flags & posted) != 0;
        return true;
    });

    [Intrinsic("FRELATE", "Returns %100001 if a person types the input file and sees the list file, else 0.")]
    public ushort FRelate(short inFileNum, short listFileNum)
    {
        const ushort duplicativeAndInteractive = 0x8001;
        var (input, list) = (files[inFileNum]?.Records.Name.System, files[listFileNum]?.Records.Name.System);
        process.ConditionCode = input is null || list is null ? ConditionCode.Less
            : input == SystemFile.Null || list == SystemFile.Null ? ConditionCode.Greater
            : ConditionCode.Equal;
        bool isStandardPair = input is SystemFile.StdIn or SystemFile.StdInX && list == SystemFile.StdList;
        return isStandardPair && process.Session.IsInteractive ? duplicativeAndInteractive : default;
    }

    private TerminalMode TerminalOf(OpenFile file) =>
        file.Records is StandardFile
            ? process.Service<TerminalMode>()
            : throw new FileSystemException(FileError.InconsistentWithDevice);
}
