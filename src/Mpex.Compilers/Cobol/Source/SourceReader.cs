using Mpex.Compilers.Common;

namespace Mpex.Compilers.Cobol.Source;

/// <summary>Turns a source file into tokens. It obeys the $ commands, COPY and REPLACE.</summary>
internal sealed class SourceReader(CompileRequest request, Diagnostics diagnostics)
{
    private readonly ReferenceFormat format = new(request.Source, diagnostics);
    private readonly Lexer lexer = new(diagnostics);
    private readonly Dictionary<SourcePosition, Settings> settingsAtPrograms = [];
    private readonly IncludedFiles includes = new(request);
    private readonly Switches switches = new();
    private long tokenCount;

    /// <summary>As they are after the last line that was read.</summary>
    public Settings Settings { get; private set; } = new();

    public Settings SettingsAt(Token programId) => settingsAtPrograms.GetValueOrDefault(programId.Position, Settings);

    public List<Token> ReadAll()
    {
        string info = request.Options.Replace("$CONTROL", "", StringComparison.OrdinalIgnoreCase);
        Settings = Settings.With(request.TargetIsLibrary ? $"RLFILE,{info}" : info, default, diagnostics);
        var tokens = Replacements.ApplyReplaceStatements(Read(request.Source, depth: 0));
        tokens.Add(new Token(TokenKind.End, "", request.Source.PositionAt(request.Source.Text.Length)));
        return tokens;
    }

    private List<Token> Read(SourceText source, int depth)
    {
        var tokens = new List<Token>();
        int? copyStart = null;
        bool isInPseudoText = false;
        foreach (var line in format.Lines(source))
        {
            request.Cancellation.ThrowIfCancellationRequested();
            if (line.Indicator == '$')
            {
                tokens.AddRange(Obey(line, depth));
                continue;
            }

            foreach (var token in switches.IsCompiling ? lexer.Scan(line) : [])
            {
                Note(token);
                tokens.Add(token);
                isInPseudoText ^= token.Is("==");
                if (!isInPseudoText && token.Is("COPY"))
                {
                    copyStart ??= tokens.Count - 1;
                }
                else if (!isInPseudoText && token.Is(".") && copyStart is { } start)
                {
                    var statement = new TokenCursor(tokens[start..]);
                    tokens.RemoveRange(start, tokens.Count - start);
                    tokens.AddRange(Copy(statement, depth));
                    copyStart = null;
                }
            }
        }

        return copyStart is { } open ? throw tokens[open].Error("COPY must end with a period") : tokens;
    }

    private void Count(int added, Token last)
    {
        tokenCount += added;
        if (tokenCount > CobolLimits.Tokens)
        {
            throw last.Error($"the source has more than {CobolLimits.Tokens} words");
        }
    }

    private void Note(Token token)
    {
        Count(1, token);
        if (token.Is("PROGRAM-ID"))
        {
            settingsAtPrograms[token.Position] = Settings;
        }
    }

    private List<Token> Obey(LogicalLine line, int depth)
    {
        string[] parts = line.Text.ToString().Trim().Split(' ', 2, StringSplitOptions.TrimEntries);
        string command = parts[0].ToUpperInvariant();
        string rest = parts.ElementAtOrDefault(1) ?? "";
        switch (command)
        {
            case "IF":
                switches.If(rest, line.PositionAt(0));
                break;
            case var _ when !switches.IsCompiling:
                break;
            case "SET":
                switches.Set(rest, line.PositionAt(0));
                break;
            case "CONTROL":
                Settings = Settings.With(rest.TrimEnd('.'), line.PositionAt(0), diagnostics);
                break;
            case "INCLUDE":
                return Include(rest, line.PositionAt(0), depth);
            case "COPYRIGHT":
                Settings = Settings with { Copyright = rest.Trim('"', '\'') };
                break;
            case "VERSION":
                Settings = Settings with { Version = rest.Trim('"', '\'') };
                break;
            case "PAGE" or "TITLE" or "COMMENT":
                break;
            default:
                diagnostics.Error(line.PositionAt(0), $"the command ${command} is not supported");
                break;
        }

        return [];
    }

    // COPY name [OF group] [NOLIST] [REPLACING ...].
    private List<Token> Copy(TokenCursor statement, int depth)
    {
        statement.Expect("COPY");
        var name = statement.Next();
        string file = statement.Accept("OF", "IN") ? $"{name.Text}.{statement.Next().Text}" : name.Text;
        statement.Skip("NOLIST", "SUPPRESS");
        var replacements = statement.Accept("REPLACING") ? Replacements.Parse(statement) : null;
        statement.Expect(".");
        var copied = Include(file, name.Position, depth);
        var replaced = replacements?.Apply(copied) ?? copied;
        Count(replaced.Count - copied.Count, name);
        return replaced;
    }

    private List<Token> Include(string name, SourcePosition position, int depth) =>
        Read(includes.Open(name, position, depth + 1), depth + 1);
}
