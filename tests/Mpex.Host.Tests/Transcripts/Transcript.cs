// The format of the end-to-end cases.
//
//   == name       starts a case, on a new image      > text      a line of standard input
//   @put FILE...  mpex put of stored files           text        a line of output, in this order; ... is anything
//   @text NAME    mpex put of the | lines below      ! text      no line of output may match
//   @with ARGS    arguments for this start           @output F   every line of a stored file
//   @fails        the exit status is 1               @next       starts mpex again on the same image
using System.CommandLine.Parsing;
using System.Text;

namespace Mpex.Host.Tests.Transcripts;

/// <summary>One start of mpex, and what is expected of it.</summary>
internal sealed class Start
{
    public List<string> Arguments { get; } = [];

    public List<string> Typed { get; } = [];

    public List<string> Expected { get; } = [];

    public List<string> Forbidden { get; } = [];

    /// <summary>Host files to put first.</summary>
    public Dictionary<string, byte[]> Files { get; } = [];

    public int Status { get; set; }
}

internal sealed record Transcript(string Name, List<Start> Starts)
{
    public static string Folder { get; } = Repository.PathOf("tests", "Mpex.Host.Tests", "Cases");

    public static List<Transcript> Read(string path)
    {
        var cases = new List<Transcript>();
        string textName = "";
        foreach (string line in File.ReadLines(path).Where(line => !string.IsNullOrWhiteSpace(line) && line[0] != '#'))
        {
            string[] parts = line.Split(' ', 2);
            string rest = parts.ElementAtOrDefault(1) ?? "";
            if (parts[0] == "==")
            {
                cases.Add(new Transcript(rest, [new Start()]));
                continue;
            }

            var start = cases[^1].Starts[^1];
            switch (parts[0])
            {
                case "@next":
                    cases[^1].Starts.Add(new Start());
                    break;
                case "@with":
                    start.Arguments.AddRange(CommandLineParser.SplitCommandLine(rest));
                    break;
                case "@put":
                    foreach (string name in rest.Split(' ', StringSplitOptions.RemoveEmptyEntries))
                    {
                        start.Files[Path.GetFileName(name)] = File.ReadAllBytes(Locate(name, path));
                    }

                    break;
                case "@text":
                    start.Files[textName = rest] = [];
                    break;
                case "|":
                    start.Files[textName] = [.. start.Files[textName], .. Encoding.UTF8.GetBytes(rest + "\n")];
                    break;
                case ">":
                    start.Typed.Add(rest);
                    break;
                case "!":
                    start.Forbidden.Add(rest);
                    break;
                case "@fails":
                    start.Status = 1;
                    break;
                case "@output":
                    start.Expected.AddRange(File.ReadLines(Locate(rest, path)).Where(each => !string.IsNullOrWhiteSpace(each)));
                    break;
                case ['@', ..]:
                    throw new InvalidDataException($"{path}: unknown directive {parts[0]}");
                default:
                    start.Expected.Add(line);
                    break;
            }
        }

        return cases;
    }

    /// <summary>A stored file lies beside the cases, in the corpus, or at a path from the repository's root.</summary>
    private static string Locate(string name, string casesPath)
    {
        string[] folders = [Path.GetDirectoryName(casesPath), Corpus.PathOf(""), Repository.PathOf("tests", "corpus"), Repository.Root];
        return folders.Select(folder => Path.Combine(folder, name)).FirstOrDefault(File.Exists) ?? throw new FileNotFoundException(name);
    }
}
