using System.Text;
using Mpex.Host.CommandLine;

namespace Mpex.Host.Tests;

/// <param name="Output">Standard output and standard error together.</param>
internal sealed record CallResult(int Status, string Output);

/// <summary>The mpex command, called in process, on an image of its own.</summary>
internal sealed class MpexProcess : IDisposable
{
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    public ScratchFolder Folder { get; } = new();

    public string ImagePath => Folder["system.mpex"];

    public CallResult Call(string[] arguments, string input = "") => Call(arguments, Encoding.UTF8.GetBytes(input));

    public CallResult Call(string[] arguments, byte[] input)
    {
        var output = new MemoryStream();
        var console = new HostConsole(new MemoryStream(input), output, output);
        string[] all = arguments.Contains("--image") ? arguments : ["--image", ImagePath, .. arguments];
        var call = Task.Factory.StartNew(() => MpexCommand.Run(all, console), TaskCreationOptions.LongRunning);
        Assert.True(call.Wait(Patience), "mpex did not end.");
        return new CallResult(call.Result, Encoding.UTF8.GetString(output.ToArray()).ReplaceLineEndings("\n"));
    }

    public CallResult As(string logon, params string[] commands) =>
        Call(["--logon", logon], string.Join('\n', commands));

    public void Dispose() => Folder.Dispose();
}
