using Mpex.Files;

namespace Mpex.Host.Images;

/// <summary>A job that furnishes a new image: one of images/, which are embedded here, or a user's own.</summary>
internal sealed record ImageDefinition(string Name, IReadOnlyList<string> Lines)
{
    private const string Folder = "images/";

    private static IEnumerable<string> ShippedNames => typeof(ImageDefinition).Assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith(Folder, StringComparison.Ordinal))
        .Select(name => name[Folder.Length..])
        .Order(StringComparer.Ordinal);

    public static ImageDefinition Find(string name)
    {
        using Stream job = typeof(ImageDefinition).Assembly.GetManifestResourceStream(Folder + name.ToLowerInvariant())
            ?? (File.Exists(name) ? File.OpenRead(name) : null)
            ?? throw new ImageException(name, $"no such definition: name {string.Join(", ", ShippedNames)} or a job file");
        using var bytes = new MemoryStream();
        job.CopyTo(bytes);
        return new ImageDefinition(name, HostText.Decode(bytes.ToArray())?.Lines ?? throw new ImageException(name, "this is no text"));
    }

    /// <summary>Runs the job's commands in the foreground, so that their output and any failure reach the caller.</summary>
    /// <param name="variables">Each is NAME=VALUE.</param>
    public string Run(Image image, IEnumerable<string> variables)
    {
        IEnumerable<string> commands = Lines
            .Where(line => !IsCard(line, "JOB"))
            .TakeWhile(line => !IsCard(line, "EOJ"))
            .Select(line => line.StartsWith('!') ? line[1..] : line);
        return ManagerSession.Run(image, Name, variables.Select(Assignment).Concat(commands));
    }

    private static bool IsCard(string line, string command) =>
        line.StartsWith('!') && line[1..].Trim().Split(' ', '\t')[0].Equals(command, StringComparison.OrdinalIgnoreCase);

    private string Assignment(string variable)
    {
        if (variable.Any(char.IsControl) || variable.Split('=', 2) is not [{ Length: > 0 } name, string value]
            || !name.All(c => char.IsAsciiLetterOrDigit(c) || c == '_'))
        {
            throw new ImageException(Name, $"--set takes NAME=VALUE, not {variable}");
        }

        return int.TryParse(value, out int number)
            ? $"SETVAR {name} {number}"
            : $"SETVAR {name} \"{value.Replace("\"", "\"\"").Replace("!", "!!")}\"";
    }
}
