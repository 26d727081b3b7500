using System.Text;
using Mpex.Files;

namespace Mpex.Host.Tests.Fuzzing;

/// <summary>One input for the product: files, then commands.</summary>
internal sealed record Trial
{
    public string Logon { get; init; } = "MGR.DEMO";

    public Dictionary<string, TrialFile> Files { get; init; } = [];

    /// <summary>As given with -c. Without them, the CI reads what is typed.</summary>
    public string[] Commands { get; init; }

    public string Typed { get; init; } = "";

    /// <summary>It may loop or pause by right, so that all it owes is to stop when the line drops.</summary>
    public bool MayNotEnd { get; init; }

    /// <summary>A script may hide its messages.</summary>
    public bool NumbersItsErrors => Commands is not null;

    /// <summary>Lays the trial out as host files, for a person to repeat.</summary>
    public void Save(string folder)
    {
        Directory.CreateDirectory(folder);
        foreach (var (name, file) in Files)
        {
            File.WriteAllBytes(Path.Combine(folder, name), file.Bytes);
        }

        File.WriteAllLines(Path.Combine(folder, "commands.txt"), Commands ?? []);
        File.WriteAllText(Path.Combine(folder, "typed.txt"), Typed);
    }
}

/// <param name="Code">Null for whatever mpex put makes of the bytes.</param>
internal sealed record TrialFile(byte[] Bytes, int? Code = null)
{
    public static implicit operator TrialFile(string text) => new(Encoding.UTF8.GetBytes(text));

    public static TrialFile FromCorpus(string name) =>
        new(Corpus.Read(name), name.EndsWith(".a", StringComparison.Ordinal) ? FileCodes.NmRl : FileCodes.NmObj);
}
