using Mpex.Files;
using Mpex.Kernel.Sessions;
using Mpex.Kernel.Sessions.Terminals;
using Mpex.Shell;
using Nerdbank.Streams;

namespace Mpex.Host.SystemBuild;

internal static class ManagerSession
{
    /// <summary>Types lines at a session of MANAGER.SYS.</summary>
    /// <param name="origin">The file that the lines came from.</param>
    /// <exception cref="ImageException">A command failed. The message holds the output.</exception>
    public static void Run(Image image, string origin, IEnumerable<string> lines)
    {
        using var input = new MemoryStream(RecordText.Encode(string.Concat(lines.Select(line => line + "\n"))));
        using var output = new MemoryStream();
        var terminal = new Terminal(FullDuplexStream.Splice(input, output), TerminalKind.Pipe);
        var session = new TerminalSession(new MpeSystem(image, image.Time), terminal);
        bool succeeded = SessionThread.Run(() => session.Run(LogonRequest.Parse(Identity.System.QualifiedUser)!))
            .GetAwaiter().GetResult();
        if (!succeeded)
        {
            throw new ImageException(origin, $"a command failed:\n{RecordText.Decode(output.ToArray()).TrimEnd()}");
        }
    }
}
