// The build step that makes system.mpex.
//
// The scripts of sysfiles/scripts run in the order of their names, each as MANAGER.SYS in an empty directory, /build.
// The image is kept after each script under a hash of all that went into it, so a later build starts at the first
// script that a change can affect.
using System.CommandLine;
using System.Security.Cryptography;
using Mpex.Files;
using Mpex.Host.Images;

namespace Mpex.Host.SystemBuild;

/// <param name="sysfiles">The folder of the sources.</param>
/// <param name="cache">The folder for the images between the scripts.</param>
/// <param name="tools">The assemblies whose change makes every script run again.</param>
internal sealed class SystemImageBuilder(string sysfiles, string cache, IReadOnlyList<string> tools)
{
    private const string WorkDirectory = "/build";

    /// <summary>The hidden subcommand that SystemImage.targets calls.</summary>
    public static Command Declare()
    {
        var sysfiles = new Argument<string>("SYSFILES");
        var cache = new Argument<string>("CACHE");
        var tools = new Argument<string[]>("TOOL");
        var command = new Command("build-system", "The build's own step: makes system.mpex.")
        {
            sysfiles,
            cache,
            tools,
        };
        command.Hidden = true;
        command.SetAction(call => new SystemImageBuilder(
            call.GetRequiredValue(sysfiles), call.GetRequiredValue(cache), call.GetRequiredValue(tools))
            .Run(Image.ShippedSystem));
        return command;
    }

    /// <exception cref="ImageException">A script has failed.</exception>
    private void Run(string output)
    {
        Directory.CreateDirectory(cache);
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (string tool in tools)
        {
            hash.AppendData(File.ReadAllBytes(tool));
        }

        List<string> stages = [];
        string[] scripts = Directory.GetFiles(Path.Combine(sysfiles, "scripts"), "*.ci");
        foreach (string path in scripts.Order(StringComparer.Ordinal))
        {
            var script = new SystemScript(path, sysfiles);
            script.AddTo(hash);
            AddStage(stages, hash, image => RunScript(image, script));
        }

        var definition = ImageDefinition.Find("default");
        hash.AppendData(RecordText.Encode(string.Join('\n', definition.Lines)));
        AddStage(stages, hash, image => definition.Run(image, []));

        foreach (string stale in Directory.GetFiles(cache).Except(stages))
        {
            File.Delete(stale);
        }

        // An unchanged file keeps its time, and so spares every image a renewal.
        if (!File.Exists(output) || !File.ReadAllBytes(output).AsSpan().SequenceEqual(File.ReadAllBytes(stages[^1])))
        {
            File.WriteAllBytes(output, File.ReadAllBytes(stages[^1]));
        }
    }

    private static void RunScript(Image image, SystemScript script)
    {
        using FileSystem files = image.OpenAs(Identity.System);
        files.Directory.MakeDirectory(WorkDirectory);
        files.Directory.ChangeDirectory(WorkDirectory);
        script.PutSources(files);
        ManagerSession.Run(image, script.Path, [$"CHDIR {WorkDirectory}", .. script.Lines]);
        files.Directory.PurgeDirectory(WorkDirectory, tree: true);
    }

    private void AddStage(List<string> stages, IncrementalHash hash, Action<Image> work)
    {
        string stage = Path.Combine(cache, $"{Convert.ToHexString(hash.GetCurrentHash(), 0, 8)}.mpex");
        if (!File.Exists(stage))
        {
            string draft = Path.Combine(cache, Path.GetRandomFileName());
            if (stages.Count > 0)
            {
                File.Copy(stages[^1], draft);
            }

            using (var image = Image.Open(draft, new BuildClock()))
            {
                work(image);
            }

            ImageMaintenance.Ship(draft, stage);
        }

        stages.Add(stage);
    }

    /// <summary>Objects and libraries hold their time, so a real clock would make each build differ.</summary>
    private sealed class BuildClock : TimeProvider
    {
        public override DateTimeOffset GetUtcNow() => new(1995, 10, 2, 9, 0, 0, TimeSpan.Zero);
    }
}
