namespace Mpex.Host.Tests.Transcripts;

/// <summary>Runs every case under Cases. A file whose first line is "# no programs" needs only one engine.</summary>
public static class TranscriptTests
{
    private static TheoryData<string, string> Cases(Func<string, bool> wanted)
    {
        var cases = new TheoryData<string, string>();
        string[] paths = Directory.GetFiles(Transcript.Folder, "*.cases", SearchOption.AllDirectories);
        foreach (string path in paths.Where(wanted).Order())
        {
            string file = Path.GetRelativePath(Transcript.Folder, path).Replace('\\', '/');
            Transcript.Read(path).ForEach(transcript => cases.Add(file, transcript.Name));
        }

        return cases;
    }

    private static void Run(string file, string name, string engine) =>
        Transcript.Read(Path.Combine(Transcript.Folder, file)).Single(each => each.Name == name).AssertHolds(engine);

    public sealed class Interpreter
    {
        public static TheoryData<string, string> All => Cases(_ => true);

        [Theory]
        [MemberData(nameof(All))]
        public void OutputMatches(string file, string name) => Run(file, name, "interpreter");
    }

    public sealed class Jit
    {
        public static TheoryData<string, string> WithPrograms =>
            Cases(path => File.ReadLines(path).First() != "# no programs");

        [Theory]
        [MemberData(nameof(WithPrograms))]
        public void OutputMatches(string file, string name) => Run(file, name, "jit");
    }
}
