using Mpex.Compilers.Common;
using Mpex.Compilers.Fortran.Model;
using Mpex.Compilers.Fortran.Source;

namespace Mpex.Compilers.Fortran.Parsing;

/// <summary>Reads what looks like an assignment to an element of an array that was never declared.</summary>
internal static class StatementFunctions
{
    public static bool TryDefine(ProgramUnit unit, Cursor cursor)
    {
        var ahead = cursor.Copy();
        var entity = unit.TakeEntity(ahead);
        bool isDefinition = entity is { Role: Role.Undecided, IsDummy: false, IsResult: false }
            && ahead.Current == '('
            && ahead.At(ahead.Find(":)", ahead.Index + 1)) == ')';
        if (isDefinition)
        {
            cursor.Index = ahead.Index;
            Define(unit, entity, cursor);
        }

        return isDefinition;
    }

    // name "(" [ name { "," name } ] ")" "=" expression
    private static void Define(ProgramUnit unit, Entity function, Cursor cursor)
    {
        var parameters = cursor.TakeParenthesized(() =>
        {
            var position = cursor.Position;
            string name = cursor.IsAtName ? cursor.TakeName() : throw cursor.Error($"{function.Name} is not an array");
            var type = unit.Names.GetValueOrDefault(name)?.DeclaredType;
            return new Entity(name, position) { Role = Role.Variable, DeclaredType = type };
        });
        cursor.Expect("=");
        if (parameters.Append(function).FirstOrDefault(each => unit.TypeOf(each).Size < 0) is { } unsized)
        {
            throw new SourceErrorException(
                unsized.Position,
                $"{unsized.Name} cannot have the length (*) in a statement function");
        }

        unit.WithNames(parameters, () =>
            function.Value = new ExpressionParser(unit, cursor).Parse(unit.TypeOf(function)));
        function.Parameters = parameters;
        function.Role = function.Role == Role.Undecided
            ? Role.StatementFunction
            : throw new SourceErrorException(
                cursor.Statement.Position,
                $"{function.Name} is not an array, and a statement function cannot use itself");
    }
}
