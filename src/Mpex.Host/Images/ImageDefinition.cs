using Mpex.Files;
using Mpex.Kernel.Sessions;
using Mpex.Shell;

namespace Mpex.Host.Images;

/// <summary>A job that furnishes a new image: one of images/, which are embedded here, or a user's own.</summary>
internal sealed record ImageDefinition(string Name, IReadOnlyList<string> Lines)
{
    private const string Folder = "images/";
    private const int LinesShownOfFailure = 10;

    /// <summary>How the lines begin that any job's listing has.</summary>
    private static readonly string[] RoutineLines =
        [":", "JOB NUMBER = ", "CPU sec. = ", "*** EXPRESSION FALSE", "*** RESUME EXECUTION"];

    private static IEnumerable<string> ShippedNames => typeof(ImageDefinition).Assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith(Folder, StringComparison.Ordinal))
        .Select(name => name[Folder.Length..])
        .Order(StringComparer.Ordinal);

    public static ImageDefinition Find(string name)
    {
        using Stream job = typeof(ImageDefinition).Assembly.GetManifestResourceStream(Folder + name.ToLowerInvariant())
            ?? (File.Exists(name) ? File.OpenRead(name) : null)
            ?? throw new ImageException(
                name, $"no such definition: name {string.Join(", ", ShippedNames)} or a job file");
        using var bytes = new MemoryStream();
        job.CopyTo(bytes);
        return new ImageDefinition(
            name, HostText.Decode(bytes.ToArray())?.Lines ?? throw new ImageException(name, "this is no text"));
    }

    /// <summary>Runs the job, and returns what its commands printed.</summary>
    /// <param name="variables">Each is NAME=VALUE.</param>
    /// <exception cref="ImageException">The job failed. The message holds the end of its listing.</exception>
    public IEnumerable<string> Run(Image image, IEnumerable<string> variables)
    {
        List<string> lines = [.. Lines];
        int card = lines.FindIndex(line => line.StartsWith("!JOB", StringComparison.OrdinalIgnoreCase));
        int cardEnd = card < 0 ? -1 : lines.FindIndex(card, line => !line.TrimEnd().EndsWith('&'));
        lines.InsertRange(cardEnd + 1, variables.Select(Assignment));

        List<string> listing = [];
        var output = LineOutput.To(line => listing.Add(TerminalText.Printable(RecordText.Decode(line))));
        var system = new MpeSystem(image, image.Time);
        return SessionThread.Run(() => BatchJobs.RunToEnd(system, lines, output)).GetAwaiter().GetResult()
            ? listing.Where(line => !IsRoutine(line))
            : throw new ImageException(
                Name, $"the job failed:\n{string.Join('\n', listing.TakeLast(LinesShownOfFailure))}");
    }

    private static bool IsRoutine(string line) =>
        Array.Exists(RoutineLines, start => line.StartsWith(start, StringComparison.Ordinal));

    private string Assignment(string variable)
    {
        if (variable.Any(char.IsControl) || variable.Split('=', 2) is not [{ Length: > 0 } name, string value]
            || !name.All(c => char.IsAsciiLetterOrDigit(c) || c == '_'))
        {
            throw new ImageException(Name, $"--set takes NAME=VALUE, not {variable}");
        }

        return int.TryParse(value, out int number)
            ? $"!SETVAR {name} {number}"
            : $"!SETVAR {name} \"{value.Replace("\"", "\"\"").Replace("!", "!!")}\"";
    }
}
