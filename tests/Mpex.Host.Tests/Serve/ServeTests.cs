using System.Net;
using Microsoft.Extensions.Time.Testing;
using Mpex.Files;
using Mpex.Host.Serve;
using Mpex.Kernel.Sessions;

namespace Mpex.Host.Tests.Serve;

/// <summary>A server on a free loopback port. MGR.DEMO has the password SECRET, and MANAGER.SYS has none.</summary>
public sealed class ServeTests : IAsyncLifetime, IDisposable
{
    private const string Demo = "MGR/SECRET.DEMO";
    private const string Looper = """int main(void) { puts("looping"); for (;;); }""";

    private readonly MpexProcess mpex = new();
    private readonly FakeTimeProvider clock = new();
    private readonly Image image;
    private readonly MpeSystem system;
    private readonly TelnetService service;

    public ServeTests()
    {
        Assert.Equal(0, mpex.Call(["-c", "ALTUSER MGR;PASS=SECRET"]).Status);
        image = Image.Open(mpex.ImagePath, clock);
        system = new MpeSystem(image, clock) { ProcessMemoryLimit = 32 << 20 };
        service = new TelnetService(system, new IPEndPoint(IPAddress.Loopback, 0), _ => { });
    }

    public Task InitializeAsync() => service.StartAsync(CancellationToken.None);

    public Task DisposeAsync() => service.StopAsync(CancellationToken.None).WaitAsync(MpexProcess.Patience);

    public void Dispose()
    {
        service.Dispose();
        image.Dispose();
        mpex.Dispose();
    }

    [Fact]
    public void AUserIsWarnedAndLogsOnWithAHiddenPassword()
    {
        using var client = Connect();
        string greeting = client.ReadUntil("MPE iX:");
        client.Send("\r\n\r\n\r\nHELLO MGR.DEMO\r\0");
        client.ReadUntil("ENTER USER (MGR) PASSWORD:");

        Assert.StartsWith("\u00FF\u00FB\u0001\u00FF\u00FB\u0003", greeting, StringComparison.Ordinal);
        Assert.Contains("unencrypted", greeting);
        Assert.DoesNotContain("secret", client.Command("secret"));
        Assert.Equal("ECHO !HPUSER\r\nMGR\r\n:", client.Command("ECHO !HPUSER"));
        client.Send("BYE\r\n");
        Assert.Contains("CONNECT=", client.ReadToEnd());
    }

    [Fact]
    public void AClientThatEchoesForItselfGetsNoEcho()
    {
        using var client = new TelnetClient(service.Address.Port, "\u00FF\u00FE\u0001").LogOn(Demo);
        Assert.Equal("MGR\r\n:", client.Command("ECHO !HPUSER"));
    }

