using System.CommandLine.Parsing;
using Mpex.Files;
using Mpex.Host.CommandLine;

namespace Mpex.Host.Verify;

/// <summary>Reads the format that docs/loader.md describes. The end-to-end tests are written in it too.</summary>
/// <param name="readStored">Gives the bytes of a file that @put or @output names.</param>
internal sealed class ScenarioFile(string fileName, Func<string, byte[]> readStored)
{
    private static readonly string[] Options = ["--logon", "--engine", "--clock", "--max-steps", "--line", "-c"];

    private readonly List<Scenario> scenarios = [];
    private List<byte>? text;
    private int lineNumber;

    public List<Scenario> Parse(byte[] bytes)
    {
        foreach (string line in LinesOf(bytes))
        {
            lineNumber++;
            if (!string.IsNullOrWhiteSpace(line) && line[0] != '#')
            {
                string[] parts = line.Split([' ', '\t'], 2);
                Take(parts[0], parts.ElementAtOrDefault(1) ?? "", line);
            }
        }

        return scenarios.Count > 0 ? scenarios : throw Fault("there is no scenario: one starts with \"== name\"");
    }

    private IReadOnlyList<string> LinesOf(byte[] bytes) =>
        HostText.Decode(bytes)?.Lines ?? throw Fault("this is no text");

    private void Take(string word, string rest, string line)
    {
        if (word == "==")
        {
            scenarios.Add(new Scenario(rest.Trim()));
            text = null;
            return;
        }

        var scenario = scenarios.LastOrDefault() ?? throw Fault("a scenario starts with \"== name\"");
        var start = scenario.Starts[^1];
        switch (word.ToLowerInvariant())
        {
            case "@manual":
                scenario.Manual = rest.Trim();
                break;
            case "@next":
                scenario.Starts.Add(new Start());
                break;
            case "@with":
                start.Arguments.AddRange(ArgumentsIn(rest));
                break;
            case "@put":
                foreach (string name in rest.Split(' ', StringSplitOptions.RemoveEmptyEntries))
                {
                    start.Files[HostName(name)] = [.. readStored(name)];
                }

                break;
            case "@text":
                text = start.Files[HostName(rest.Trim())] = [];
                break;
            case "|":
                (text ?? throw Fault("a | line follows @text")).AddRange(RecordText.Encode(rest + "\n"));
                break;
            case ">":
                start.Typed.Add(rest);
                break;
            case "!":
                start.Forbidden.Add(rest);
                break;
            case "@fails":
                start.Status = ExitStatus.CommandFailed;
                break;
            case "@output":
                var lines = LinesOf(readStored(rest.Trim()));
                start.Expected.AddRange(lines.Where(each => !string.IsNullOrWhiteSpace(each)));
                break;
            case ['@', ..]:
                throw Fault($"the directive {word} is unknown");
            default:
                start.Expected.Add(line);
                break;
        }
    }

    /// <summary>A scenario stays in its scratch image: it names no other image and no subcommand.</summary>
    private List<string> ArgumentsIn(string line)
    {
        List<string> words = [.. CommandLineParser.SplitCommandLine(line)];
        for (int at = 0; at < words.Count; at += words[at] == "--line" ? 1 : 2)
        {
            if (!Options.Contains(words[at]))
            {
                throw Fault($"@with takes {string.Join(", ", Options)}, not {words[at]}");
            }
        }

        return words;
    }

    private string HostName(string name) =>
        Path.GetFileName(name) is { Length: > 0 } last && last is not ("." or "..")
            ? last
            : throw Fault("a file name is missing");

    private ScenarioException Fault(string problem) => new(fileName, lineNumber, problem);
}
