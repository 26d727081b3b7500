using System.Text;
using Mpex.Host.CommandLine;

namespace Mpex.Host.Verify;

/// <param name="Observed">The lines that met an expectation, then what went wrong.</param>
/// <param name="Output">All that the last start printed.</param>
internal sealed record Outcome(bool Passed, IReadOnlyList<string> Observed, string Output);

/// <summary>Plays scenarios as a user would: through the mpex command itself, each on a scratch image.</summary>
/// <param name="engine">Null for the default.</param>
internal sealed class ScenarioRunner(string? engine)
{
    /// <summary>Turns a guest's endless loop into a mismatch.</summary>
    private const string InstructionLimit = "200000000";

    /// <summary>What the CI says when an exception of ours reaches it.</summary>
    private const string InternalFault = "...(CIERR 8004)";

    private const string Anything = "...";

    public Outcome Run(Scenario scenario)
    {
        var folder = Directory.CreateTempSubdirectory("mpex-");
        try
        {
            var outcome = new Outcome(true, [], "");
            foreach (var start in scenario.Starts.TakeWhile(_ => outcome.Passed))
            {
                var next = Play(start, folder.FullName);
                outcome = next with { Observed = [.. outcome.Observed, .. next.Observed] };
            }

            return outcome;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>Runs of blanks count as one, and "..." matches anything.</summary>
    private static bool Matches(string pattern, string line)
    {
        string[] parts = Squeeze(pattern).Split(Anything);
        if (parts.Length == 1 || !line.StartsWith(parts[0], StringComparison.Ordinal))
        {
            return line == parts[0];
        }

        int at = parts[0].Length;
        foreach (string part in parts[1..^1])
        {
            int found = line.IndexOf(part, at, StringComparison.Ordinal);
            if (found < 0)
            {
                return false;
            }

            at = found + part.Length;
        }

        return line[at..].EndsWith(parts[^1], StringComparison.Ordinal);
    }

    private static string Squeeze(string text) =>
        string.Join(' ', text.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries));

    private static (int Status, string Output) Call(
        string folder, IEnumerable<string> arguments, IEnumerable<string> typed)
    {
        var input = new MemoryStream(Encoding.UTF8.GetBytes(string.Concat(typed.Select(line => line + "\n"))));
        var output = new MemoryStream();
        string image = Path.Combine(folder, "scratch.mpex");
        int status = MpexCommand.Run(["--image", image, .. arguments], new HostConsole(input, output, output));
        return (status, Encoding.UTF8.GetString(output.ToArray()));
    }

    private static Outcome Judge(Start start, int status, string output)
    {
        string[] lines = [.. output.Split('\n').Select(Squeeze).Where(line => line.Length > 0)];
        List<string> observed = [];
        int next = 0;
        foreach (string expected in start.Expected)
        {
            int found = Array.FindIndex(lines, next, line => Matches(expected, line));
            if (found < 0)
            {
                return Mismatch([$"MISSING: {expected}", .. lines[next..].Take(4)]);
            }

            observed.Add(lines[found]);
            next = found + 1;
        }

        var forbidden = start.Forbidden.Append(InternalFault);
        if (Array.Find(lines, line => forbidden.Any(pattern => Matches(pattern, line))) is { } unwanted)
        {
            return Mismatch([$"UNWANTED: {unwanted}"]);
        }

        return status == start.Status
            ? new Outcome(true, observed, output)
            : Mismatch([$"EXIT STATUS {status}, NOT {start.Status}", .. lines.TakeLast(4)]);

        Outcome Mismatch(string[] what) => new(false, [.. observed, .. what], output);
    }

    private Outcome Play(Start start, string folder)
    {
        if (start.Files.Count > 0)
        {
            string sources = Directory.CreateDirectory(Path.Combine(folder, "put")).FullName;
            foreach (var (name, bytes) in start.Files)
            {
                File.WriteAllBytes(Path.Combine(sources, name), [.. bytes]);
            }

            var paths = start.Files.Keys.Select(name => Path.Combine(sources, name));
            var (putStatus, said) = Call(folder, ["put", .. paths], []);
            if (putStatus != ExitStatus.Success)
            {
                return Judge(new Start(), putStatus, said);
            }
        }

        string[] defaults = [.. Default("--engine", engine), .. Default("--max-steps", InstructionLimit)];
        string[] arguments = [.. start.Arguments, .. defaults];
        var (status, output) = Call(folder, arguments, start.Typed);
        return Judge(start, status, output);

        string[] Default(string option, string? value) =>
            value is null || start.Arguments.Contains(option) ? [] : [option, value];
    }
}
