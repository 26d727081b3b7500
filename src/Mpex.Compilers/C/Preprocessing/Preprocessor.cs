using Mpex.Compilers.Common;

namespace Mpex.Compilers.C.Preprocessing;

/// <summary>Obeys the directives of a source file and its includes, and yields the tokens for the parser.</summary>
internal sealed class Preprocessor
{
    private readonly CompileRequest request;
    private readonly COptions options;
    private readonly Diagnostics diagnostics;
    private readonly Dictionary<string, Macro> macros = [];
    private readonly Dictionary<string, Stack<Macro?>> savedMacros = [];
    private readonly GrowthBudget budget = new();
    private readonly IncludeStack files;
    private readonly MacroExpander expander;

    public Preprocessor(CompileRequest request, COptions options, Diagnostics diagnostics)
    {
        this.request = request;
        this.options = options;
        this.diagnostics = diagnostics;
        files = new IncludeStack(request.Includes, options.IncludeDirectories, budget);
        expander = new MacroExpander(macros, budget, NextOutsideDirectives);
    }

    private SourceFile File => files.Current;

    /// <summary>The tokens of the whole translation unit. The last is an End token.</summary>
    public List<Token> Run()
    {
        DefineComputedMacros();
        files.Push(request.Source);
        files.Push(new SourceText("INFO", string.Join('\n', options.Directives)));
        files.Push(new SourceText("predefined", PredefinedMacros.At(request.Time)));
        var tokens = new List<Token>();
        do
        {
            request.Cancellation.ThrowIfCancellationRequested();
            var token = expander.Next();
            tokens.Add(token.Is("_Pragma") ? ReadPragmaOperator(token) : token);
        }
        while (tokens[^1].Kind != TokenKind.End);
        return tokens;
    }

    private void DefineComputedMacros()
    {
        int counter = 0;
        Define("__LINE__", TokenKind.Number, use => $"{Math.Max(0, (long)use.Position.Line + File.LineOffset)}");
        Define("__FILE__", TokenKind.String, _ => $"\"{File.PresumedName}\"");
        Define("__COUNTER__", TokenKind.Number, _ => $"{counter++}");

        void Define(string name, TokenKind kind, Func<Token, string> spell) =>
            macros[name] = Macro.Computed(name, use => use with { Kind = kind, Text = spell(use) });
    }

    private Token NextOutsideDirectives()
    {
        while (true)
        {
            bool isDirective = File.IsAtDirective;
            var token = File.Take();
            if (isDirective)
            {
                if (File.TakeRestOfLine() is [var name, .. var operands] && TryObey(name, operands) is { } pragma)
                {
                    return pragma;
                }
            }
            else if (token.Kind != TokenKind.End)
            {
                return token;
            }
            else if (File.Conditionals.TryPeek(out var open))
            {
                throw SourceErrorException.Fatal(open.Directive.Position, $"#{open.Directive.Text} has no #endif");
            }
            else if (!files.TryPop())
            {
                return token;
            }
        }
    }

    /// <summary>Obeys a directive. A pragma that is the parser's business comes back as a token.</summary>
    private Token? TryObey(Token name, List<Token> operands)
    {
        request.Cancellation.ThrowIfCancellationRequested();
        if (name.Is("pragma"))
        {
            return Pragma(name, operands);
        }

        diagnostics.Attempt(() => Obey(name, operands));
        return null;
    }

    private void Obey(Token name, List<Token> operands)
    {
        switch (name.Text)
        {
            case "define":
                Define(name, operands);
                break;
            case "undef":
                macros.Remove(MacroName(name, operands));
                break;
            case "include":
                bool isLiteral = operands is [{ Kind: TokenKind.String } or { Text: "<" }, ..];
                files.Include(name, isLiteral ? operands : expander.Expand(operands));
                break;
            case "if" or "ifdef" or "ifndef":
                File.Conditionals.Push(new Conditional(name));
                EnterGroup(name, operands);
                break;
            case "elif" or "else" or "endif" when File.Conditionals.Count == 0:
                throw new SourceErrorException(name.Position, $"#{name.Text} has no #if");
            case "elif" or "else":
                EnterGroup(name, operands);
                break;
            case "endif":
                File.Conditionals.Pop();
                break;
            case "line":
                SetLine(name, expander.Expand(operands));
                break;
            case "error":
                throw new SourceErrorException(name.Position, $"#error {Token.Spell(operands)}");
            case "warning":
                diagnostics.Warning(name.Position, $"#warning {Token.Spell(operands)}");
                break;
            case "ident":
                break;
            case var _ when name.Kind == TokenKind.Number:
                SetLine(name, [name, .. operands]);
                break;
            default:
                throw new SourceErrorException(name.Position, $"#{name.Text} is not a preprocessing directive");
        }
    }

