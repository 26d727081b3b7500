using Mpex.Compilers.Common;
using Mpex.Compilers.Fortran.Model;
using Mpex.Compilers.Fortran.Source;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Fortran.Parsing;

/// <summary>Reads a call from its argument list on, and decides what kind of procedure the name is.</summary>
internal sealed class CallParser(ProgramUnit unit, Cursor cursor)
{
    private readonly ExpressionParser expressions = new(unit, cursor);

    public Expression ParseFunction(Entity entity, SourcePosition position)
    {
        if (entity is { Role: Role.Undecided, IsResult: false })
        {
            bool isOwn = entity.IsDummy
                || (unit.Neighbours.Contains(entity.Name) && IntrinsicFunction.FindExtension(entity.Name) is not null);
            entity.Role = !isOwn && IntrinsicFunction.Find(entity.Name) is not null ? Role.Intrinsic : Role.External;
        }

        return entity switch
        {
            { Role: Role.Intrinsic } => IntrinsicFunction.Find(entity.Name)!.Apply(
                entity.Name,
                cursor.TakeParenthesized(expressions.Parse),
                position),
            { Role: Role.SystemIntrinsic } => ParseSystemCall(entity, position) is { Type.Kind: not TypeKind.None } call
                ? call
                : throw new SourceErrorException(position, $"the intrinsic {entity.Name} returns nothing; CALL it"),
            { Role: Role.StatementFunction } => ParseStatementFunctionCall(entity, position),
            { Role: Role.External } or { IsResult: true } when unit.TypeOf(entity).Size != FortranType.UnknownLength =>
                new ProcedureCall(entity, ParseActuals(entity, takesLabels: false), unit.TypeOf(entity), position),
            { Role: Role.External } =>
                throw new SourceErrorException(position, $"the function {entity.Name} needs a length here"),
            _ => throw new SourceErrorException(position, $"{entity.Name} is a variable, not an array or a function"),
        };
    }

    // "CALL" name [ "(" [ argument { "," argument } ] ")" ]
    public Expression ParseSubroutine()
    {
        var position = cursor.Position;
        var entity = unit.TakeEntity(cursor);
        if (entity is { Role: Role.Undecided, IsDummy: false } && !unit.Neighbours.Contains(entity.Name)
            && entity.Name is "EXIT" or "FLUSH" or "SRAND" or "RANDOM_SEED" or "RANDOM_NUMBER" or "CPU_TIME")
        {
            return ParseIntrinsicSubroutine(entity.Name, position);
        }

        entity.Role = entity is { Role: Role.Undecided, IsResult: false } ? Role.External : entity.Role;
        return entity.Role switch
        {
            Role.SystemIntrinsic => ParseSystemCall(entity, position),
            Role.External => new ProcedureCall(
                entity,
                cursor.IsAtEnd ? [] : ParseActuals(entity, takesLabels: true),
                FortranType.None,
                position),
            _ => throw new SourceErrorException(position, $"{entity.Name} is not a subroutine"),
        };
    }

    private IntrinsicCall ParseIntrinsicSubroutine(string name, SourcePosition position)
    {
        bool setsReal = name is "RANDOM_NUMBER" or "CPU_TIME";
        var arguments = cursor.IsAtEnd
            ? []
            : cursor.TakeParenthesized(() => setsReal ? expressions.ParsePlace() : expressions.ParseInteger());
        return (setsReal ? arguments is [{ Type.Kind: TypeKind.Real }] : arguments.Count <= 1)
            ? new IntrinsicCall(name, arguments, FortranType.None, position)
            : throw new SourceErrorException(position, $"{name} takes {(setsReal ? "a REAL variable" : "an integer")}");
    }

    private List<Actual> ParseActuals(Entity procedure, bool takesLabels)
    {
        var modes = cursor.Statement.Settings.Aliases.GetValueOrDefault(procedure.Name)?.Arguments ?? [];
        int index = 0;
        return cursor.TakeParenthesized(() => ParseActual(modes.ElementAtOrDefault(index++), takesLabels));
    }

