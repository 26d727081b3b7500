using System.Runtime.CompilerServices;
using Mpex.Compilers.Common;
using Mpex.Compilers.Fortran.Model;
using Mpex.Compilers.Fortran.Source;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Fortran.Lowering;

/// <summary>Lowers the expressions of one program unit.</summary>
internal sealed class ExpressionLowering
{
    private readonly ProgramUnit unit;
    private readonly Frame frame;
    private readonly ProcedureBuilder builder;
    private readonly Arithmetic arithmetic;

    /// <summary>The arguments of the statement functions that are being written out.</summary>
    private readonly Dictionary<Entity, Place> bound = [];
    private int operations;

    public ExpressionLowering(ProgramUnit unit, ObjectModule module, Frame frame, ProcedureBuilder builder)
    {
        this.unit = unit;
        this.frame = frame;
        this.builder = builder;
        arithmetic = new Arithmetic(builder);
        Settings = unit.Settings;
        Calls = new CallLowering(unit, module, this, frame, builder);
    }

    public Frame Frame => frame;

    private CallLowering Calls { get; }

    /// <summary>The directives in force at the current statement.</summary>
    public Settings Settings { get; set; }

    public Value Scalar(Expression expression) => Lower(expression).First;

    public Operand Lower(Expression expression)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (++operations > FortranLimits.Operations)
        {
            throw unit.Diagnostics.Fatal(
                builder.Position,
                $"the program unit has more than {FortranLimits.Operations} operations");
        }