    private void Define(Token directive, List<Token> operands)
    {
        var macro = Macro.Parse(directive, operands);
        if (macros.TryGetValue(macro.Name, out var earlier) && !earlier.IsSameAs(macro))
        {
            diagnostics.Warning(operands[0].Position, $"macro '{macro.Name}' is defined again, differently");
        }

        macros[macro.Name] = macro;
    }

    private static string MacroName(Token directive, List<Token> operands) =>
        operands is [{ Kind: TokenKind.Identifier } name, ..]
            ? name.Text
            : throw new SourceErrorException(directive.Position, $"#{directive.Text} needs a macro name");

    private void EnterGroup(Token directive, List<Token> operands)
    {
        var conditional = File.Conditionals.Peek();
        if (conditional.HasElse)
        {
            throw new SourceErrorException(directive.Position, $"#{directive.Text} cannot follow #else");
        }

        conditional.HasElse = directive.Is("else");
        bool isTaken = !conditional.HasTakenGroup && directive.Text switch
        {
            "else" => true,
            "ifdef" => macros.ContainsKey(MacroName(directive, operands)),
            "ifndef" => !macros.ContainsKey(MacroName(directive, operands)),
            _ => IfCondition.Holds(directive, expander.Expand(operands, isCondition: true), diagnostics, request),
        };
        conditional.HasTakenGroup |= isTaken;
        if (!isTaken)
        {
            File.SkipGroup();
        }
    }

    private void SetLine(Token directive, List<Token> operands)
    {
        if (operands is not [{ Kind: TokenKind.Number } number, ..] || !int.TryParse(number.Text, out int line))
        {
            throw new SourceErrorException(directive.Position, "#line needs a line number");
        }

        File.LineOffset = line - directive.Position.Line - 1;
        if (operands is [_, { Kind: TokenKind.String } name, ..])
        {
            File.PresumedName = name.Text[(name.Text.IndexOf('"') + 1)..^1];
        }
    }

    private Token? Pragma(Token directive, List<Token> operands)
    {
        switch (operands)
        {
            case [{ Text: "once" }]:
                files.NeverIncludeCurrentAgain();
                return null;
            case [{ Text: "push_macro" }, _, { Kind: TokenKind.String } name, _]:
                savedMacros.TryAdd(name.Text, []);
                savedMacros[name.Text].Push(macros.GetValueOrDefault(name.Text[1..^1]));
                return null;
            case [{ Text: "pop_macro" }, _, { Kind: TokenKind.String } name, _]:
                if (savedMacros.TryGetValue(name.Text, out var saved) && saved.TryPop(out var macro))
                {
                    macros.Remove(name.Text[1..^1]);
                    if (macro is not null)
                    {
                        macros[macro.Name] = macro;
                    }
                }

                return null;
            default:
                return new Token(TokenKind.Pragma, Token.Spell(operands), directive.Position);
        }
    }

    // "_Pragma" "(" string ")"
    private Token ReadPragmaOperator(Token keyword)
    {
        if (!expander.Next().Is("(") || expander.Next() is not { Kind: TokenKind.String } text
            || !expander.Next().Is(")"))
        {
            throw SourceErrorException.Fatal(keyword.Position, "_Pragma needs one string in parentheses");
        }

        return keyword with { Kind = TokenKind.Pragma, Text = text.Text[1..^1].Replace("\\\"", "\"") };
    }
}
