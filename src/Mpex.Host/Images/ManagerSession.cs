using Mpex.Files;
using Mpex.Kernel.Sessions;
using Mpex.Kernel.Sessions.Terminals;
using Mpex.Shell;
using Nerdbank.Streams;

namespace Mpex.Host.Images;

internal static class ManagerSession
{
    /// <summary>Types lines at a session of MANAGER.SYS, and returns what it printed.</summary>
    /// <param name="origin">The file that the lines came from.</param>
    /// <exception cref="ImageException">A command failed. The message holds the output.</exception>
    public static string Run(Image image, string origin, IEnumerable<string> lines)
    {
        using var input = new MemoryStream(RecordText.Encode(string.Concat(lines.Select(line => line + "\n"))));
        using var output = new MemoryStream();
        var terminal = new Terminal(FullDuplexStream.Splice(input, output), TerminalKind.Pipe);
        var system = new MpeSystem(image, image.Time);
        var session = new TerminalSession(system, terminal);
        bool succeeded = SessionThread.Run(() => session.Run(LogonRequest.Parse(Identity.System.QualifiedUser)!))
            .GetAwaiter().GetResult();
        while (system.Jobs.Snapshot() is [var streamed, ..])
        {
            streamed.Ended.Wait();
        }

        string printed = RecordText.Decode(output.ToArray());
        return succeeded ? printed : throw new ImageException(origin, $"a command failed:\n{printed.TrimEnd()}");
    }
}