    [Fact]
    public void NobodyGetsInWithoutAPassword()
    {
        using var client = Connect();
        client.Send("HELLO MANAGER.SYS\r\n");
        client.ReadUntil("(CIERR 8300)");
        client.LogOn(Demo);
        Assert.Contains("(CIERR 8300)", client.Command("HELLO MANAGER.SYS"));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void TheThirdWrongPasswordDropsTheLine(bool isLoggedOn)
    {
        using var client = isLoggedOn ? Connect().LogOn(Demo) : Connect();
        client.Send($"HELLO MGR/A.DEMO\r\nHELLO MGR/B.DEMO\r\nHELLO MGR/C.DEMO\r\nHELLO {Demo}\r\n");

        string seen = WhileTimePasses(client.ReadToEnd, TimeSpan.FromMilliseconds(100));

        Assert.Equal(3, seen.Split("(CIERR 1441)").Length - 1);
        Assert.DoesNotContain("You are", seen);
    }

    [Fact]
    public void ClientsThatHaveNotLoggedOnCountAndAreDroppedInTime()
    {
        system.Jobs.SessionLimit = 2;
        using var working = Connect().LogOn(Demo);
        using var idle = Connect();
        idle.Send("HELLO MGR.DEMO\r\n");
        idle.ReadUntil("PASSWORD:");
        using var third = new TelnetClient(service.Address.Port, opening: "");

        Assert.Contains("limit of sessions", third.ReadToEnd());
        clock.Advance(TelnetConnection.LogonTime);
        Assert.DoesNotContain("You are", idle.ReadToEnd());
        Assert.Contains("\n2\r", working.Command("ECHO !HPSESLIMIT"));
    }

    [Fact]
    public void ALongLineIsRefused()
    {
        using var client = Connect().LogOn(Demo);
        string seen = client.Command("ECHO " + new string('x', 20_000));
        Assert.Contains("longer than 4096 characters", seen);
        Assert.InRange(seen.Length, 4096, 9000);
    }

    [Theory]
    [InlineData("\u00FF\u00F3")]
    [InlineData("\u00FF\u00F4")]
    [InlineData("\u0003")]
    public void BreakSuspendsAProgram(string signal)
    {
        using var client = StartLooping();
        client.Send(signal);
        client.ReadUntil(":");
        Assert.Contains("(IN BREAK)", client.Command("SHOWME"));
    }

    [Fact]
    public async Task ADroppedLineEndsItsProcesses()
    {
        var client = StartLooping();
        var session = Assert.Single(system.Jobs.Snapshot());
        client.Dispose();
        await session.Ended.WaitAsync(MpexProcess.Patience);
    }

    [Fact]
    public async Task AClientThatDoesNotReadHoldsUpNobodyAndCanBeAborted()
    {
        Build("""int main(void) { static char s[30000]; memset(s, 'x', 29999); for (;;) puts(s); }""");
        using var stalled = Connect().LogOn(Demo);
        var session = Assert.Single(system.Jobs.Snapshot());
        stalled.Send("RUN PROG\r\n");
        stalled.ReadUntil("xxx");
        using var other = Connect().LogOn(Demo);

        Assert.DoesNotContain("ERR", other.Command("ECHO hi > NOTE") + other.Command("SAVE NOTE"));
        other.Command($"ABORTJOB {session.Number}");
        var ending =
            Task.Run(() => WhileTimePasses(() => session.Ended.Wait(MpexProcess.Patience), TimeSpan.FromSeconds(1)));
        Assert.True(await ending);
    }

    [Fact]
    public void DefaultSizesShrinkToTheMemoryLimitAndLargerOnesAreRefused()
    {
        Build("""
            main() { int n = 0; while (malloc(1 << 20)) n++; puts(n > 5 && n < 16 ? "fits" : "wrong"); exit(0); }
            """);
        using var client = Connect().LogOn(Demo);

        Assert.Contains("fits", client.Command("RUN PROG"));
        Assert.Contains("wrong", client.Command("RUN PROG;NMHEAP=25000000"));
        Assert.Contains("may have 32 MB", client.Command("RUN PROG;NMHEAP=40000000"));
    }

    [Fact]
    public void ASessionsProcessesShareItsMemory()
    {
        Build("""
            #pragma intrinsic HPCICOMMAND
            int main(void) { short error, parm; HPCICOMMAND("RUN PROG;NMHEAP=12000000\r", &error, &parm); return 0; }
            """);
        using var client = Connect().LogOn(Demo);
        Assert.Matches(@"NMHEAP=12000000 .* may have \d MB", client.Command("RUN PROG"));
    }

    [Fact]
    public void NothingOfTheHostShows()
    {
        using var client = Connect().LogOn(Demo);
        client.Command("SETVAR HPERRDUMP 1");
        Assert.Contains("CIERR", client.Command($"PRINT {mpex.ImagePath}"));
        Assert.DoesNotContain("Mpex.", client.Command("NONSENSE"));
    }

    [Fact]
    public async Task StoppingEndsSessionsAndJobs()
    {
        using var looping = StartLooping();
        using var streamer = Connect().LogOn(Demo);
        streamer.Command("STREAM\r\n!JOB MGR.DEMO\r\n!RUN PROG\r\n!EOJ\r\n:");
        Assert.Equal(3, system.Jobs.Snapshot().Length);

        var stopping = DisposeAsync();
        Assert.Contains("shutting down", looping.ReadToEnd());
        looping.Dispose();
        streamer.Dispose();
        await stopping;
        Assert.Empty(system.Jobs.Snapshot());
    }

    [Theory]
    [InlineData("--port", "70000", "from 0 to 65535")]
    [InlineData("--listen", "here", "takes an IP address")]
    [InlineData("--port", "taken", "cannot listen on 127.0.0.1:")]
    public void AWrongCallIsRefused(string option, string value, string message)
    {
        var result = mpex.Call(["serve", option, value.Replace("taken", $"{service.Address.Port}")]);
        Assert.Equal(2, result.Status);
        Assert.Contains(message, result.Output);
    }

    private TelnetClient Connect() => new(service.Address.Port);

    private void Build(string source)
    {
        File.WriteAllText(
            mpex.Folder["src"], $"#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\n{source}\n");
        mpex.Call(["put", mpex.Folder["src"]]);
        var result = mpex.Call(["-c", "CCXLLK SRC,PROG,$NULL"]);
        Assert.True(result.Status == 0, result.Output);
    }

    private TelnetClient StartLooping()
    {
        Build(Looper);
        var client = Connect().LogOn(Demo);
        client.Send("RUN PROG\r\n");
        client.ReadUntil("looping");
        return client;
    }

    private T WhileTimePasses<T>(Func<T> wait, TimeSpan step)
    {
        using var ticker = new Timer(_ => clock.Advance(step), null, 0, 20);
        return wait();
    }
}
