using Mpex.Host.Verify;

namespace Mpex.Host.Tests.Transcripts;

/// <summary>The end-to-end cases, which are scenarios in the format of mpex verify.</summary>
internal static class Transcript
{
    public static string Folder { get; } = Repository.PathOf("tests", "Mpex.Host.Tests", "Cases");

    public static List<Scenario> Read(string path) =>
        new ScenarioFile(path, name => File.ReadAllBytes(Locate(name, path))).Parse(File.ReadAllBytes(path));

    public static void AssertHolds(this Scenario scenario, string engine = null)
    {
        var run = Task.Factory.StartNew(
            () => new ScenarioRunner(engine).Run(scenario), TaskCreationOptions.LongRunning);
        Assert.True(run.Wait(MpexProcess.Patience), "mpex did not end.");
        var (passed, observed, output) = run.Result;
        string tail = string.Concat(output.Split('\n').TakeLast(40).Select(line => $"\n  | {line}"));
        Assert.True(passed, string.Join('\n', observed.TakeLast(6)) + tail);
    }

    /// <summary>A stored file lies beside the cases, in the corpus, or at a path from the repository's root.</summary>
    private static string Locate(string name, string casesPath)
    {
        string[] folders =
            [Path.GetDirectoryName(casesPath), Corpus.PathOf(""), Corpus.PathOf(".."), Repository.Root];
        return folders.Select(folder => Path.Combine(folder, name)).FirstOrDefault(File.Exists)
            ?? throw new FileNotFoundException(name);
    }
}
