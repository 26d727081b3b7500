using Mpex.Files;
using Mpex.Kernel.Processes;

namespace Mpex.Kernel.Intrinsics.Terminals;

/// <summary>A process's $STDIN, $STDINX or $STDLIST, opened as a file. $STDLIST has carriage control.</summary>
internal sealed class StandardFile(Process process, ResolvedName name)
    : RecordFile(name, new OpenOptions(Access: IsList(name) ? RecordAccess.Append : RecordAccess.Read))
{
    private const int LineLength = 132;

    public override FileLabel Label { get; } = new(
        name.Path,
        FileLayout.Text with { RecordSize = LineLength, HasCarriageControl = IsList(name), Limit = 0 });

    public override byte[]? Read(int wanted = FileLayout.MaxRecordSize)
    {
        Require(Options.Reads);
        return process.Service<TerminalMode>().ReadLine(extended: Name.System == SystemFile.StdInX);
    }

    public override bool Write(ReadOnlySpan<byte> record)
    {
        Require(Options.Writes);
        CarriageControl.Write(process.Session.StdList, record, CarriageControl.InFirstByte);
        return true;
    }

    private static bool IsList(ResolvedName name) => name.System == SystemFile.StdList;
}
