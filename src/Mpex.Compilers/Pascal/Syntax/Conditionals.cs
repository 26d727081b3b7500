using Mpex.Compilers.Common;

namespace Mpex.Compilers.Pascal.Syntax;

/// <summary>Conditional compilation: the options SET, IF, ELSE and ENDIF.</summary>
internal sealed class Conditionals(Diagnostics diagnostics)
{
    private readonly Dictionary<string, bool> flags = new() { ["true"] = true, ["false"] = false };
    private readonly Stack<(bool IsReached, bool IsChosen)> open = [];

    public bool IsCompiling => !open.TryPeek(out var innermost) || innermost is (true, true);

    public bool TryApply(string option, string value, SourcePosition position)
    {
        switch (option)
        {
            case "set" when IsCompiling:
                foreach (string[] pair in value.Split(',').Select(setting => setting.Split('=', 2)))
                {
                    flags[pair[0].Trim().ToLowerInvariant()] = Evaluate(pair.ElementAtOrDefault(1) ?? "", position);
                }

                return true;
            case "if":
                open.Push((IsCompiling, IsCompiling && Evaluate(value, position)));
                return true;
            case "else" or "endif":
                if (!open.TryPop(out var last))
                {
                    throw diagnostics.Fatal(position, $"the option {option.ToUpperInvariant()} has no IF before it");
                }

                if (option == "else")
                {
                    open.Push((last.IsReached, !last.IsChosen));
                }

                return true;
            default:
                return false;
        }
    }

    private bool Evaluate(string text, SourcePosition position)
    {
        var tokens = new TokenStream(new SourceText("condition", text), new(), new(new("", "")), diagnostics);
        return Evaluate(new Parser(tokens, diagnostics).ParseExpression(), position, depth: 0);
    }

    private bool Evaluate(Expression condition, SourcePosition position, int depth) => condition switch
    {
        _ when depth > NestingGuard.DefaultLimit => throw diagnostics.Fatal(position, "the condition is too long"),
        Name name => flags.TryGetValue(name.Text, out bool flag)
            ? flag
            : throw diagnostics.Fatal(position, $"no SET option gives '{name.Text}' a value"),
        Parenthesized inner => Evaluate(inner.Value, position, depth + 1),
        Unary { Operator: "not" } not => !Evaluate(not.Operand, position, depth + 1),
        Binary { Operator: "and" } both =>
            Evaluate(both.Left, position, depth + 1) & Evaluate(both.Right, position, depth + 1),
        Binary { Operator: "or" } either =>
            Evaluate(either.Left, position, depth + 1) | Evaluate(either.Right, position, depth + 1),
        _ => throw diagnostics.Fatal(position, "a condition takes only flags, AND, OR and NOT"),
    };
}