        return expression switch
        {
            Constant { Type.Ir: (IrType.F32 or IrType.F64) and var type, Number: var number } =>
                new Operand(builder.Real(type, number.Real), builder.Real(type, number.Imaginary)),
            Constant constant => builder.Constant(constant.Type.Ir, constant.Whole),
            Text text => builder.Literal(text.Bytes),
            Conversion conversion =>
                arithmetic.Convert(Lower(conversion.Operand), conversion.Operand.Type, conversion.Type),
            Negation negation => arithmetic.Negate(Lower(negation.Operand), negation.Type, negation.IsNot),
            Binary { Operator: Operator.Concatenate } => Concatenate(expression),
            Binary binary => arithmetic.Apply(
                binary.Operator,
                Lower(binary.Left),
                binary.Left.Type,
                Lower(binary.Right),
                binary.Right.Type),
            IntrinsicCall { Type.Kind: TypeKind.None } call => Calls.Call(call),
            IntrinsicCall { Generic: "ADJUSTL" or "ADJUSTR" } call => Adjust(call),
            IntrinsicCall call => new IntrinsicLowering(builder).Apply(
                call.Generic,
                [.. call.Arguments.Select(Lower)],
                call.Arguments[0].Type,
                call.Type),
            StatementFunctionCall call => Expand(call),
            ProcedureCall call => Calls.Call(call),
            SystemCall call => Calls.Call(call),
            _ => Locate(expression).Load(builder),
        };
    }

    /// <summary>Goes to one of two labels, evaluating no more of .AND. and .OR. than it must.</summary>
    public void Branch(Expression condition, Block ifTrue, Block ifFalse)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        switch (condition)
        {
            case Binary { Operator: Operator.And or Operator.Or } binary:
                var second = builder.NewLabel();
                bool isAnd = binary.Operator == Operator.And;
                Branch(binary.Left, isAnd ? second : ifTrue, isAnd ? ifFalse : second);
                builder.Place(second);
                Branch(binary.Right, ifTrue, ifFalse);
                break;
            case Negation negation:
                Branch(negation.Operand, ifFalse, ifTrue);
                break;
            default:
                builder.Branch(Scalar(condition), ifTrue, ifFalse);
                break;
        }
    }

    /// <summary>The place of a variable, or of a copy of any other value. An array's is its first element's.</summary>
    public Place Locate(Expression expression)
    {
        switch (expression)
        {
            case Reference reference:
                var whole = bound.GetValueOrDefault(reference.Entity) ?? frame.PlaceOf(reference.Entity);
                var offset = reference.Subscripts.Count == 0
                    ? null
                    : builder.Multiply(IndexOf(reference), SizeOf(whole));
                return offset is null ? whole : whole with { Address = builder.Add(whole.Address, offset) };
            case Substring substring:
                return Locate(substring);
            case { Type.IsCharacter: true }:
                var (address, length) = Lower(expression);
                return new Place(address, expression.Type, length);
            default:
                return Hold(expression, expression.Type);
        }
    }

    public Value SizeOf(Place place) => place.Length ?? builder.Int(place.Type.Size);

    /// <summary>The number of elements of a whole array, and 1 for anything else.</summary>
    public Value CountOf(Expression expression)
    {
        if (expression is not Reference { IsWholeArray: true, Entity: var array })
        {
            return builder.Int(1);
        }

        return array.Dimensions is [.., { Upper: null }]
            ? throw new SourceErrorException(
                expression.Position,
                $"the size of {array.Name} is not known, so it cannot be used whole")
            : array.Dimensions.Select(ExtentOf).Aggregate(builder.Int(1), builder.Multiply);
    }

    /// <summary>
    /// Runs on entry: the bounds of an adjustable array do not change with the variables that gave them.
    /// </summary>
    public void FixBounds(Entity array)
    {
        foreach (var dimension in array.Dimensions)
        {
            if (dimension.Lower is not Constant)
            {
                builder.Set(frame.Word(dimension, Frame.Part.LowerBound), Scalar(dimension.Lower));
            }

            if (dimension.Upper is not (null or Constant))
            {
                builder.Set(frame.Word(dimension, Frame.Part.UpperBound), Scalar(dimension.Upper));
            }
        }
    }

    private Value LowerBound(Dimension dimension) =>
        dimension.Lower is Constant
            ? Scalar(dimension.Lower)
            : builder.Get(frame.Word(dimension, Frame.Part.LowerBound));

    private Value ExtentOf(Dimension dimension)
    {
        var upper = dimension.Upper is Constant
            ? Scalar(dimension.Upper)
            : builder.Get(frame.Word(dimension, Frame.Part.UpperBound));
        return builder.Add(builder.Subtract(upper, LowerBound(dimension)), 1);
    }

    // The first subscript varies fastest.
    private Value IndexOf(Reference element)
    {
        Value? index = null;
        foreach (var (subscript, dimension) in element.Subscripts.Zip(element.Entity.Dimensions).Reverse())
        {
            var step = builder.Subtract(Scalar(subscript), LowerBound(dimension));
            if (Settings.ChecksRanges && dimension.Upper is not null)
            {
                var isOutside = builder.Compare(Condition.GreaterOrEqualUnsigned, step, ExtentOf(dimension));
                builder.FailWhen(isOutside, $"a subscript of {element.Entity.Name} is out of range");
            }

            index = index is null ? step : builder.Add(builder.Multiply(index, ExtentOf(dimension)), step);
        }

        return index!;
    }

    private Place Locate(Substring substring)
    {
        var whole = Locate(substring.Whole);
        var skipped = builder.Add(Scalar(substring.First), -1);
        var last = substring.Last is null ? whole.Length! : Scalar(substring.Last);
        if (Settings.ChecksRanges)
        {
            var isOutside = builder.Binary(
                Op.Or,
                builder.Compare(Condition.Less, skipped, 0),
                builder.Compare(Condition.Greater, last, whole.Length!));
            builder.FailWhen(isOutside, "a substring lies outside its string");
        }

        var length = substring.Type.Size >= 0
            ? builder.Int(substring.Type.Size)
            : arithmetic.Larger(builder.Subtract(last, skipped), builder.Int(0));
        return new Place(builder.Add(whole.Address, skipped), substring.Type, length);
    }

    private Operand Concatenate(Expression chain)
    {
        var pieces = new Stack<Expression>();
        var rest = chain;
        for (; rest is Binary { Operator: Operator.Concatenate } join; rest = join.Left)
        {
            pieces.Push(join.Right);
        }

        Operand[] strings = [.. pieces.Prepend(rest).Select(Lower)];
        var length = chain.Type.Size >= 0
            ? builder.Int(chain.Type.Size)
            : strings.Select(each => each.Second).Aggregate(builder.Add);
        var start = chain.Type.Size >= 0 ? Place.Temporary(builder, chain.Type).Address : frame.Reserve(length);
        var next = start;
        foreach (var (address, size) in strings)
        {
            builder.Copy(next, address, size);
            next = builder.Add(next, size);
        }

        return new Operand(start, length);
    }

    private Operand Adjust(IntrinsicCall call)
    {
        var (text, length) = Lower(call.Arguments[0]);
        var result = call.Type.Size >= 0 ? Place.Temporary(builder, call.Type).Address : frame.Reserve(length);
        builder.CallLibrary(call.Generic, IrType.Void, result, text, length);
        return new Operand(result, length);
    }

    private Operand Expand(StatementFunctionCall call)
    {
        var copies = call.Function.Parameters.Zip(call.Arguments, (parameter, argument) =>
            Hold(argument, unit.TypeOf(parameter))).ToList();
        foreach (var (parameter, copy) in call.Function.Parameters.Zip(copies))
        {
            bound[parameter] = copy;
        }

        return Hold(call.Function.Value!, call.Type).Load(builder);
    }

    private Place Hold(Expression value, FortranType type)
    {
        var copy = Place.Temporary(builder, type);
        copy.Store(builder, Lower(value));
        return copy;
    }
}
