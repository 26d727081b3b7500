using System.CommandLine;
using Mpex.Host.CommandLine;

namespace Mpex.Host.Verify;

/// <summary>mpex verify: builds, links and runs a small scenario for each of the loader's rules.</summary>
internal static class VerifyCommand
{
    private const string ShippedFolder = "verify/";

    public static Command Declare(HostConsole console)
    {
        var files = new Argument<string[]>("FILE") { Description = "Your own scenarios, in place of mpex's." };
        var command = new Command("verify", "Checks the loader's rules, each in a scratch image.") { files };
        command.SetAction(call =>
        {
            var scenarios = call.GetValue(files) is [_, ..] paths ? paths.SelectMany(ReadOwn) : Shipped();
            return Run([.. scenarios], new ScenarioRunner(call.GetValue<string>("--engine")), console.OutputText);
        });
        return command;
    }

    public static IEnumerable<Scenario> Shipped() =>
        from name in typeof(VerifyCommand).Assembly.GetManifestResourceNames().Order(StringComparer.Ordinal)
        where name.StartsWith(ShippedFolder, StringComparison.Ordinal)
        from scenario in new ScenarioFile(name, ReadResource).Parse(ReadResource(name))
        select scenario;

    private static List<Scenario> ReadOwn(string path)
    {
        if (!File.Exists(path))
        {
            throw new FileNotFoundException($"{path}: there is no such file");
        }

        string folder = Path.GetDirectoryName(Path.GetFullPath(path)) ?? "";
        var file = new ScenarioFile(path, name => File.ReadAllBytes(Path.Combine(folder, name)));
        return file.Parse(File.ReadAllBytes(path));
    }

    private static byte[] ReadResource(string name)
    {
        using var resource = typeof(VerifyCommand).Assembly.GetManifestResourceStream(name)
            ?? throw new FileNotFoundException(name);
        byte[] bytes = new byte[resource.Length];
        resource.ReadExactly(bytes);
        return bytes;
    }

    private static int Run(List<Scenario> scenarios, ScenarioRunner runner, TextWriter output)
    {
        var table = new ResultTable(output);
        table.WriteHeading();
        int failed = 0;
        foreach (var scenario in scenarios)
        {
            var outcome = runner.Run(scenario);
            table.Write(scenario, outcome);
            failed += outcome.Passed ? 0 : 1;
        }

        output.WriteLine($"{scenarios.Count - failed} passed, {failed} failed");
        return failed == 0 ? ExitStatus.Success : ExitStatus.CommandFailed;
    }
}
