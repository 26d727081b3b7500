using Mpex.Compilers.Common;

namespace Mpex.Compilers.C.Preprocessing;

/// <summary>The files being read, one inside another. A file is fetched and cut into tokens only once.</summary>
internal sealed class IncludeStack(IIncludeResolver? resolver, IReadOnlyList<string> directories, GrowthBudget budget)
{
    private readonly Stack<SourceFile> open = [];
    private readonly Dictionary<(string Name, bool IsSystem, string Includer), SourceText> found = [];
    private readonly Dictionary<string, (SourceText Source, List<Token> Tokens)> known = [];
    private readonly HashSet<string> onceOnly = [];
    private int includeCount;

    public SourceFile Current => open.Peek();

    public void Push(SourceText source) => open.Push(new SourceFile(source, Lexer.Tokenize(source)));

    /// <summary>Goes back to the including file; false at the end of the main one.</summary>
    public bool TryPop() => open.Count > 1 && open.TryPop(out _);

    public void NeverIncludeCurrentAgain() => onceOnly.Add(Current.Source.Name);

    // include: string | "<" { token } ">"
    public void Include(Token directive, List<Token> operands)
    {
        var (name, isSystem) = operands switch
        {
            [{ Kind: TokenKind.String } quoted, ..] => (quoted.Text[1..^1], false),
            [{ Text: "<" }, ..] when operands.FindIndex(token => token.Is(">")) is > 0 and var end =>
                (Token.Spell(operands[1..end]), true),
            _ => throw new SourceErrorException(directive.Position, "#include needs \"file\" or <file>"),
        };
        var position = operands[0].Position;
        if (open.Count > CLimits.IncludeDepth)
        {
            throw SourceErrorException.Fatal(position, $"includes nest more than {CLimits.IncludeDepth} deep");
        }

        if (++includeCount > CLimits.Includes)
        {
            throw SourceErrorException.Fatal(position, $"more than {CLimits.Includes} files are included");
        }

        var key = (name, isSystem, Current.Source.Name);
        if (!found.TryGetValue(key, out var source))
        {
            source = Find(name, isSystem)
                ?? throw SourceErrorException.Fatal(position, $"cannot find the include file {name}");
            if (!known.TryGetValue(source.Name, out var file))
            {
                known[source.Name] = file = (source, Lexer.Tokenize(source));
            }

            found[key] = source = file.Source;
        }

        if (!onceOnly.Contains(source.Name))
        {
            var tokens = known[source.Name].Tokens;
            budget.SpendTokens(tokens.Count, position);
            open.Push(new SourceFile(source, tokens));
        }
    }

    // "file" is sought beside the includer, then as <file> is: in each -I directory, then among the system's headers.
    private SourceText? Find(string name, bool isSystem)
    {
        var candidates = directories.Select(directory => $"{directory.TrimEnd('/')}/{name}");
        return (isSystem ? candidates : candidates.Prepend(name))
            .Select(candidate => resolver?.Resolve(candidate, isSystem: false, Current.Source))
            .FirstOrDefault(source => source is not null)
            ?? resolver?.Resolve(name, isSystem: true, Current.Source);
    }
}
