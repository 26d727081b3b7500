using Mpex.Compilers.Common;
using Mpex.Compilers.Fortran.Model;
using Mpex.Compilers.Fortran.Source;

namespace Mpex.Compilers.Fortran.Parsing;

/// <summary>
/// The first pass over a program unit. It reads the heading, the entries and the specifications, and sets the other
/// statements aside until every name is known.
/// </summary>
internal sealed class UnitParser(List<SourceStatement> statements, CompileRequest request, Diagnostics diagnostics)
{
    private readonly ProgramUnit unit = new(statements[0].Settings, request, diagnostics);

    public static bool IsEnd(SourceStatement statement) =>
        statement.Text == "END"
        || (new Cursor(statement) is { IsAtAssignment: false } cursor
            && cursor.TakeAny("ENDPROGRAM", "ENDSUBROUTINE", "ENDFUNCTION", "ENDBLOCKDATA") is not null);

    public static IEnumerable<List<SourceStatement>> Split(List<SourceStatement> all, Diagnostics diagnostics)
    {
        if (all.Count == 0 && !diagnostics.HasErrors)
        {
            diagnostics.Error(default, "the source has no statements");
        }

        for (int start = 0, end; start < all.Count; start = end + 1)
        {
            end = all.FindIndex(start, IsEnd);
            if (end < 0)
            {
                diagnostics.Error(all[^1].Positions[^1], "the program unit has no END statement");
                yield break;
            }

            yield return all[start..(end + 1)];
        }
    }

    public ProgramUnit Parse()
    {
        var specifications = new SpecificationParser(unit);
        bool hasHeading = true;
        unit.Attempt(() => hasHeading = TryParseHeading(new Cursor(statements[0])));
        if (unit.Entries.Count == 0)
        {
            unit.Entries.Add(new EntryPoint(unit.Kind == UnitKind.BlockData ? "DATA__" : "MAIN__", [], statements[0]));
        }

        bool hasExecuted = false;
        foreach (var statement in statements.Skip(hasHeading ? 1 : 0))
        {
            unit.Attempt(() => hasExecuted |= Sort(new Cursor(statement), specifications, hasExecuted));
        }

        specifications.Finish();
        foreach (var entry in unit.Entries.Where(entry => entry.Result is { } result && result.Name != entry.Name))
        {
            // With RESULT, the function's own name is for calling itself.
            unit.Find(entry.Name, entry.Statement.Position).DeclaredType = unit.TypeOf(entry.Result!);
        }

        return unit;
    }

    /// <summary>Returns whether the statement is executable.</summary>
    private bool Sort(Cursor cursor, SpecificationParser specifications, bool hasExecuted)
    {
        var statement = cursor.Statement;
        if (!cursor.IsAtAssignment)
        {
            switch (cursor.TakeAny("FORMAT(", "DATA", "ENTRY"))
            {
                case "FORMAT(":
                    cursor.Index--;
                    AddFormat(cursor);
                    return false;
                case "DATA":
                    unit.DataStatements.Add(cursor);
                    return false;
                case "ENTRY":
                    ParseEntry(unit.Kind is UnitKind.Subroutine or UnitKind.Function
                        ? cursor
                        : throw new SourceErrorException(
                            statement.Position,
                            "ENTRY belongs in a subroutine or function"));
                    unit.Body.Add(statement);
                    return false;
                case null when cursor.TakeAny("SUBROUTINE", "FUNCTION", "PROGRAM", "BLOCKDATA") is not null:
                    throw new SourceErrorException(
                        statement.Position,
                        "a program unit begins here, but the one before has no END");
                case null when specifications.TryParse(cursor):
                    return hasExecuted
                        ? throw new SourceErrorException(
                            statement.Position,
                            "declarations come before executable statements")
                        : false;
            }
        }

        unit.Body.Add(statement);
        return true;
    }

    private void AddFormat(Cursor cursor)
    {
        int label = cursor.Statement.Label ?? throw cursor.Error("a FORMAT statement needs a label");
        if (!unit.Formats.TryAdd(label, cursor.Rest.ToString()))
        {
            throw new SourceErrorException(cursor.Statement.Position, $"the label {label} is used twice");
        }

        FormatChecker.Check(cursor);
    }

    // "PROGRAM" name | "SUBROUTINE" entry | [ type ] "FUNCTION" entry | "BLOCKDATA" [ name ]
    private bool TryParseHeading(Cursor cursor)
    {
        if (cursor.IsAtAssignment)
        {
            return false;
        }

        cursor.TryTake("RECURSIVE");
        string? keyword = cursor.TakeAny("PROGRAM", "SUBROUTINE", "BLOCKDATA");
        if (keyword is not null)
        {
            unit.Kind = Enum.Parse<UnitKind>(keyword, ignoreCase: true);
            if (unit.Kind != UnitKind.BlockData || !cursor.IsAtEnd)
            {
                ParseEntry(cursor);
            }

            return true;
        }

        // REAL FUNCTIONAL(10) declares an array, and its parenthesis holds a number.
        if (!cursor.Rest.Contains("FUNCTION", StringComparison.Ordinal))
        {
            return false;
        }

        var type = new TypeStatement(unit, cursor).TryParseType();
        cursor.TryTake("RECURSIVE");
        int open = cursor.Find("(", cursor.Index);
        if (!cursor.TryTake("FUNCTION") || cursor.At(open) != '(' || char.IsAsciiDigit(cursor.At(open + 1)))
        {
            return false;
        }

        unit.Kind = UnitKind.Function;
        ParseEntry(cursor);
        unit.Entries[0].Result!.DeclaredType = type;
        return true;
    }

    // entry: name [ "(" [ ( name | "*" ) { "," ( name | "*" ) } ] ")" ] [ "RESULT(" name ")" ]
    private void ParseEntry(Cursor cursor)
    {
        var position = cursor.Position;
        string name = cursor.TakeName();
        var parameters = cursor.IsAtEnd
            ? []
            : cursor.TakeParenthesized(() => cursor.TryTake("*") ? null : unit.TakeEntity(cursor));
        var result = unit.Kind == UnitKind.Function ? ParseResult(cursor, name, position) : null;
        cursor.ExpectEnd();
        var named = parameters.OfType<Entity>().ToList();
        named.ForEach(parameter => parameter.IsDummy = true);
        unit.Entries.Add(new EntryPoint(name, parameters, cursor.Statement) { Result = result });
        string? fault = unit.Kind switch
        {
            _ when unit.Entries.Count > FortranLimits.Entries =>
                $"the subprogram has more than {FortranLimits.Entries} entries",
            UnitKind.Program or UnitKind.BlockData when parameters.Count > 0 => "parameters are not supported here",
            UnitKind.Function when named.Count < parameters.Count => "a function cannot have alternate returns",
            _ when named.Distinct().Count() < named.Count || named.Exists(each => each.IsResult) =>
                "a name appears twice",
            _ => null,
        };
        if (fault is not null)
        {
            throw new SourceErrorException(position, fault);
        }
    }

    private Entity ParseResult(Cursor cursor, string function, SourcePosition position)
    {
        var result = !cursor.TryTake("RESULT") ? unit.Find(function, position)
            : cursor.TakeParenthesized(() => unit.TakeEntity(cursor)) is [var named] ? named
            : throw cursor.Error("RESULT takes one name");
        result.IsResult = true;
        return result;
    }
}
