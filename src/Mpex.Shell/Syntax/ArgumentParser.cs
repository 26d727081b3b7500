// Matches a command line to its declaration.
//
//   line  = item { delimiter item }          delimiter = "," | ";" | blanks
//   item  = KEYWORD "=" value | FLAG | value | nothing
//
// A bare value takes the next position, and an empty item skips one. After a semicolon a bare word is
// a flag if it names one. Elsewhere a position comes first, so that "PURGE TEMP" purges the file TEMP.
using Mpex.Shell.Messages;

namespace Mpex.Shell.Syntax;

internal sealed class ArgumentParser(CommandSyntax syntax, string line, int start)
{
    private const string ValueDelimiters = ",;" + Scanning.Blanks;

    private readonly Dictionary<string, Argument> given = [];
    private readonly IReadOnlyList<Parameter> parameters = syntax.Parameters;
    private int position = start;

    /// <summary>The index of the parameter from which the next free position is sought.</summary>
    private int nextPosition;

    public Arguments Parse()
    {
        if (parameters is [{ Shape: ValueShape.Text } text])
        {
            // One blank separates the name from the text; further ones belong to it, as ECHO needs.
            position += position < line.Length && Scanning.IsBlank(line[position]) ? 1 : 0;
            given[text.Name] = new Argument(line[position..], position);
        }
        else
        {
            ReadItems();
        }

        var arguments = new Arguments(syntax, line, given);
        foreach (var parameter in parameters)
        {
            if (parameter.WhenMissing is { } message && arguments.Text(parameter.Name) is null)
            {
                throw new CommandException(message()).At(line.TrimEnd().Length);
            }

            if (parameter.IsRequired)
            {
                arguments.Required(parameter.Name);
            }
        }

        return arguments;
    }

    private void ReadItems()
    {
        bool afterSemicolon = false;
        for (SkipBlanks(); position < line.Length; SkipBlanks())
        {
            if (line[position] == ',')
            {
                TakePosition();
            }
            else if (line[position] != ';')
            {
                ReadItem(afterSemicolon);
                SkipBlanks();
            }

            if (position < line.Length && line[position] is ',' or ';')
            {
                afterSemicolon = line[position++] == ';';
            }
        }
    }

    private void ReadItem(bool afterSemicolon)
    {
        int itemStart = position;
        int wordEnd = Scanning.SkipWhile(line, position, c => char.IsAsciiLetterOrDigit(c) || c == '_');
        int next = Scanning.SkipBlanks(line, wordEnd);
        string word = line[position..wordEnd];
        var named = parameters.FirstOrDefault(parameter => parameter.IsNamed(word));
        var free = PeekPosition();
        bool isOpeningClause = !afterSemicolon && nextPosition == 0 && free is { Shape: ValueShape.Clause };
        bool standsAlone = wordEnd == line.Length || ValueDelimiters.Contains(line[wordEnd]);

        if (word.Length > 0 && next < line.Length && line[next] == '=' && !isOpeningClause)
        {
            position = next + 1;
            ReadKeywordValue(named ?? throw Fault(SyntaxFault.UnknownKeyword, word, itemStart), itemStart);
        }
        else if (named is { Shape: ValueShape.Flag } && standsAlone
            && (afterSemicolon || free is null || free == named))
        {
            position = wordEnd;
            nextPosition = free == named ? IndexOf(named) + 1 : nextPosition;
            given[named.Name] = new Argument(word, itemStart);
        }
        else if (afterSemicolon)
        {
            ReadAfterSemicolon(standsAlone ? named : null);
        }
        else if (TakePosition() is { Shape: not ValueShape.Flag } positional)
        {
            Store(positional, ReadValue(positional, byKeyword: false), itemStart);
        }
        else
        {
            throw Fault(SyntaxFault.TooManyParameters, ReadUpTo(ValueDelimiters).Raw, itemStart);
        }
    }

    private void ReadKeywordValue(Parameter parameter, int itemStart)
    {
        if (parameter.Shape == ValueShape.Flag)
        {
            throw Fault(SyntaxFault.UnexpectedValue, parameter.Name, position - 1);
        }

        Store(parameter, ReadValue(parameter, byKeyword: true), itemStart);
        nextPosition = parameter.IsPositional ? IndexOf(parameter) + 1 : parameters.Count;
    }

    private void ReadAfterSemicolon(Parameter? named)
    {
        var value = ReadUpTo(ValueDelimiters);
        if (named is { MayStandAlone: true })
        {
            Store(named, value with { Raw = "" }, value.Column);
            return;
        }

        if (parameters.FirstOrDefault(each => each.FollowsSemicolon && !given.ContainsKey(each.Name)) is { } trailing)
        {
            given[trailing.Name] = value;
            return;
        }

        throw named is null
            ? Fault(SyntaxFault.UnknownKeyword, value.Raw, value.Column)
            : Fault(SyntaxFault.MissingValue, named.Name, position);
    }

    private Argument ReadValue(Parameter parameter, bool byKeyword)
    {
        SkipBlanks();
        switch (parameter.Shape)
        {
            case ValueShape.Text:
                var rest = Argument.Between(line, position, line.Length);
                position = line.Length;
                return rest;
            case ValueShape.Clause:
            case ValueShape.List when byKeyword:
                return ReadUpTo(";");
            default:
                return ReadUpTo(ValueDelimiters);
        }
    }

    private Argument ReadUpTo(string delimiters)
    {
        int from = position;
        position = Scanning.FindDelimiter(line, position, delimiters);
        return Argument.Between(line, from, position);
    }

    private void Store(Parameter parameter, Argument value, int column)
    {
        if (!given.TryAdd(parameter.Name, value))
        {
            throw Fault(SyntaxFault.RepeatedParameter, parameter.Name, column);
        }
    }

    private Parameter? PeekPosition() =>
        parameters.Skip(nextPosition).FirstOrDefault(parameter => parameter.IsPositional);

    private Parameter? TakePosition()
    {
        var parameter = PeekPosition();
        nextPosition = parameter is null ? parameters.Count : IndexOf(parameter) + 1;
        return parameter;
    }

    private int IndexOf(Parameter parameter) =>
        parameters.TakeWhile(other => !ReferenceEquals(other, parameter)).Count();

    private void SkipBlanks() => position = Scanning.SkipBlanks(line, position);

    private static SyntaxException Fault(SyntaxFault fault, string word, int column) =>
        new(fault, word) { Column = column };
}