    // argument: expression | array | procedure | "*" label | ( "%VAL" | "%REF" ) "(" expression ")"
    private Actual ParseActual(Passing passing, bool takesLabels)
    {
        var position = cursor.Position;
        if (takesLabels && cursor.TakeAny("*", "&") is not null)
        {
            return new Actual(new LabelArgument(cursor.TakeInteger("a label"), position), Passing.Standard);
        }

        string? mode = cursor.TakeAny("%VAL(", "%REF(");
        passing = mode is null ? passing : mode == "%VAL(" ? Passing.Value : Passing.Reference;
        var value = passing == Passing.Value ? expressions.Parse() : expressions.ParseAny();
        if (mode is not null)
        {
            cursor.Expect(")");
        }

        string? fault = value switch
        {
            ProcedureName { Procedure: { Role: not Role.External } procedure }
                when IntrinsicFunction.Find(procedure.Name) is not { CanBePassed: true }
                || procedure.Role != Role.Intrinsic => $"{procedure.Name} cannot be passed as an argument",
            { Type.IsComplex: true } or { Type: { IsCharacter: true, Size: not 1 } } when passing == Passing.Value =>
                $"this {value.Type} argument cannot be passed by value",
            _ => null,
        };
        return fault is null ? new Actual(value, passing) : throw new SourceErrorException(position, fault);
    }

    private StatementFunctionCall ParseStatementFunctionCall(Entity function, SourcePosition position)
    {
        var arguments = cursor.TakeParenthesized(expressions.Parse);
        if (arguments.Count != function.Parameters.Count)
        {
            throw new SourceErrorException(
                position,
                $"{function.Name} takes {function.Parameters.Count} argument(s), not {arguments.Count}");
        }

        var converted = arguments.Zip(function.Parameters, (argument, parameter) =>
            Operators.Assign(argument, unit.TypeOf(parameter)));
        return new StatementFunctionCall(function, [.. converted], unit.TypeOf(function), position);
    }

    private SystemCall ParseSystemCall(Entity entity, SourcePosition position)
    {
        var intrinsic = unit.Request.FindIntrinsic(entity.Name)!;
        var arguments = cursor.Current == '('
            ? cursor.TakeParenthesized(() => cursor.Current is ',' or ')' ? null : expressions.ParseAny())
            : [];
        if (IntrinsicCalls.Problem(intrinsic, arguments.ConvertAll(argument => argument is not null)) is { } problem)
        {
            throw new SourceErrorException(position, problem);
        }

        var converted =
            arguments.Select((argument, i) => argument is null ? null : Convert(argument, intrinsic.ParameterAt(i)!));
        return new SystemCall(intrinsic, [.. converted], TypeOf(intrinsic.Result), position);
    }

    private Expression Convert(Expression argument, IntrinsicParameter parameter)
    {
        var type = TypeOf(parameter.Type);
        if (parameter.Passing == IntrinsicPassing.Value)
        {
            return argument.Type.Kind == TypeKind.Logical
                ? argument
                : Operators.Assign(argument, type.Kind == TypeKind.Real ? type : FortranType.Integer);
        }

        if (type.IsNumeric && argument.Type.IsNumeric && argument is not Reference)
        {
            return Operators.Convert(argument, type);
        }

        if (type.IsNumeric && argument.Type.IsNumeric && argument.Type.Size != type.Size)
        {
            unit.Diagnostics.Warning(
                argument.Position,
                $"the parameter '{parameter.Name}' is {type}, not {argument.Type}");
        }

        return argument;
    }

    private static FortranType TypeOf(IntrinsicType type) => type switch
    {
        IntrinsicType.Int16 or IntrinsicType.UInt16 => FortranType.Integer with { Size = 2 },
        IntrinsicType.Int32 or IntrinsicType.UInt32 => FortranType.Integer,
        IntrinsicType.Real32 => FortranType.Real,
        IntrinsicType.Real64 => FortranType.Double,
        _ => FortranType.None,
    };
}
