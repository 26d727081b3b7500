using Mpex.Files;
using Mpex.Kernel.Intrinsics.Binding;
using Mpex.Kernel.Processes;

namespace Mpex.Kernel.Intrinsics.Terminals;

internal sealed class TerminalIntrinsics(Process process)
{
    [Intrinsic("PRINT", "Writes text to $STDLIST. A negative length counts bytes; control %320 stays on the line.")]
    public void Print([Long] GuestBytes message, short length, short control)
    {
        CarriageControl.Write(process.Session.StdList, message.Read(GuestBytes.BytesIn(length)), control);
        process.ConditionCode = ConditionCode.Equal;
    }

    [Intrinsic(
        "READ",
        "Reads a line from $STDIN and returns its length. CCG at the end, or at a line that starts with a "
        + "colon.")]
    public short Read([Long] GuestBytes message, short length) => ReadLine(message, length, extended: false);

    [Intrinsic("READX", "Reads a line from $STDINX and returns its length. CCG at the end, or at :EOD.")]
    public short ReadX([Long] GuestBytes message, short length) => ReadLine(message, length, extended: true);

    private short ReadLine(GuestBytes buffer, short length, bool extended)
    {
        var room = buffer.Writable(GuestBytes.BytesIn(length));
        byte[]? line = null;
        try
        {
            line = process.Service<TerminalMode>().ReadLine(extended);
            process.ConditionCode = line is null ? ConditionCode.Greater : ConditionCode.Equal;
        }
        catch (FileSystemException)
        {
            process.ConditionCode = ConditionCode.Less;
        }

        int count = Math.Min(line?.Length ?? 0, room.Length);
        line.AsSpan(0, count).CopyTo(room);
        return (short)(length < 0 ? count : (count + 1) / 2);
    }
}
