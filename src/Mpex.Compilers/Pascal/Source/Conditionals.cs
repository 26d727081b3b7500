using Mpex.Compilers.Common;
using Mpex.Compilers.Pascal.Parsing;
using Mpex.Compilers.Pascal.Tree;

namespace Mpex.Compilers.Pascal.Source;

/// <summary>Conditional compilation: the options SET, IF, ELSE, ENDIF and SKIP_TEXT.</summary>
internal sealed class Conditionals(IncludedFiles includes, Diagnostics diagnostics)
{
    private const string OnlyFlags = "a condition takes only flags, AND, OR and NOT";

    private readonly Dictionary<string, bool> flags = new() { ["true"] = true, ["false"] = false };
    private readonly Stack<(bool IsReached, bool IsChosen)> open = [];
    private bool isSkipping;

    public bool IsCompiling => !isSkipping && IsInChosenPart;

    private bool IsInChosenPart => !open.TryPeek(out var innermost) || innermost is (true, true);

    public bool TryApply(CompilerOption option)
    {
        var (value, position) = (option.Text, option.Position);
        switch (option.Name)
        {
            case "SKIP_TEXT" when IsInChosenPart:
                isSkipping = option.IsOn;
                return true;
            case "SET" when IsCompiling:
                foreach (string[] pair in value.Split(',').Select(setting => setting.Split('=', 2)))
                {
                    flags[pair[0].Trim().ToLowerInvariant()] = Evaluate(pair.ElementAtOrDefault(1) ?? "", position);
                }

                return true;
            case "IF":
                open.Push((IsCompiling, IsCompiling && Evaluate(value, position)));
                return true;
            case "ELSE" or "ENDIF":
                if (!open.TryPop(out var last))
                {
                    throw diagnostics.Fatal(position, $"the option {option.Name} has no IF before it");
                }

                if (option.Name == "ELSE")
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
        if (text.Contains('$'))
        {
            throw diagnostics.Fatal(position, OnlyFlags);
        }

        var reader = new SourceReader(new SourceText("condition", text), new Settings(), includes, diagnostics);
        var condition = new ExpressionParser(new TokenCursor(reader, diagnostics)).ParseExpression();
        return Evaluate(condition, position, depth: 0);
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
        _ => throw diagnostics.Fatal(position, OnlyFlags),
    };
}
