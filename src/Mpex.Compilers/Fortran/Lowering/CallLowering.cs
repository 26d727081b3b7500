using Mpex.Compilers.Common;
using Mpex.Compilers.Fortran.Model;
using Mpex.Compilers.Fortran.Parsing;
using Mpex.Compilers.Fortran.Source;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Fortran.Lowering;

// Calls.
//
// Every argument goes by address, and the length of each string follows the last argument, by value. A CHARACTER
// function first gets the address and length of its result. A COMPLEX result comes back as a structure of two reals.
// A subroutine with alternate returns gives the number of the one to take.
internal sealed class CallLowering(
    ProgramUnit unit,
    ObjectModule module,
    ExpressionLowering expressions,
    Frame frame,
    ProcedureBuilder builder)
{
    public static PassedType ResultOf(FortranType type, bool hasAlternateReturns = false) => type.Kind switch
    {
        TypeKind.None => hasAlternateReturns ? IrType.I32 : IrType.Void,
        TypeKind.Character => IrType.Void,
        TypeKind.Complex => PassedType.Structure(type.Size, type.Alignment),
        _ => type.Ir,
    };

    /// <summary>Returns the value that lies at a place.</summary>
    public static void Return(ProcedureBuilder builder, Place result) =>
        builder.Return(
            result.Type.IsCharacter ? null : result.Type.IsComplex ? result.Address : result.Load(builder).First);

    public Operand Call(ProcedureCall call)
    {
        var text = call.Type.IsCharacter ? Place.Temporary(builder, call.Type) : null;
        List<Argument> arguments = text is null ? [] : [text.Address, text.Length!];
        var lengths = new List<Argument>();
        foreach (var (value, passing) in call.Arguments.Where(argument => argument.Value is not LabelArgument))
        {
            arguments.Add(Pass(value, passing, lengths));
        }

        arguments.AddRange(lengths);
        var type = ResultOf(call.Type, call.Arguments.Any(argument => argument.Value is LabelArgument));
        Value result;
        if (call.Procedure.IsDummy)
        {
            result = builder.CallIndirect(AddressOf(call.Procedure), type, [.. arguments]);
        }
        else
        {
            var symbol = SymbolOf(call.Procedure);
            module.NoteCall(symbol, Signatures.Actual(call, expressions.Settings.ActualCheckLevel), call.Position);
            result = builder.Call(symbol, type, [.. arguments]);
        }

        return text?.Load(builder) ?? (call.Type.IsComplex ? new Place(result, call.Type).Load(builder) : result);
    }

    public Operand Call(SystemCall call)
    {
        var arguments = call.Arguments.Select((argument, i) => argument switch
        {
            null => null,
            _ when call.Intrinsic.ParameterAt(i)!.Passing == IntrinsicPassing.Value => expressions.Scalar(argument),
            _ => Pass(argument, Passing.Reference, []),
        });
        var result = builder.CallIntrinsic(call.Intrinsic, [.. arguments]);
        return call.Type.Kind == TypeKind.None ? result : builder.Convert(result, call.Type.Ir);
    }

    /// <summary>An intrinsic subroutine takes an integer, or the address, size and count of the reals to set.</summary>
    public Operand Call(IntrinsicCall call)
    {
        Argument[] arguments = call.Arguments switch
        {
            [] => [builder.Int(0)],
            [{ Type.IsInteger: true } number] => [expressions.Scalar(number)],
            [var reals, ..] =>
                [expressions.Locate(reals).Address, builder.Int(reals.Type.Size), expressions.CountOf(reals)],
        };
        return builder.CallLibrary(call.Generic, IrType.Void, arguments);
    }

    private Value Pass(Expression value, Passing passing, List<Argument> lengths)
    {
        if (value is ProcedureName name)
        {
            return AddressOf(name.Procedure);
        }

        if (passing == Passing.Value)
        {
            return value.Type.IsCharacter
                ? builder.Load(IrType.U8, expressions.Scalar(value))
                : expressions.Scalar(value);
        }

        var place = expressions.Locate(value);
        if (place.Length is not null && passing == Passing.Standard)
        {
            lengths.Add(place.Length);
        }

        return place.Address;
    }

    private Symbol SymbolOf(Entity procedure) => module.Ir.Code(expressions.Settings.LinkNameOf(procedure.Name));

    private Value AddressOf(Entity procedure) => procedure switch
    {
        { IsDummy: true } => builder.Get(frame.Word(procedure, Frame.Part.Address)),
        { Role: Role.Intrinsic } => builder.AddressOf(Wrap(procedure)),
        _ => builder.AddressOf(SymbolOf(procedure)),
    };

    /// <summary>An intrinsic function has no address, so passing one makes a local procedure of it.</summary>
    private Symbol Wrap(Entity entity)
    {
        var symbol = module.Ir.Code($"{entity.Name}$");
        if (symbol.IsDefined)
        {
            return symbol;
        }

        var function = IntrinsicFunction.Find(entity.Name)!;
        var type = function.PassedArgument;
        var resultType = function.ResultFor(type);
        var wrapper = module.Ir.DefineProcedure(symbol, Linkage.Local, ResultOf(resultType), entity.Position);
        wrapper.Procedure.Locality = unit.Settings.Locality;
        Value[] addresses =
            [.. Enumerable.Range(0, function.LeastArguments).Select(_ => wrapper.Parameter(IrType.I32))];
        Place[] places = [.. addresses.Select(address =>
            new Place(address, type, type.IsCharacter ? wrapper.Parameter(IrType.I32) : null))];
        var result = Place.Temporary(wrapper, resultType);
        result.Store(wrapper, new IntrinsicLowering(wrapper).Apply(
            function.Generic,
            [.. places.Select(place => place.Load(wrapper))],
            type,
            resultType));
        Return(wrapper, result);
        return symbol;
    }
}
