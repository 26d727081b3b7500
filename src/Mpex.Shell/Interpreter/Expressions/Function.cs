using Mpex.Kernel.Sessions.Variables;

namespace Mpex.Shell.Interpreter.Expressions;

/// <summary>A function of the expression language.</summary>
/// <param name="Usage">
/// Such as "POS(find,string[,nth])". HELP shows it, and its commas say how many parameters fit.
/// </param>
internal sealed record Function(string Usage, string Help, Func<Call, CiValue> Evaluate)
{
    private static readonly Lazy<Dictionary<string, Function>> ByName = new(() =>
        All().ToDictionary(function => function.Name, StringComparer.OrdinalIgnoreCase));

    public string Name => Usage[..Usage.IndexOf('(')];

    /// <summary>Its one parameter is the text between the parentheses, which need not be an expression.</summary>
    public bool TakesText { get; init; }

    public int MostArguments => Usage.Contains("...") ? int.MaxValue : Usage.Count(c => c == ',') + 1;

    public static IEnumerable<Function> All() =>
    [
        .. ValueFunctions.All(),
        .. StringFunctions.All(),
        .. WordFunctions.All(),
        .. FileFunctions.All(),
        .. JobFunctions.All(),
    ];

    public static Function? Find(string name) => ByName.Value.GetValueOrDefault(name);
}
