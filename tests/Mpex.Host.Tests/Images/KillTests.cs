using System.Diagnostics;
using System.Text.RegularExpressions;
using Mpex.Files;
using Xunit.Abstractions;

namespace Mpex.Host.Tests.Images;

/// <summary>Kills a real mpex while it links, changes libraries and copies. MPEX_KILLS says how often.</summary>
public sealed class KillTests(ITestOutputHelper log) : IDisposable
{
    private static readonly string[] Modules = ["SMALL", "LARGE"];
    private static readonly string[] Watched = ["PROG", "RL", "XL", "SPARE"];

    private readonly MpexProcess mpex = new();

    public void Dispose() => mpex.Dispose();

    [Fact]
    public void TheImageOpensAndEachFileIsWhollyOldOrWhollyNew()
    {
        Prepare();
        HashSet<string> whole = [];
        foreach (string command in Round().Concat(Round()))
        {
            Assert.Equal(0, mpex.Call(["-c", command]).Status);
            whole.UnionWith(States());
        }

        int kills = int.TryParse(Environment.GetEnvironmentVariable("MPEX_KILLS"), out int wanted) ? wanted : 4;
        var random = new Random(3000);
        HashSet<string> seen = [];
        for (int kill = 0; kill < kills; kill++)
        {
            KillAfter(random.Next(400));
            Assert.Empty(ImageMaintenance.Check(mpex.ImagePath).Faults);
            seen.UnionWith(States());
            Assert.Subset(whole, seen);
        }

        log.WriteLine($"{kills} kills left {seen.Count} of the {whole.Count} states that whole commands leave");
    }

    /// <summary>Changes each watched file back and forth, from any state that it may be in.</summary>
    private static IEnumerable<string> Round() =>
        from module in Modules
        from command in new[]
        {
            $"LINK FROM={module};TO=PROG;RL=LIBCINIT.LIB.SYS",
            $"LINKEDIT \"ADDRL FROM={module};TO=RL;REPLACE\"",
            $"LINKEDIT \"ADDXL FROM={module};TO=XL;REPLACE\"",
            $"COPY {module},SPARE;YES",
        }
        select command;

    private void Prepare()
    {
        foreach ((string name, int words) in new[] { ("SMALL", 10), ("LARGE", 300_000) })
        {
            string source = $"int table[{words}] = {{ {string.Concat(Enumerable.Repeat("7,", words))} }}; main() {{ }}";
            Assert.Equal(0, mpex.Call(["put", "-", "--as", "SOURCE", "--replace"], source).Status);
            Assert.Equal(0, mpex.Call(["-c", $"CCXL SOURCE,{name}"]).Status);
        }

        Assert.Equal(0, mpex.Call([], string.Join('\n', Round())).Status);
    }

    /// <summary>Times and code addresses differ between rounds, so a listing without them stands for a file.</summary>
    private List<string> States() => [.. Watched.Select(name => $"{name} {Listing(name)}")];

    private string Listing(string name)
    {
        string command = name == "SPARE" ? "LISTOBJ" : $"LIST{name}";
        CallResult listing = mpex.Call(["-c", $"LINKEDIT \"{command} {name}\""]);
        Assert.True(listing.Status == 0, listing.Output);
        return string.Join('\n', listing.Output.Split('\n').Where(line => !Regex.IsMatch(line, " (code|entry) ")));
    }

    private void KillAfter(int milliseconds)
    {
        string host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        string[] arguments = [Path.Combine(AppContext.BaseDirectory, "mpex.dll"), "--image", mpex.ImagePath];
        using var process = Process.Start(
            new ProcessStartInfo(host, arguments) { RedirectStandardInput = true, RedirectStandardOutput = true });
        try
        {
            string[] script = [.. Round(), "ECHO warm", "WHILE TRUE", .. Round(), "ENDWHILE"];
            Array.ForEach(script, process.StandardInput.WriteLine);
            process.StandardInput.Flush();
            while (process.StandardOutput.ReadLine() is not (null or "warm"))
            {
            }

            _ = process.StandardOutput.ReadToEndAsync();
            Assert.False(process.WaitForExit(milliseconds));
        }
        finally
        {
            process.Kill();
            process.WaitForExit();
        }
    }
}
