using Mpex.Compilers.Ir;
using Mpex.Compilers.Pascal.Model;
using Mpex.Compilers.Pascal.Statements;
using Mpex.Compilers.Pascal.Tree;

namespace Mpex.Compilers.Pascal.Lowering;

/// <summary>Calls of declared routines, and of routines that are parameters.</summary>
internal static class Calls
{
    public static Operand CallFunction(this Body body, Call call) =>
        body.Invoke(call) ?? throw call.Error($"'{call.Routine.Text}' is a procedure and gives no value");

    public static void CallProcedure(this Body body, Call call)
    {
        if (body.Invoke(call) is not null && body.Scope.Find(call.Routine) is not IntrinsicName)
        {
            throw call.Error($"'{call.Routine.Text}' is a function: its value must be used");
        }
    }

    /// <summary>
    /// The arguments of a call that takes from <paramref name="least"/> to <paramref name="most"/> plain ones.
    /// </summary>
    public static List<Expression> Values(this Call call, int least, int? most = null)
    {
        int count = call.Arguments.Count;
        if (count < least || count > (most ?? least))
        {
            string wanted = most is null ? $"{least}" : count < least ? $"at least {least}" : $"at most {most}";
            throw call.Error($"the number of arguments of '{call.Routine.Text}' must be {wanted}, not {count}");
        }

        return call.Arguments.ConvertAll(
            argument => Plain(argument) ?? throw call.Error("only an intrinsic's arguments can be omitted"));
    }

    /// <summary>An argument that has no width; null if it is omitted.</summary>
    public static Expression? Plain(ActualParameter argument) =>
        argument.Width is null ? argument.Value : throw argument.Width.Error("only WRITE and its kin take a width");

    private static Operand? Invoke(this Body body, Call call)
    {
        var b = body.Builder;
        switch (body.Scope.Find(call.Routine))
        {
            case Routine routine:
                var arguments = body.PassAll(call, routine.Signature, routine.Language);
                var options = new CallOptions { StaticLink = body.StaticLinkFor(routine) };
                return ResultOf(
                    routine.Signature,
                    b.Call(body.SymbolOf(routine), routine.Signature.PassedResult, arguments, options));
            case Variable { Type: RoutineType { Signature: var signature } } parameter:
                var passed = body.PassAll(call, signature, null);
                var pair = body.PlaceOf(parameter).Address;
                var link = new CallOptions { StaticLink = b.Load(IrType.I32, pair, offset: 4) };
                return ResultOf(
                    signature,
                    b.CallIndirect(b.Load(IrType.I32, pair), signature.PassedResult, passed, link));
            case IntrinsicName intrinsic:
                return body.CallIntrinsic(intrinsic, call);
            case Predeclared { Name: not ("input" or "output") } predeclared:
                return body.CallPredeclared(predeclared.Name, call);
            case TypeName { Type: var type } when call.Arguments.Count == 1:
                return body.Coerce(call.Values(1)[0], type);
            default:
                throw call.Error($"'{call.Routine.Text}' is not a procedure or function");
        }
    }

    private static Operand? ResultOf(Signature signature, Value value) => signature.Result switch
    {
        null => null,
        { IsScalar: true } type => new Computed(type, value),
        var type => new Place(type, value) { IsVariable = false },
    };

    // HP's type coercion: an ordinal as another ordinal type, or a variable as another type that fits in it.
    private static Operand Coerce(this Body body, Expression given, PascalType type) => body.Evaluate(given) switch
    {
        { Type: OrdinalType from } value when type is OrdinalType to => new Computed(
            type,
            body.Convert(
                new Computed(new OrdinalType(to.Host, from.Low, from.High, IrType.I32), body.ValueOf(value)),
                type,
                given)),
        var value when type.IsWhole() && value.Type.IsWhole() => new Computed(type, body.Convert(value, type, given)),
        { Type: PointerType } pointer when type is PointerType => new Computed(type, body.ValueOf(pointer)),
        Place { Bits: null } place when type.Size <= place.Type.Size && type.Alignment <= place.Type.Alignment
            && type != StandardTypes.AnyString =>
            place with { Type = type, Entire = null },
        var value => throw given.Error($"{value.Type} cannot be coerced to {type}"),
    };

