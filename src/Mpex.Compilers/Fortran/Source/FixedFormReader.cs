using Mpex.Compilers.Common;

namespace Mpex.Compilers.Fortran.Source;

/// <summary>
/// Reads lines in fixed form: a label in columns 1 to 5, a continuation mark in 6, the statement in 7 to 72.
/// It obeys $ directives and INCLUDE lines as it goes.
/// </summary>
internal sealed class FixedFormReader(CompileRequest request, Diagnostics diagnostics)
{
    private const int FieldStart = 6;
    private const int FieldWidth = 66;

    private readonly List<SourceStatement> statements = [];
    private readonly Dictionary<(string, string), SourceText?> included = [];
    private StatementBuilder? pending;
    private int depth;
    private int lineCount;

    public Settings Settings { get; private set; } = new();

    public List<SourceStatement> ReadAll()
    {
        var options = new SourceText("INFO", request.Options);
        Obey(request.Options.Trim().TrimStart('$'), new SourcePosition(options, 1, 1));
        Read(request.Source);
        return statements;
    }

    private void Read(SourceText source)
    {
        for (int number = 1; number <= source.LineCount; number++)
        {
            var position = new SourcePosition(source, number, 1);
            string line = source.Line(number);
            if (++lineCount > FortranLimits.Lines)
            {
                throw diagnostics.Fatal(
                    position,
                    $"the source and its includes have more than {FortranLimits.Lines} lines");
            }

            if (line.StartsWith('$'))
            {
                FinishStatement();
                Obey(line[1..Math.Min(line.Length, FieldStart + FieldWidth)], position);
            }
            else if (!IsComment(line))
            {
                ReadLine(line, position);
            }
        }

        FinishStatement();
    }

    // A D in column 1 marks a debugging line, which is left out.
    private static bool IsComment(string line)
    {
        var used = line.AsSpan(0, Math.Min(line.Length, FieldStart + FieldWidth));
        int first = used.Length - used.TrimStart().Length;
        return first == used.Length || line[0] is 'C' or 'c' or '*' or 'D' or 'd' || (line[first] == '!' && first != 5);
    }

    private void ReadLine(string line, SourcePosition position)
    {
        // A tab ends the label field, and a digit after it marks a continuation.
        int tab = line.AsSpan(0, Math.Min(line.Length, FieldStart)).IndexOf('\t');
        line = line.PadRight(FieldStart + 1);
        bool continues = tab < 0 ? line[5] is not (' ' or '0') : line[tab + 1] is >= '1' and <= '9';
        int start = tab < 0 ? FieldStart : tab + (continues ? 2 : 1);
        string label = line[..(tab < 0 ? 5 : tab)].Replace(" ", "");
        if (!label.All(char.IsAsciiDigit))
        {
            FinishStatement();
            diagnostics.Error(position, "columns 1 to 5 can hold only a label; a statement starts in column 7");
            return;
        }

        if (!continues)
        {
            FinishStatement();
            pending = new StatementBuilder(label == "" ? null : int.Parse(label), position, Settings, diagnostics);
        }

        if (pending is null)
        {
            diagnostics.Error(
                position with { Column = start },
                "column 6 marks a continuation, but no statement comes before");
        }
        else if (pending.LineCount > FortranLimits.ContinuationLines)
        {
            throw diagnostics.Fatal(
                position,
                $"the statement has more than {FortranLimits.ContinuationLines} continuation lines");
        }
        else
        {
            pending.Add(
                line[start..Math.Min(line.Length, start + FieldWidth)],
                FieldWidth,
                position with { Column = start + 1 });
        }
    }

    private void FinishStatement()
    {
        var statement = pending?.Finish();
        pending = null;
        if (statement is not null && statement.Text.StartsWith("INCLUDE'", StringComparison.Ordinal))
        {
            Include(statement.Text["INCLUDE".Length..].Trim('\''), statement.Position);
        }
        else if (statement is not null)
        {
            statements.AddRange(statement.Split());
        }
    }

    private void Obey(string line, SourcePosition position)
    {
        foreach (var directive in Directive.Split(line))
        {
            if (directive.Name == "INCLUDE")
            {
                Include(directive.Text, position);
            }
            else
            {
                Settings = directive.ApplyTo(Settings, position, diagnostics);
            }
        }
    }

    private void Include(string name, SourcePosition position)
    {
        if (++depth > FortranLimits.IncludeDepth)
        {
            throw diagnostics.Fatal(position, $"includes nest more than {FortranLimits.IncludeDepth} deep");
        }

        request.Cancellation.ThrowIfCancellationRequested();
        var includer = position.Source ?? request.Source;
        if (!included.TryGetValue((name, includer.Name), out var source))
        {
            included[(name, includer.Name)] = source = request.Includes?.Resolve(name, isSystem: false, includer);
        }

        Read(source ?? throw diagnostics.Fatal(position, $"cannot find the include file {name}"));
        depth--;
    }
}
