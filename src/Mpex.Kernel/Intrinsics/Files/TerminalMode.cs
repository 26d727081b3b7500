using Mpex.Files;
using Mpex.Kernel.Processes;
using Mpex.Kernel.Sessions;

namespace Mpex.Kernel.Intrinsics;

/// <summary>How FCONTROL has set up a process's reads of $STDIN, through whichever intrinsic they come.</summary>
internal sealed class TerminalMode(Process process)
{
    public bool IsEchoOff { get; set; }

    /// <summary>Holds for the next read alone.</summary>
    public TimeSpan? Timeout { get; set; }

    /// <exception cref="FileSystemException">The time ran out.</exception>
    public byte[]? ReadLine(bool extended)
    {
        var request = new ReadRequest(Prompt: "", IsEchoOff, Timeout);
        Timeout = null;
        try
        {
            return process.Session.StdIn.ReadData(extended, request);
        }
        catch (TimeoutException)
        {
            throw new FileSystemException(FileError.ReadTimeout);
        }
    }
}