    private static Symbol SymbolOf(this Body body, Routine routine)
    {
        var symbol = body.Builder.Module.Code(routine.LinkName);
        if (!symbol.IsDefined && symbol.Check is null)
        {
            symbol.Check = Signatures.Of(routine, body.Settings.ActualCheckLevel);
        }

        return symbol;
    }

    private static Value? StaticLinkFor(this Body body, Routine routine) =>
        routine is { Parent: { } parent, IsExternal: false } ? body.FrameOf(parent) : null;

    private static Argument[] PassAll(this Body body, Call call, Signature signature, string? language)
    {
        var (words, lengths) = (new List<Argument>(), new List<Argument>());
        foreach (var (formal, actual) in signature.Parameters.Zip(call.Values(signature.Parameters.Count)))
        {
            if (language is "ftn77" or "cobol" && !formal.IsIndirect && formal.Type is not RoutineType)
            {
                var copy = body.Temporary(formal.Type);
                body.Assign(copy, body.Evaluate(actual), actual);
                words.Add(copy.Address);
            }
            else
            {
                // The other languages know nothing of static links, bounds and limits.
                var all = body.Pass(formal, actual);
                words.AddRange(language is null ? all : all.Take(1));
            }

            if (language == "ftn77" && formal.Type.HoldsText() && formal.Type.Size > 0 && formal.Type is not StringType)
            {
                lengths.Add(body.Builder.Int(formal.Type.Size));
            }
        }

        return [.. words, .. lengths];
    }

    /// <summary>The argument, then its hidden companions.</summary>
    private static List<Argument> Pass(this Body body, Variable formal, Expression actual)
    {
        if (formal.Type is RoutineType routineType)
        {
            return body.PassRoutine(routineType, actual);
        }

        if (!formal.IsIndirect)
        {
            return [new Argument(body.Convert(body.Evaluate(actual), formal.Type, actual), formal.Type.Passed)];
        }

        var place = formal.Passing == Passing.Value ? body.AsArray(body.Evaluate(actual)) : body.Addressable(actual);
        bool isGeneric = formal.Type is ArrayType { Bounds: not null } or StringType { Limit: not null };
        if ((formal.Passing != Passing.AnyVar || isGeneric) && !TypeRules.Conforms(place.Type, formal.Type))
        {
            throw actual.Mismatch(formal.Type, place.Type);
        }

        List<Argument> words = [place.Address];
        for (var (given, wanted) = (place.Type, formal.Type); wanted is ArrayType { Bounds: not null } open;)
        {
            var (low, high) = body.BoundsOf((ArrayType)given);
            words.AddRange([low, high]);
            (given, wanted) = (((ArrayType)given).Element, open.Element);
        }

        return formal.Type is StringType { Limit: not null } ? [.. words, body.LimitOf((StringType)place.Type)] : words;
    }

    private static Place AsArray(this Body body, Operand operand)
    {
        if (operand is not Constant { Bytes.Length: > 0 and var length }
            || operand.Type is not (OrdinalType or StringType { MaxLength: 0 }))
        {
            return body.InMemory(operand);
        }

        var index = new OrdinalType(StandardTypes.Integer, 1, length, IrType.I32);
        return new Place(
            new ArrayType(index, StandardTypes.Char, isPacked: true, length),
            body.CharactersOf(operand).Address);
    }

    private static List<Argument> PassRoutine(this Body body, RoutineType formal, Expression actual)
    {
        var b = body.Builder;
        switch (actual is Name name ? body.Scope.Find(name) : null)
        {
            case Routine routine when TypeRules.AreCongruent(routine.Signature, formal.Signature):
                return [b.AddressOf(body.SymbolOf(routine)), body.StaticLinkFor(routine) ?? b.Int(0)];
            case Variable parameter when TypeRules.Conforms(parameter.Type, formal):
                var pair = body.PlaceOf(parameter).Address;
                return [b.Load(IrType.I32, pair), b.Load(IrType.I32, pair, offset: 4)];
            default:
                throw actual.Error(
                    $"expected {formal} of your own with the same parameters and result as the formal one");
        }
    }
}
