using Mpex.Compilers.Common;

namespace Mpex.Compilers.C.Preprocessing;

/// <summary>A #define. An object-like macro has no parameter list.</summary>
internal sealed class Macro
{
    private readonly Dictionary<string, int>? parameters;

    private Macro(string name, Dictionary<string, int>? parameters, bool isVariadic, List<Token> body)
    {
        Name = name;
        this.parameters = parameters;
        IsVariadic = isVariadic;
        Body = body;
    }

    public string Name { get; }

    public List<Token> Body { get; }

    public bool IsFunctionLike => parameters is not null;

    public int ParameterCount => parameters?.Count ?? 0;

    /// <summary>Whether the last parameter takes all the remaining arguments.</summary>
    public bool IsVariadic { get; }

    /// <summary>For macros such as __LINE__: works out the replacement where the macro is used.</summary>
    public Func<Token, Token>? Compute { get; private init; }

    /// <summary>Whether its replacement is being read, in which case its name stands for itself.</summary>
    public bool IsExpanding { get; set; }

    public static Macro Computed(string name, Func<Token, Token> compute) =>
        new(name, null, false, []) { Compute = compute };

    // define: name [ "(" [ parameter { "," parameter } ] ")" ] { token }
    public static Macro Parse(Token directive, List<Token> line)
    {
        if (line is not [{ Kind: TokenKind.Identifier, Text: not "defined" } name, ..])
        {
            throw new SourceErrorException((line.FirstOrDefault() ?? directive).Position, "#define needs a macro name");
        }

        Dictionary<string, int>? parameters = null;
        bool isVariadic = false;
        int bodyStart = 1;
        if (line is [_, { Text: "(", FollowsSpace: false } open, ..])
        {
            int close = line.FindIndex(token => token.Is(")"));
            if (close < 0)
            {
                throw new SourceErrorException(open.Position, $"the parameter list of macro '{name.Text}' has no ')'");
            }

            parameters = ParseParameters(line[2..(close + 1)], out isVariadic);
            bodyStart = close + 1;
        }

        var macro = new Macro(name.Text, parameters, isVariadic, line[bodyStart..]);
        macro.CheckOperators();
        return macro;
    }

    /// <summary>The position of the parameter that the token names, or -1.</summary>
    public int ParameterIndex(Token token) =>
        token.Kind == TokenKind.Identifier ? parameters?.GetValueOrDefault(token.Text, -1) ?? -1 : -1;

    public bool IsSameAs(Macro other) =>
        IsFunctionLike == other.IsFunctionLike
        && ParameterCount == other.ParameterCount
        && Token.Spell(Body) == Token.Spell(other.Body);

    private static Dictionary<string, int> ParseParameters(List<Token> list, out bool isVariadic)
    {
        var parameters = new Dictionary<string, int>();
        isVariadic = false;
        for (int i = 0; i < list.Count && list.Count > 1; i++)
        {
            var token = list[i];
            bool isNamed = token.Kind == TokenKind.Identifier;
            if (isVariadic || !(isNamed || token.Is("...")))
            {
                throw new SourceErrorException(token.Position, $"expected a parameter name, found {token.Description}");
            }

            if (!parameters.TryAdd(isNamed ? token.Text : "__VA_ARGS__", parameters.Count))
            {
                throw new SourceErrorException(token.Position, $"the macro has two parameters named '{token.Text}'");
            }

            i += isNamed ? 1 : 0;
            isVariadic = list[i].Is("...");
            i += isVariadic ? 1 : 0;
            if (!list[i].Is(",") && !list[i].Is(")"))
            {
                throw new SourceErrorException(list[i].Position, $"expected ',' or ')', found {list[i].Description}");
            }
        }

        return parameters;
    }

    private void CheckOperators()
    {
        for (int i = 0; i < Body.Count; i++)
        {
            bool isLast = i == Body.Count - 1;
            if (Body[i].Is("##") && (i == 0 || isLast))
            {
                throw new SourceErrorException(Body[i].Position, "'##' cannot begin or end a macro");
            }

            if (Body[i].Is("#") && IsFunctionLike && (isLast || ParameterIndex(Body[i + 1]) < 0))
            {
                throw new SourceErrorException(Body[i].Position, "'#' must be followed by a macro parameter");
            }
        }
    }
}
