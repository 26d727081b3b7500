using Mpex.Files;

namespace Mpex.Host.Transfer;

/// <summary>Decides what each host file is called in the image, and refuses all at once what cannot be named.</summary>
internal static class ImportPlan
{
    private const int MostProblemsShown = 20;

    /// <param name="target">
    /// One file's name; or @.GROUP[.ACCOUNT], where @ is each file's stem; or an HFS directory, in which files and
    /// folders keep their names. The default is @.
    /// </param>
    public static List<(HostFile Source, string Name)> Make(IReadOnlyList<string> hostNames, string? target)
    {
        target ??= "@";
        bool isSingle = hostNames is [string only] && HostFiles.IsOneFile(only);
        bool keepsNames = FilePath.IsHfsSyntax(target) && (target.EndsWith('/') || target == "." || !isSingle);
        if (!isSingle && !keepsNames && !target.StartsWith('@'))
        {
            throw new TransferException($"{target} names one file. For several, use --as @.GROUP or --as ./folder/");
        }

        List<(HostFile, string)> plan = [];
        List<string> problems = [];
        Dictionary<string, HostFile> taken = [];
        foreach (HostFile file in hostNames.SelectMany(HostFiles.Expand).DistinctBy(file => file.Path))
        {
            string name = keepsNames ? $"{target.TrimEnd('/')}/{file.RelativeName}"
                : target.StartsWith('@') ? StemOf(file) + target[1..]
                : target;
            string? problem = keepsNames ? CheckHfsName(file) : target.StartsWith('@') ? CheckStem(file) : null;
            if (problem is null && !taken.TryAdd(name, file))
            {
                problem = $"{taken[name].Path} would be {name} too. Put one with --as NAME, or both with --as ./";
            }

            if (problem is not null)
            {
                problems.Add($"{file.Path}: {problem}");
            }

            plan.Add((file, name));
        }

        if (problems.Count > MostProblemsShown)
        {
            problems = [.. problems.Take(MostProblemsShown), $"and {problems.Count - MostProblemsShown} more"];
        }

        return problems.Count == 0 ? plan : throw new TransferException(string.Join('\n', problems));
    }

    private static string StemOf(HostFile file) => Path.GetFileNameWithoutExtension(file.Path).ToUpperInvariant();

    private static string? CheckStem(HostFile file)
    {
        if (file.RelativeName.Contains('/'))
        {
            return "a group holds no folders. To keep the tree, use --as ./folder/";
        }

        string stem = StemOf(file);
        if (MpeName.IsValid(stem))
        {
            return null;
        }

        string letters = string.Concat(stem.Where(char.IsAsciiLetterOrDigit));
        string suggestion = string.Concat((letters is [>= 'A', ..] ? letters : "F" + letters).Take(MpeName.MaxLength));
        return $"\"{stem}\" is no MPE name: {MpeName.Rule}. Try --as {suggestion} or --as ./{HfsSuggestion(file)}";
    }

    private static string? CheckHfsName(HostFile file) => file.RelativeName.Split('/').All(FilePath.IsValidHfsName)
        ? null
        : $"an HFS name has only letters, digits, '_', '.' and '-'. Try --as ./{HfsSuggestion(file)}";

    private static string HfsSuggestion(HostFile file) =>
        string.Concat(Path.GetFileName(file.Path).TrimStart('-').Select(c => FilePath.IsHfsCharacter(c) ? c : '_'));
}
