using Mpex.Compilers.Cobol.Source;
using Mpex.Compilers.Common;

namespace Mpex.Compilers.Cobol.Model;

/// <summary>What the first three divisions of a program declare.</summary>
internal sealed class SourceProgram(Token name, Settings settings, SourceProgram? container)
{
    /// <summary>Each definition stands under its name alone, and under its name with that of each owner.</summary>
    private readonly Dictionary<(string Name, string? Owner), List<Definition>> names = [];

    public Token Name { get; } = name;

    public Settings Settings { get; } = settings;

    public SourceProgram? Container { get; } = container;

    public bool IsMain { get; set; }

    /// <summary>Its data starts afresh at each call: INITIAL or $CONTROL DYNAMIC.</summary>
    public bool IsInitial { get; set; }

    public bool HasLinkageSection { get; set; }

    public char DecimalPoint { get; set; } = container?.DecimalPoint ?? '.';

    public char Currency { get; set; } = container?.Currency ?? '$';

    public Alphabet? CollatingSequence { get; set; } = container?.CollatingSequence;

    /// <summary>
    /// The items that have an area to themselves or share one: levels 01 and 77, indexes and registers.
    /// </summary>
    public List<DataItem> Records { get; } = [];

    public List<FileDefinition> Files { get; } = [];

    public DataItem? ReturnCode { get; set; }

    public DataItem? ConditionCode { get; set; }

    /// <summary>The link editor's name for a program or an EXTERNAL item: lower case, with _ for each hyphen.</summary>
    public static string LinkNameOf(string name) =>
        name.StartsWith('\\') ? name[1..].Trim() : name.Trim().ToLowerInvariant().Replace('-', '_');

    public static string LinkNameOf(Token name)
    {
        string linkName = LinkNameOf(name.Text);
        bool isSound = linkName.Length > 0 && linkName.All(Characters.IsNamePart);
        return isSound ? linkName : throw name.Error($"\"{name.Text}\" cannot be the name of a program");
    }

    public void Define(Definition definition)
    {
        var owners = definition.Name == DataItem.Filler ? [] : definition.Owners().Select(owner => owner.Name);
        foreach (string? owner in owners.Distinct().Append(null))
        {
            names.TryAdd((definition.Name, owner), []);
            names[(definition.Name, owner)].Add(definition);
        }
    }

    /// <summary>The things that a name may mean: this program's, else the global ones of those around it.</summary>
    public IEnumerable<Definition> Candidates(string name, IReadOnlyList<string> qualifiers)
    {
        for (var program = this; program is not null; program = program.Container)
        {
            bool isOwn = program == this;
            var found = program.Fewest(name, qualifiers)
                .Where(each => (isOwn || each.IsGlobal) && Qualifies(each, qualifiers));
            if (found.Any())
            {
                return found;
            }
        }

        return [];
    }

    public Definition? Find(Token token) => token.IsName ? Candidates(token.Text, []).FirstOrDefault() : null;

    public T Resolve<T>(QualifiedName name, string what)
        where T : Definition => Candidates(name.Name.Text, name.Qualifiers).Take(2).ToList() switch
        {
            [DataItem { IsFaulty: true }] => throw new SourceErrorException(name.Name.Position, "") { IsRepeat = true },
            [T only] => only,
            [_] => throw name.Name.Error($"{name} is not {what}"),
            [] when name.Name.IsAtMargin =>
                throw name.Name.Error($"{name} is not defined; is a period missing before it?"),
            [] when IsSubtraction(name.Name.Text) =>
                throw name.Name.Error($"{name} is not defined; a minus sign needs a blank on each side"),
            [] => throw name.Name.Error($"{name} is not defined"),
            var many => throw name.Name.Error(
                $"{name} needs a qualifier: lines {many[0].Position.Line} and {many[1].Position.Line} define it"),
        };

    public DataItem ResolveItem(QualifiedName name) => Resolve<DataItem>(name, "a data item");

    /// <summary>The shortest list that has all that the name may mean.</summary>
    private List<Definition> Fewest(string name, IEnumerable<string?> qualifiers) =>
        qualifiers.Append(null).Select(owner => names.GetValueOrDefault((name, owner), [])).MinBy(list => list.Count)!;

    private bool IsSubtraction(string word) =>
        word.Split('-') is [_, _, ..] parts
        && (parts.All(part => part.All(char.IsAsciiDigit)) || names.ContainsKey((word[..word.LastIndexOf('-')], null)))
        && (parts[^1].All(char.IsAsciiDigit) || names.ContainsKey((parts[^1], null)));

    private static bool Qualifies(Definition definition, IReadOnlyList<string> qualifiers)
    {
        int matched = 0;
        foreach (var owner in definition.Owners())
        {
            matched += matched < qualifiers.Count && owner.Name == qualifiers[matched] ? 1 : 0;
        }

        return matched == qualifiers.Count;
    }
}
