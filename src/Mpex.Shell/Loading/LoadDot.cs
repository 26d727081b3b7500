using Mpex.Loader;

namespace Mpex.Shell.Loading;

/// <summary>SHOWLOAD's ;FORMAT=DOT. Solid arrows say who names a library, and dashed ones carry the bindings.</summary>
internal static class LoadDot
{
    private const int NamesOnAnArrow = 8;

    public static IEnumerable<string> Lines(LoadReport report)
    {
        var files = report.Plan.Files;
        var used = report.Plan.Modules.Select(module => module.File).ToHashSet();
        var listed = files.Skip(1).Where(file => file.Parent is null).Select(file => (From: files[0], To: file));
        var dependents = files.SelectMany(file => file.Dependents, (file, dependent) => (From: file, To: dependent));
        var bindings =
            from symbol in report.Symbols
            from importer in symbol.Importers.Select(module => module.File).Distinct()
            group symbol.Name by (From: importer, To: symbol.Binding.Winner?.File);
        return
        [
            "digraph load {",
            "  rankdir=LR;",
            "  node [shape=box];",
            .. files.Select(file => Node(file, used.Contains(file))),
            .. listed.Concat(dependents).Select(edge => $"  {Id(edge.From)} -> {Id(edge.To)};"),
            .. bindings.Select(names =>
                $"  {Id(names.Key.From)} -> {Id(names.Key.To)} [style=dashed, label={Label([.. names])}];"),
            "}",
        ];
    }

    private static string Node(LoadNode file, bool isUsed) =>
        $"  {Id(file)} [label={Label([$"{file.Number}: {file.Name}"])}{(isUsed ? "" : ", color=gray")}];";

    private static string Id(LoadNode? file) => file is null ? "unresolved" : $"f{file.Number}";

    private static string Label(string[] lines)
    {
        string[] shown = lines.Length <= NamesOnAnArrow
            ? lines
            : [.. lines[..NamesOnAnArrow], $"and {lines.Length - NamesOnAnArrow} more"];
        return $"\"{string.Join("\\n", shown.Select(line => line.Replace("\\", "\\\\").Replace("\"", "\\\"")))}\"";
    }
}
