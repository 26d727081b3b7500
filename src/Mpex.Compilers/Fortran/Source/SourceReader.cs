using Mpex.Compilers.Common;

namespace Mpex.Compilers.Fortran.Source;

/// <summary>
/// Reads lines in fixed form: a label in columns 1 to 5, a continuation mark in 6, the statement in 7 to 72.
/// It obeys $ directives and INCLUDE lines as it goes.
/// </summary>
internal sealed class SourceReader(CompileRequest request, Diagnostics diagnostics)
{
    private const int LabelWidth = 5;
    private const int FieldStart = 6;
    private const int FieldWidth = Cards.Margin - FieldStart;

    private readonly List<SourceStatement> statements = [];
    private readonly IncludedFiles includes = new(request);
    private StatementBuilder? pending;
    private int depth;
    private int lineCount;

    public Settings Settings { get; private set; } = new();

    public List<SourceStatement> ReadAll()
    {
        string options = request.Options.Trim().TrimStart('$');
        Obey(request.TargetIsLibrary ? $"RLFILE,{options}" : options, default);
        Read(request.Source);
        return statements;
    }

    private void Read(SourceText source)
    {
        var cards = new Cards(source);
        for (int number = 1; number <= source.LineCount; number++)
        {
            var position = new SourcePosition(source, number, 1);
            string line = cards.Line(number);
            if (++lineCount > FortranLimits.Lines)
            {
                throw diagnostics.Fatal(
                    position,
                    $"the source and its includes have more than {FortranLimits.Lines} lines");
            }

            if (line.StartsWith('$'))
            {
                FinishStatement();
                var (card, beyond) = Cards.Cut(line, Cards.Margin);
                Obey((Cards.IsChangeMark(card, beyond) ? card : line)[1..], position);
            }
            else if (!IsComment(line))
            {
                ReadLine(line, position);
            }
        }

        FinishStatement();
    }

    // A D in column 1 marks a debugging line, which is left out. With more letters it is a statement out of place.
    private static bool IsComment(string line) => line switch
    {
        ['C' or 'c' or '*', ..] => true,
        ['D' or 'd', ..] => !line.Skip(1).Take(LabelWidth - 1).TakeWhile(c => c != '\t').Any(char.IsLetter),
        _ => line.TrimStart() is var text && (text == "" || (text[0] == '!' && line.IndexOf('!') != LabelWidth)),
    };

    private void ReadLine(string line, SourcePosition position)
    {
        // A tab ends the label field, and a digit after it marks a continuation.
        line = line.PadRight(FieldStart + 1);
        int tab = line.AsSpan(0, FieldStart).IndexOf('\t');
        bool continues = tab < 0
            ? line[LabelWidth] != '0' && !char.IsWhiteSpace(line[LabelWidth])
            : line[tab + 1] is >= '1' and <= '9';
        int start = tab < 0 ? FieldStart : tab + (continues ? 2 : 1);
        string label = string.Concat(line[..(tab < 0 ? LabelWidth : tab)].Where(c => !char.IsWhiteSpace(c)));
        if (!label.All(char.IsAsciiDigit))
        {
            FinishStatement();
            diagnostics.Error(position, "columns 1 to 5 can hold only a label; a statement starts in column 7");
            return;
        }

        var (field, rest) = Cards.Cut(line[start..], FieldWidth);
        var first = position with { Column = start + 1 };
        bool isBlank = !continues && label == "" && string.IsNullOrWhiteSpace(field);
        if (!continues && !isBlank)
        {
            FinishStatement();
            pending = new StatementBuilder(label == "" ? null : int.Parse(label), position, Settings, diagnostics);
        }
        else if (continues && label != "")
        {
            diagnostics.Error(position, "column 6 marks a continuation, which cannot have a label");
        }

        bool endsInComment = !isBlank && Add(field, first);
        if (!endsInComment && rest.TrimStart() is [not '!', ..] && !Cards.IsChangeMark(field, rest))
        {
            Cards.WarnOfCut(diagnostics, first with { Column = first.Column + field.Length }, rest);
        }
    }

    /// <summary>Returns whether a comment has begun in the field.</summary>
    private bool Add(string field, SourcePosition first)
    {
        if (pending is null)
        {
            var mark = first with { Column = first.Column - 1 };
            diagnostics.Error(mark, "column 6 marks a continuation, but no statement comes before");
            return false;
        }

        return pending.LineCount <= FortranLimits.ContinuationLines
            ? pending.Add(field, first)
            : throw diagnostics.Fatal(
                first,
                $"the statement has more than {FortranLimits.ContinuationLines} continuation lines");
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

    // line: [ "CONTROL" | "OPTION" ] option { ( "," | ";" ) option } [ "!" comment ]
    private void Obey(string line, SourcePosition position)
    {
        foreach (var listed in CompilerOption.Split(line, ",;", position))
        {
            var option = listed.Name is "CONTROL" or "OPTION" ? CompilerOption.Parse(listed.Operand, position) : listed;
            if (option.Name == "INCLUDE")
            {
                Include(option.Text, position);
            }
            else if (option is not { Name: "", Operand: "" })
            {
                diagnostics.Attempt(() => Settings = Settings.With(option, diagnostics));
            }
        }
    }

    private void Include(string name, SourcePosition position)
    {
        Read(includes.Open(name, position, ++depth));
        depth--;
    }
}
