using Mpex.Compilers.Common;

namespace Mpex.Compilers.Pascal.Syntax;

/// <summary>
/// The tokens of a compilation. It obeys the compiler options, INCLUDE and IF among them, as it meets them.
/// </summary>
internal sealed class TokenStream
{
    private const int MaxIncludeDepth = 32;
    private const int MaxIncludes = 2000;

    // These shape HP's listing, or allow what is always allowed here.
    private static readonly HashSet<string> OptionsWithoutEffect =
    [
        "ansi", "assert_halt", "assume", "code", "code_offsets", "copyright", "copyright_date", "font", "heap_compact",
        "heap_dispose", "keepasmb", "lines", "list", "notes", "optimize", "os", "page", "pagewidth", "skip_text",
        "standard_level", "statement_number", "symdebug", "sysintr", "sysprog", "tables", "title", "type_coercion",
        "uslinit", "version", "width", "xref",
    ];

    private readonly CompileRequest request;
    private readonly Diagnostics diagnostics;
    private readonly Stack<Lexer> files = [];
    private readonly Conditionals conditionals;
    private int includeCount;
    private long characterCount;

    public TokenStream(SourceText source, Options options, CompileRequest request, Diagnostics diagnostics)
    {
        (this.request, this.diagnostics, Options) = (request, diagnostics, options);
        conditionals = new Conditionals(diagnostics);
        files.Push(new Lexer(source, diagnostics));
    }

    public Options Options { get; set; }

    public Token Next()
    {
        while (true)
        {
            var token = files.Peek().Next();
            if (token.Kind == TokenKind.Options)
            {
                Apply(token.Text, token.Position);
            }
            else if (token.Kind == TokenKind.End && files.Count > 1)
            {
                files.Pop();
            }
            else if (token.Kind == TokenKind.End || conditionals.IsCompiling)
            {
                return token;
            }
        }
    }

    /// <summary>Obeys a list such as <c>RANGE OFF, LOCALITY 'INIT'</c>.</summary>
    public void Apply(string list, SourcePosition position)
    {
        bool isQuoted = false;
        for (int start = 0, i = 0; i <= list.Length; i++)
        {
            if (i < list.Length && ((isQuoted ^= list[i] == '\'') || list[i] is not (',' or ';' or '$')))
            {
                continue;
            }

            string option = list[start..i].Trim();
            string name = string.Concat(option.TakeWhile(c => char.IsAsciiLetterOrDigit(c) || c == '_'));
            string value = option[name.Length..].Trim().TrimStart('=').Trim().Trim('\'');
            name = name.ToLowerInvariant();
            if (option.Length > 0 && !conditionals.TryApply(name, value, position) && conditionals.IsCompiling)
            {
                Options = Apply(name, value, position);
            }

            start = i + 1;
        }
    }

    private static string[] Names(string list) =>
        list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    private Options Apply(string name, string value, SourcePosition position)
    {
        CompileAbortedException Needs(string what) =>
            diagnostics.Fatal(position, $"the option {name.ToUpperInvariant()} needs {what}");
        bool IsOn() => value.ToLowerInvariant() switch
        {
            "on" or "" => true,
            "off" => false,
            _ => throw Needs("ON or OFF"),
        };
        int Level() => value is [>= '0' and <= '3'] ? value[0] - '0' : throw Needs("a level from 0 to 3");
        string LinkName() => value.Length > 0 && !char.IsAsciiDigit(value[0])
            && value.All(c => char.IsAsciiLetterOrDigit(c) || c is '_' or '$')
                ? value
                : throw Needs("a name of letters, digits, _ and $");

        switch (name)
        {
            case "range":
                return Options with { ChecksRanges = IsOn() };
            case "ovflcheck":
                return Options with { ChecksOverflow = IsOn() };
            case "partial_eval":
                return Options with { EvaluatesPartially = IsOn() };
            case "check_actual_parm":
                return Options with { ActualCheckLevel = Level() };
            case "check_formal_parm":
                return Options with { FormalCheckLevel = Level() };
            case "locality":
                return Options with { Locality = LinkName().ToUpperInvariant() is not "CODE" and var set ? set : null };
            case "alias":
                return Options with { Alias = LinkName() };
            case "literal_alias":
                return Options with { KeepsAliasCase = IsOn() };
            case "uppercase":
                return Options with { HasUpperCaseNames = IsOn() };
            case "global":
                return Options with { SharesGlobals = true };
            case "external" or "subprogram":
                string[]? selected = value.Length == 0 ? null : Names(value.Replace("*", "").ToLowerInvariant());
                return Options with { HasOuterBlock = false, SharesGlobals = true, SelectedRoutines = selected };
            case "search":
                return Options with { SearchFiles = [.. Options.SearchFiles, .. Names(value.TrimStart('+'))] };
            case "rlfile" or "rlinit":
                bool empties = name == "rlinit" || Options.Target == ObjectTarget.EmptyLibrary;
                return Options with { Target = empties ? ObjectTarget.EmptyLibrary : ObjectTarget.Library };
            case "more_globals":
                return Options with { MoreGlobals = IsOn() };
            case "real64":
                return Options with { HasWideReals = IsOn() };
            case "list_code":
                return Options with { ListsCode = Options.ListsCode || IsOn() };
            case "warn":
                diagnostics.HidesWarnings = !IsOn();
                return Options;
            case "include":
                Include(value, position);
                return Options;
            case "hp3000_16" or "extnaddr" or "mlibrary" or "alignment":
                throw diagnostics.Fatal(position, $"the option {name.ToUpperInvariant()} is not supported");
            case var _ when !OptionsWithoutEffect.Contains(name):
                diagnostics.Warning(position, $"the option {name.ToUpperInvariant()} is unknown and has no effect");
                return Options;
            default:
                return Options;
        }
    }

    private void Include(string name, SourcePosition position)
    {
        if (files.Count > MaxIncludeDepth || ++includeCount > MaxIncludes || characterCount > SourceText.MaxLength)
        {
            throw diagnostics.Fatal(
                position,
                $"too much is included (at most {MaxIncludeDepth} deep, {MaxIncludes} files and 32 MB)");
        }

        var source = request.Includes?.Resolve(name, isSystem: false, files.Peek().Source)
            ?? throw diagnostics.Fatal(position, $"cannot find the included file {name}");
        characterCount += source.Text.Length;
        files.Push(new Lexer(source, diagnostics));
    }
}
