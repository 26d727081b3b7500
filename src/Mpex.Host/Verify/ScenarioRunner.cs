using System.Text;
using Mpex.Host.CommandLine;

namespace Mpex.Host.Verify;

/// <summary>Plays scenarios as a user would: through the mpex command itself, each on a scratch image.</summary>
/// <param name="engine">Null for the default.</param>
internal sealed class ScenarioRunner(string? engine)
{
    /// <summary>Turns a guest's endless loop into a mismatch.</summary>
    private const string InstructionLimit = "200000000";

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

    private static (int Status, string Output) Call(
        string folder, IEnumerable<string> arguments, IEnumerable<string> typed)
    {
        var input = new MemoryStream(Encoding.UTF8.GetBytes(string.Concat(typed.Select(line => line + "\n"))));
        var output = new MemoryStream();
        string image = Path.Combine(folder, "scratch.mpex");
        int status = MpexCommand.Run(["--image", image, .. arguments], new HostConsole(input, output, output));
        return (status, Encoding.UTF8.GetString(output.ToArray()));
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
                return Outcome.Judge(new Start(), putStatus, said);
            }
        }

        string[] defaults = [.. Default("--engine", engine), .. Default("--max-steps", InstructionLimit)];
        string[] arguments = [.. start.Arguments, .. defaults];
        var (status, output) = Call(folder, arguments, start.Typed);
        return Outcome.Judge(start, status, output);

        string[] Default(string option, string? value) =>
            value is null || start.Arguments.Contains(option) ? [] : [option, value];
    }
}
