using Mpex.Loader;

namespace Mpex.Shell.Loading;

/// <summary>SHOWLOAD's usual format.</summary>
internal static class LoadText
{
    public static IEnumerable<string> Lines(LoadReport report) =>
    [
        .. Section("FSN  LIBRARY GRAPH, IN SEARCH ORDER", PlanText.Graph(report.Plan)),
        .. Section("BINDINGS (* marks the winner)", report.Symbols.SelectMany(PlanText.Explain)),
        .. Section("WARNINGS", report.Warnings.Select(warning => warning.Text)),
        .. Section("EXPECTATIONS", report.Expectations.Select(Describe)),
        .. report.Plan.Errors.Select(error => error.ToString()),
    ];

    private static IEnumerable<string> Section(string title, IEnumerable<string> lines) =>
        lines.ToList() is { Count: > 0 } all ? [title, .. all, ""] : [];

    private static string Describe(Expectation expectation) => expectation switch
    {
        { Holds: true } => $"{expectation.Symbol}={expectation.File} holds.",
        { BoundTo.Count: 0 } => $"{expectation.Symbol}={expectation.File} FAILS: nothing is bound to that name.",
        _ => $"{expectation.Symbol}={expectation.File} FAILS: "
            + $"it is bound to {string.Join(" and ", expectation.BoundTo)}.",
    };
}
