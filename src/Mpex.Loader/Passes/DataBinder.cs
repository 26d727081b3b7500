using Mpex.Som;

namespace Mpex.Loader;

// Keeps the Process Data Dictionary: one definition for each data name, chosen once for the life of the process.
//
// The six rules are those of the Technical Addendum, "Loader Binding Rules". It gives them no order and says only that
// a violation fails the load. Our reading: they apply in the order of Precedence below, and the load fails when the
// winner is less privileged or less resident than a loser, or when a later library would have changed the winner.
internal static class DataBinder
{
    public static Binding Bind(Load load, string name)
    {
        if (!load.DataDictionary.TryGetValue(name, out var binding))
        {
            binding = load.DataDictionary[name] = Arbitrate(name, load.Definitions(name, isData: true));
            CheckLosers(load, binding);
            if (binding.Winner is not null)
            {
                load.Require(binding.Winner);
            }
        }

        return binding;
    }

    /// <summary>Holds the exports of a dynamic load's new files against the names that are bound already.</summary>
    public static void RebindAfterNewFiles(Load load)
    {
        var exports = load.Files.Skip(load.FirstNewFile).SelectMany(file => file.File.Library.Exports);
        foreach (string name in exports.Where(each => !each.Symbol.IsCode).Select(each => each.Symbol.Name).Distinct())
        {
            if (load.DataDictionary.GetValueOrDefault(name)?.Winner is not { } bound)
            {
                continue;
            }

            var binding = Arbitrate(name, load.Definitions(name, isData: true));
            if (binding.Winner == bound)
            {
                load.DataDictionary[name] = binding;
                CheckLosers(load, binding);
            }
            else
            {
                var better = binding.Winner!;
                load.Errors.Add(LoadError.AlreadyBound(bound, better, Precedence(bound, better).Rule));
            }
        }
    }

    /// <summary>Which of two definitions prevails, and by which rule.</summary>
    public static (Definition Winner, BindingRule Rule) Precedence(Definition earlier, Definition later)
    {
        ReadOnlySpan<(BindingRule Rule, int Order)> comparisons =
        [
            (BindingRule.ProgramUniversal, IsProgramUniversal(earlier).CompareTo(IsProgramUniversal(later))),
            (BindingRule.Initialized, later.IsStorage.CompareTo(earlier.IsStorage)),
            (BindingRule.Largest, earlier.IsStorage && later.IsStorage ? earlier.Size.CompareTo(later.Size) : 0),
            (BindingRule.MostPrivileged, later.Symbol.XLeast.CompareTo(earlier.Symbol.XLeast)),
            (BindingRule.MemoryResident, earlier.Symbol.IsMemoryResident.CompareTo(later.Symbol.IsMemoryResident)),
        ];
        foreach (var (rule, order) in comparisons)
        {
            if (order != 0)
            {
                return (order > 0 ? earlier : later, rule);
            }
        }

        return (earlier, BindingRule.FirstSeen);
    }

    private static bool IsProgramUniversal(Definition definition) =>
        definition.File.Reason == LoadReason.Program && definition.Symbol.Type == SymbolType.Data;

    private static Binding Arbitrate(string name, IReadOnlyList<Definition> candidates)
    {
        if (candidates.Count < 2)
        {
            return candidates is [var only]
                ? new Binding(name, candidates, only, BindingRule.OnlyDefinition)
                : new Binding(name, candidates, null, BindingRule.Unresolved);
        }

        var winner = Best(candidates);
        var runnerUp = Best(candidates.Where(each => each != winner));
        return new Binding(name, candidates, winner, Precedence(winner, runnerUp).Rule);
    }

    private static Definition Best(IEnumerable<Definition> candidates) =>
        candidates.Aggregate((earlier, later) => Precedence(earlier, later).Winner);

    private static void CheckLosers(Load load, Binding binding)
    {
        foreach (var loser in binding.Candidates)
        {
            var winner = binding.Winner!;
            if (loser.Symbol.XLeast < winner.Symbol.XLeast)
            {
                load.Errors.Add(LoadError.Outranked(winner, loser, BindingRule.MostPrivileged));
            }
            else if (loser.Symbol.IsMemoryResident && !winner.Symbol.IsMemoryResident)
            {
                load.Errors.Add(LoadError.Outranked(winner, loser, BindingRule.MemoryResident));
            }
        }
    }
}
