using System.Net;
using BenchmarkDotNet.Attributes;
using Mpex.Host.Serve;
using Mpex.Kernel.Sessions;
using Mpex.Testing;

namespace Mpex.Benchmarks;

/// <summary>A class at work over loopback, while one more session loops for ever. A wrong result throws.</summary>
public class ServeBenchmarks : IDisposable
{
    private const string Logon = "MGR/SECRET.DEMO";
    private const long Terms = 100_000;

    private readonly ScratchSystem scratch = new();
    private TelnetService? service;
    private TelnetClient? looper;

    [Params(50)]
    public int Sessions { get; set; }

    [GlobalSetup]
    public void Start()
    {
        using (var files = scratch.Image.Logon("MGR", "DEMO"))
        {
            files.WriteLines("LOOP", ["#include <stdio.h>", "int main(void) { puts(\"looping\"); for (;;); }"]);
            for (int student = 0; student < Sessions; student++)
            {
                files.WriteLines($"S{student}", Source(student));
            }
        }

        scratch.Run("ALTUSER MGR;PASS=SECRET");
        var system = new MpeSystem(scratch.Image, TimeProvider.System) { ProcessMemoryLimit = 128 << 20 };

        // The clients of one round may still be closing when those of the next arrive.
        system.Jobs.SessionLimit = (2 * Sessions) + 1;
        service = new TelnetService(system, new IPEndPoint(IPAddress.Loopback, 0), _ => { });
        service.StartAsync(CancellationToken.None).Wait();
        looper = new TelnetClient(service.Address.Port).LogOn(Logon);
        looper.Send("CCXLGO LOOP,$NULL\r\n");
        looper.ReadUntil("looping");
    }

    [Benchmark]
    public void LogOnCompileLinkAndRun()
    {
        using var together = new Barrier(Sessions);
        Task.WaitAll(Enumerable.Range(0, Sessions)
            .Select(student => Task.Factory.StartNew(() => Work(student, together), TaskCreationOptions.LongRunning)));
    }

    [GlobalCleanup]
    public void Dispose()
    {
        looper?.Dispose();
        service?.StopAsync(CancellationToken.None).Wait();
        service?.Dispose();
        scratch.Dispose();
        GC.SuppressFinalize(this);
    }

    private static string[] Source(int student) =>
    [
        "#include <stdio.h>",
        "int main(void) {",
        "    long i, sum = 0;",
        $"    for (i = 0; i < {Terms}; i++) sum += i % {student + 2};",
        "    printf(\"sum=%ld.\\n\", sum);",
        "    return 0;",
        "}",
    ];

    private void Work(int student, Barrier together)
    {
        using var client = new TelnetClient(service!.Address.Port).LogOn(Logon);
        together.SignalAndWait(TimeSpan.FromMinutes(2));
        string seen = client.Command($"CCXL S{student},O{student},$NULL")
            + client.Command($"LINK FROM=O{student};TO=P{student};RL=LIBCINIT.LIB.SYS")
            + client.Command($"RUN P{student}");
        client.Send("BYE\r\n");
        client.ReadToEnd();
        int sum = Enumerable.Range(0, (int)Terms).Sum(term => term % (student + 2));
        if (!seen.Contains($"sum={sum}.", StringComparison.Ordinal) || seen.Contains("ERR", StringComparison.Ordinal))
        {
            throw new InvalidOperationException($"Session {student} saw: {seen}");
        }
    }
}
