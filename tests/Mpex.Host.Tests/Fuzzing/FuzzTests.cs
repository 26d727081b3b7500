using System.Diagnostics;
using Mpex.PaRisc;
using Xunit.Abstractions;

namespace Mpex.Host.Tests.Fuzzing;

/// <summary>A short seeded run of each target. docs/limits.md says how to ask for a long one.</summary>
public sealed class FuzzTests(ITestOutputHelper log)
{
    private const int Batch = 6;
    private const long MostAllocation = 1L << 30;

    private static readonly TimeSpan MostTime = TimeSpan.FromSeconds(5);
    private static readonly int Seconds = Setting("MPEX_FUZZ_SECONDS");
    private static readonly int FirstSeed = Setting("MPEX_FUZZ_SEED");
    private static readonly string Findings = Repository.PathOf("artifacts", "fuzz");

    [Theory]
    [InlineData("objects")]
    [InlineData("rls")]
    [InlineData("xls")]
    [InlineData("programs")]
    [InlineData("ci")]
    [InlineData("functions")]
    [InlineData("linkedit")]
    [InlineData("editor")]
    [InlineData("debugger")]
    [InlineData("assembler")]
    [InlineData("c")]
    [InlineData("fortran")]
    [InlineData("pascal")]
    [InlineData("cobol")]
    [InlineData("instructions")]
    [InlineData("intrinsics")]
    public void EveryInputGetsAResultOrAMessage(string name)
    {
        var target = Target.Named(name);
        Dictionary<string, string> faults = [];
        var clock = Stopwatch.StartNew();
        int seed = FirstSeed, runs = 0;
        while (IsWanted())
        {
            // An image serves a batch of trials, on one engine.
            using var sandbox = new Sandbox(seed / Batch % 2 == 0 ? Engine.Interpreter : Engine.Jit);
            do
            {
                var trial = target.Next(new Random(seed));
                var verdict = Try(sandbox, trial, $"{name}-{seed}");
                runs += verdict.Output.Contains("END OF ") || verdict.Output.Contains("ABORT") ? 1 : 0;
                if (verdict.Fault is not null)
                {
                    faults.TryAdd(verdict.Fault, Save(trial, verdict, $"{name}-{seed}"));
                }
            }
            while (++seed % Batch != 0 && !target.NeedsNewImage && IsWanted());
        }

        log.WriteLine($"{name}: {seed - FirstSeed} trials in {clock.Elapsed.TotalSeconds:F0} s, {runs} with a run");
        Assert.True(faults.Count == 0, string.Join('\n', faults.Select(fault => $"{fault.Value}: {fault.Key}")));

        bool IsWanted() => Seconds > 0 ? clock.Elapsed.TotalSeconds < Seconds : seed < FirstSeed + (2 * Batch);
    }

    private static int Setting(string name) =>
        int.TryParse(Environment.GetEnvironmentVariable(name), out int value) ? value : 0;

    private static Verdict Try(Sandbox sandbox, Trial trial, string label)
    {
        if (Seconds == 0)
        {
            return sandbox.Run(trial);
        }

        // A stack overflow leaves no other trace.
        File.WriteAllText(Path.Combine(Directory.CreateDirectory(Findings).FullName, "latest.txt"), label);

        // These counts are the whole process's, so they mean nothing beside other tests.
        var (bytes, time) = (GC.GetTotalAllocatedBytes(), Environment.CpuUsage.TotalTime);
        var verdict = sandbox.Run(trial);
        bool isGreedy = !trial.MayNotEnd && GC.GetTotalAllocatedBytes() - bytes > MostAllocation;
        bool isSlow = Environment.CpuUsage.TotalTime - time > MostTime;
        return verdict with { Fault = verdict.Fault ?? (isSlow ? "It is slow." : isGreedy ? "It is greedy." : null) };
    }

    private static string Save(Trial trial, Verdict verdict, string label)
    {
        string folder = Path.Combine(Findings, label);
        trial.Save(folder);
        File.WriteAllText(Path.Combine(folder, "output.txt"), $"{verdict.Fault}\n{WithStacks(trial, verdict)}");
        return folder;
    }

    private static string WithStacks(Trial trial, Verdict verdict)
    {
        const string Dump = "SETVAR HPERRDUMP 1";
        if (!verdict.Output.Contains("(CIERR 8004)"))
        {
            return verdict.Output;
        }

        using var sandbox = new Sandbox();
        return sandbox.Run(trial.Commands is null
            ? trial with { Typed = $"{Dump}\n{trial.Typed}" }
            : trial with { Commands = [Dump, .. trial.Commands] }).Output;
    }
}
