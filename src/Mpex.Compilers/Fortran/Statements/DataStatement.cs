using Mpex.Compilers.Common;
using Mpex.Compilers.Fortran.Lowering;
using Mpex.Compilers.Fortran.Model;
using Mpex.Compilers.Fortran.Parsing;
using Mpex.Compilers.Fortran.Source;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Fortran.Statements;

/// <summary>Reads DATA statements and writes their values into static storage.</summary>
internal sealed class DataStatement(ProgramUnit unit, StaticStorage storage)
{
    private long bytesGiven;
    private int turns;

    // places "/" values "/" { [ "," ] places "/" values "/" }
    public void Compile(Cursor cursor)
    {
        do
        {
            var places = new List<Run>();
            do
            {
                ParsePlaces(cursor, places);
            }
            while (cursor.TryTake(","));
            cursor.Expect("/");
            var values = cursor.TakeList(() => ParseValue(cursor));
            Pair(places, values, cursor.Position);
            cursor.Expect("/");
            cursor.TryTake(",");
        }
        while (!cursor.IsAtEnd);
    }

    // name "=" ( expression | "(/" values "/)" | "[" values "]" ), in a declaration
    public void Initialize(Cursor cursor)
    {
        var places = new List<Run>();
        ParsePlaces(cursor, places);
        cursor.Expect("=");
        if (cursor.TakeAny("(/", "[") is { } opening)
        {
            Pair(places, cursor.TakeList(() => (1, ParseConstant(cursor))), cursor.Position);
            cursor.Expect(opening == "[" ? "]" : "/)");
        }
        else
        {
            Pair(places, [(places[0].Count, Known(new ExpressionParser(unit, cursor).Parse()))], cursor.Position);
        }

        cursor.ExpectEnd();
    }

    private static Expression Known(Expression value) =>
        value is Constant or Text ? value : throw new SourceErrorException(value.Position, "expected a constant");

    // place | "(" places "," name "=" constant "," constant [ "," constant ] ")"
    private void ParsePlaces(Cursor cursor, List<Run> places)
    {
        using var level = unit.Guard.Enter(cursor.Position);
        if (cursor.Current == '(')
        {
            ParseImpliedDo(cursor, places);
            return;
        }

        var place = new ExpressionParser(unit, cursor).ParsePlace();
        var (entity, offset) = StorageLayout.Locate(place);
        entity.IsSaved = true;
        int count = place is Reference { IsWholeArray: true } ? entity.Count ?? 0 : 1;
        places.Add(new Run(entity, offset, place.Type, count));
        bytesGiven += (long)count * Math.Max(place.Type.Size, 1);
        if (bytesGiven > FortranLimits.DataBytes)
        {
            throw unit.Diagnostics.Fatal(
                place.Position,
                $"DATA gives values to more than {FortranLimits.DataBytes} bytes");
        }
    }

    // The list is read once for each turn, with the loop's variable as a constant.
    private void ParseImpliedDo(Cursor cursor, List<Run> places)
    {
        var loop = ImpliedDo.Find(cursor) ?? throw cursor.Expected("a variable or an implied DO");
        int start = cursor.Index + 1;
        cursor.Index = loop.ControlStart;
        var position = cursor.Position;
        var variable = new Entity(cursor.TakeName(), position) { Role = Role.Constant };
        cursor.Expect("=");
        var limits = cursor.TakeList(new ExpressionParser(unit, cursor).ParseConstantInteger);
        cursor.Expect(")");
        int step = limits is [_, _] ? 1 : limits is [_, _, not 0 and var given]
            ? given
            : throw new SourceErrorException(position, "an implied DO takes a start, an end and a step that is not 0");
        for (long i = limits[0]; step > 0 ? i <= limits[1] : i >= limits[1]; i += step)
        {
            if (++turns > FortranLimits.DataTurns)
            {
                throw unit.Diagnostics.Fatal(
                    position,
                    $"the implied DOs of DATA take more than {FortranLimits.DataTurns} turns");
            }

            variable.Value = Operators.Integer((int)i, position);
            var list = new Cursor(cursor.Statement, start);
            unit.WithNames([variable], () => loop.ForEachItem(list, () => ParsePlaces(list, places)));
        }
    }

    // value: [ count "*" ] [ sign ] constant
    private (int Count, Expression Value) ParseValue(Cursor cursor)
    {
        var value = ParseConstant(cursor);
        if (!cursor.TryTake("*"))
        {
            return (1, value);
        }

        return value is Constant { Type.IsInteger: true, Integer: > 0 and var count }
            ? (count, ParseConstant(cursor))
            : throw new SourceErrorException(value.Position, "a repeat count is a positive integer");
    }

    private Expression ParseConstant(Cursor cursor)
    {
        string? sign = cursor.TakeAny("+", "-");
        var value = Known(new ExpressionParser(unit, cursor).ParsePrimary());
        return sign == "-" ? Operators.Negate(value, isNot: false) : value;
    }

    private void Pair(List<Run> places, List<(int Count, Expression Value)> values, SourcePosition end)
    {
        long wanted = places.Sum(run => (long)run.Count);
        long given = values.Sum(value => (long)value.Count);
        if (given != wanted)
        {
            // Filling only the start of an array is a common habit, and harmless.
            string message = $"DATA has {given} value(s) for {wanted} place(s)";
            unit.Diagnostics.Warning(end, given < wanted ? message : throw new SourceErrorException(end, message));
        }

        var elements = places.SelectMany(run => Enumerable.Range(0, run.Count), (run, i) => (Run: run, Index: i));
        foreach (var ((run, index), value) in elements.Zip(
            values.SelectMany(each => Enumerable.Repeat(each.Value, each.Count))))
        {
            Write(
                storage.DataOf(run.Entity),
                run.Entity.Offset + run.Offset + (index * run.Type.Size),
                run.Type,
                value);
        }
    }

    private static void Write(DataObject data, int offset, FortranType type, Expression value)
    {
        if (value is Text text)
        {
            data.Write(offset, Operators.Pad(text, type.Size).Bytes);
            return;
        }

        var constant = (Constant)Known(Operators.Assign(value, type));
        if (!type.Ir.IsFloat())
        {
            data.WriteInteger(offset, type.Ir, constant.Whole);
            return;
        }

        data.WriteReal(offset, type.Ir, constant.Number.Real);
        if (type.IsComplex)
        {
            data.WriteReal(offset + type.Part.Size, type.Ir, constant.Number.Imaginary);
        }
    }

    /// <summary>Elements of a variable that lie one after another.</summary>
    private sealed record Run(Entity Entity, int Offset, FortranType Type, int Count);
}
