using System.Collections.Concurrent;
using System.Text;
using Mpex.Files;
using Mpex.Kernel.Sessions;
using Mpex.Kernel.Sessions.Terminals;
using Mpex.Shell;
using Nerdbank.Streams;

namespace Mpex.Host.Tests.Sessions;

/// <summary>Someone at a terminal, who waits for what they expect before they type on.</summary>
internal sealed class Person : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    private readonly Image image;
    private readonly Stream line;
    private readonly BlockingCollection<char> screen = [];

    public Person(string imagePath, bool isRemote = false)
    {
        image = Image.Open(imagePath, TimeProvider.System, Image.ShippedSystem);
        (var far, line) = FullDuplexStream.CreatePair();
        Terminal = new Terminal(far, TerminalKind.Lines) { IsRemote = isRemote };
        var session = new TerminalSession(new MpeSystem(image, image.Time), Terminal);
        Ended = SessionThread.Run(
            () => isRemote ? session.RunFromHello() : session.Run(LogonRequest.Parse("MGR.DEMO")));
        _ = Task.Run(WatchAsync);
    }

    public Terminal Terminal { get; }

    public Task<bool> Ended { get; }

    public void Press(byte key) => Send([key]);

    public void Type(string text) => Send(Encoding.UTF8.GetBytes(text + "\n"));

    /// <summary>Waits for a prompt, then types a line.</summary>
    public void Answer(string prompt, string text)
    {
        Expect(prompt);
        Type(text);
    }

    public void Expect(string text)
    {
        var seen = new StringBuilder();
        while (seen.Length < text.Length || seen.ToString(seen.Length - text.Length, text.Length) != text)
        {
            Assert.True(screen.TryTake(out char next, Patience), $"Expected \"{text}\" after: {seen}");
            seen.Append(next);
        }
    }

    /// <summary>Hangs up.</summary>
    public void Dispose()
    {
        line.Dispose();
        Assert.True(Ended.Wait(Patience), "The session outlived its line.");
        image.Dispose();
    }

    private void Send(byte[] bytes)
    {
        line.Write(bytes);
        line.Flush();
    }

    private async Task WatchAsync()
    {
        var buffer = new byte[256];
        for (int count; (count = await line.ReadAsync(buffer)) > 0;)
        {
            Array.ForEach(Encoding.UTF8.GetChars(buffer, 0, count), screen.Add);
        }
    }
}
