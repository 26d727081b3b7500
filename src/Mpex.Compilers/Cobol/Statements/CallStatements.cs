using Mpex.Compilers.Cobol.Lowering;
using Mpex.Compilers.Cobol.Model;
using Mpex.Compilers.Cobol.Parsing;
using Mpex.Compilers.Cobol.Source;
using Mpex.Compilers.Common;
using Mpex.Compilers.Ir;
using Mpex.Som;

namespace Mpex.Compilers.Cobol.Statements;

// CALL and CANCEL.
//
// The link editor binds CALL "name". A name in a data item, or a call with ON EXCEPTION, is sought at run time.
// The type descriptors are those that appendix B of the Link Editor Reference lists.
internal sealed class CallStatements(StatementCompiler compiler) : StatementGroup(compiler)
{
    public const int CheckLevel = 3;

    /// <summary>What a copy promises, which suits any parameter.</summary>
    private const int AnyAlignment = 8;

    private static readonly Phrase Failure = new("ON", ["EXCEPTION", "OVERFLOW"]);

    private enum Passing
    {
        Reference,
        Content,
        Value,
    }

    /// <summary>An omitted argument has no operand. A file stands for its MPE file number.</summary>
    private sealed record Actual(Passing Passing, Expression? Operand, FileDefinition? File = null);

    // CALL [INTRINSIC] name [USING arguments] [GIVING item] [ON EXCEPTION statements] [NOT ON EXCEPTION statements]
    public void Call()
    {
        bool isIntrinsic = Tokens.Accept("INTRINSIC");
        var name = Tokens.Current;
        var callee = Operands.Operand();
        var arguments = Tokens.Accept("USING") ? Arguments() : [];
        var result = Tokens.Accept("GIVING", "RETURNING") ? Operands.NumericIdentifier() : null;
        if (isIntrinsic)
        {
            CallIntrinsic(name, arguments, result);
        }
        else if (name.Kind == TokenKind.Text && !AtEither(Failure))
        {
            var symbol = Context.Module.Ir.Code(SourceProgram.LinkNameOf(name));
            var passed = arguments.ConvertAll(Pass);
            var resultType = result is null ? default : Scalar(PassingMode.Any, TypeStructure.Any, TypeOf(result));
            symbol.Check ??= new TypeCheck(CheckLevel, resultType, [.. passed.Select(each => each.Descriptor)]);
            Receive(Builder.Call(symbol, TypeOf(result), [.. passed.Select(each => (Argument)each.Value)]), result);
        }
        else
        {
            CallByName(Moves.BytesOf(callee), arguments, result);
        }

        Tokens.Skip("END-CALL");
    }

    public void Cancel()
    {
        foreach (var name in Tokens.Repeat(Operands.Operand, OperandParser.StartsOperand).Select(Moves.BytesOf))
        {
            Runtime.Call("CANCEL", name.Address, name.Length);
        }
    }

    private void CallByName(Text name, List<Actual> arguments, Reference? result)
    {
        Argument[] search = [name.Address, name.Length, Builder.AddressOf(Context.Module.Directory)];
        var plabel = At(Failure, isNegated: false)
            ? Runtime.Ask("FIND", search)
            : Runtime.Ask("REQUIRE", [.. search, .. Builder.SourceLine()]);
        When(plabel, () => Receive(
            Builder.CallIndirect(plabel, TypeOf(result), [.. arguments.Select(each => (Argument)Pass(each).Value)]),
            result));
        Handlers(Failure, Builder.IsFalse(plabel));
    }

    private void CallIntrinsic(Token name, List<Actual> arguments, Reference? result)
    {
        var intrinsic = name.Kind != TokenKind.Text
            ? throw name.Error("the name of an intrinsic stands in quotes")
            : Compiler.Syntax.Request.FindIntrinsic(name.Text.Trim().ToUpperInvariant())
                ?? throw name.Error($"there is no intrinsic {name.Text}");
        var given = arguments.ConvertAll(each => each is not { Operand: null, File: null });
        if (IntrinsicCalls.Problem(intrinsic, given) is { } problem)
        {
            throw name.Error(problem);
        }

        if (result is not null && intrinsic.Result == IntrinsicType.Void)
        {
            throw result.Error($"the intrinsic {intrinsic.Name} returns nothing");
        }

        var value = Builder.CallIntrinsic(
            intrinsic,
            [.. arguments.Select((each, i) => PassTo(intrinsic.ParameterAt(i)!, each))]);
        NoteConditionCode();
        if (result is not null)
        {
            Give(Builder.Convert(value, value.Type == IrType.I64 ? IrType.I64 : IrType.I32), result);
        }
    }

    // The intrinsic's declaration decides how an argument travels.
    private Value? PassTo(IntrinsicParameter parameter, Actual actual)
    {
        if (actual.Operand is not { } operand)
        {
            return actual.File is null ? null : Pass(actual).Value;
        }

        if (parameter.Passing == IntrinsicPassing.Value)
        {
            return Pass(actual with { Passing = Passing.Value }).Value;
        }

        var type = parameter.Type.ToIr();
        if (operand is NumberLiteral literal)
        {
            var constant = Runtime.Scratch(8);
            var number = type.IsFloat()
                ? Builder.Real(type, literal.Unscaled / Math.Pow(10, literal.Scale))
                : Pass(actual).Value;
            Builder.Store(type, constant, Builder.Convert(number, type));
            return constant;
        }

        bool wantsInteger = parameter.Type is >= IntrinsicType.Int16 and <= IntrinsicType.Int64;
        if (wantsInteger && operand is Reference { Category: Category.Numeric, Item: var item }
            && (item.Usage != Usage.Binary || item.Size != type.Size()))
        {
            string picture = type.Size() == 2 ? "S9(4)" : type.Size() == 4 ? "S9(9)" : "S9(18)";
            throw operand.Error($"{item.Name} must be PIC {picture} COMP to be the parameter '{parameter.Name}'");
        }

        return Pass(actual with { Passing = Passing.Reference }).Value;
    }

    private (Value Value, Descriptor Descriptor) Pass(Actual actual)
    {
        if (actual.Operand is not { } operand)
        {
            var control = actual.File is { } file ? Storage.AddressOf(file.Control) : null;
            return (control is null ? Int(0) : Builder.Load(IrType.I32, control, FileDefinition.NumberOffset), default);
        }

        if (actual.Passing == Passing.Value || operand is { Category: Category.Numeric } and not Reference)
        {
            return ByValue(operand);
        }

        var descriptor = new Descriptor(PassingMode.Reference, default, default, AnyAlignment);
        if (actual.Passing == Passing.Reference && operand is Reference reference)
        {
            var field = Storage.Locate(reference, isReceiving: true);
            return (field.Address, descriptor with { Alignment = field.Alignment });
        }

        var original = Moves.BytesOf(operand);
        var copy = Runtime.Scratch(Functions.LargestSize(operand) + 1);
        Builder.Copy(copy, original.Address, original.Length);
        Builder.Store(IrType.U8, Builder.Add(copy, original.Length), Int(0));
        return (copy, descriptor);
    }

    // A literal has no type of its own, so it matches any.
    private (Value Value, Descriptor Descriptor) ByValue(Expression operand)
    {
        var untyped = new Descriptor(PassingMode.Value, default, default, AnyAlignment);
        if (operand.IsNumeric)
        {
            var type = operand is NumberLiteral { Unscaled: > uint.MaxValue or < int.MinValue }
                ? IrType.I64
                : TypeOf(operand as Reference);
            var value = Builder.Convert(Arithmetic.WholePart(operand), type.Widened());
            return (value, operand is Reference ? Scalar(PassingMode.Value, TypeStructure.Simple, type) : untyped);
        }

        var text = Moves.BytesOf(operand);
        if (text.Length is not { IsConstant: true, Constant: <= 4 and var size })
        {
            throw operand.Error(
                $"{operand.Description} is neither numeric nor at most 4 characters, so it cannot be passed by value");
        }

        var bytes = Enumerable.Range(0, (int)size).Select(i => Builder.Load(IrType.U8, text.Address, i));
        return (bytes.Aggregate((high, low) => Builder.Add(Builder.Multiply(high, 256), low)), untyped);
    }

    private static IrType TypeOf(Reference? operand) => operand?.Item.Picture switch
    {
        { Digits: <= 4, IsSigned: var isSigned } => isSigned ? IrType.I16 : IrType.U16,
        { Digits: > 9 } => IrType.I64,
        _ => IrType.I32,
    };

    private static Descriptor Scalar(PassingMode mode, TypeStructure shape, IrType type) => new(
        mode,
        shape,
        type switch
        {
            IrType.I16 => BaseType.Signed16,
            IrType.U16 => BaseType.Unsigned16,
            IrType.I32 => BaseType.Signed32,
            _ => BaseType.Signed64,
        },
        mode == PassingMode.Value ? AnyAlignment : 1);

    private void Receive(Value value, Reference? result)
    {
        NoteConditionCode();
        if (result is not null)
        {
            Give(value, result);
        }
        else if (Program.ReturnCode is { } code)
        {
            Numbers.StoreUncut(value, Storage.Whole(code));
        }
    }

    private void Give(Value value, Reference result)
    {
        if (result.Item is { Usage: Usage.Binary, Picture.Scale: 0 })
        {
            Numbers.StoreUncut(value, Storage.Locate(result));
        }
        else
        {
            Numbers.Store(
                new Number(value, 0, value.Type == IrType.I64 ? long.MaxValue : int.MaxValue),
                Storage.Locate(result));
        }
    }

    private void NoteConditionCode()
    {
        if (Program.ConditionCode is { } code)
        {
            Numbers.StoreUncut(Runtime.Ask("CONDITION_CODE"), Storage.Whole(code));
        }
    }

    // {[BY {REFERENCE | CONTENT | VALUE}] {operand | @item | \operand\ | \\ | OMITTED}}...
    private List<Actual> Arguments()
    {
        string[] ways = ["REFERENCE", "CONTENT", "VALUE"];
        var arguments = new List<Actual>();
        var passing = Passing.Reference;
        do
        {
            if (Tokens.Accept("BY") || Tokens.At(ways))
            {
                passing = (Passing)Array.IndexOf(ways, Tokens.Expect(ways).Text);
            }

            if (arguments.Count == CobolLimits.Arguments)
            {
                throw Tokens.Current.Error($"a call has at most {CobolLimits.Arguments} arguments");
            }

            arguments.Add(Argument(passing));
        }
        while (OperandParser.StartsOperand(Tokens.Current)
            || Tokens.At(ways)

            || Tokens.At("BY", "@", @"\", @"\\", "OMITTED"));
        return arguments;
    }

    private Actual Argument(Passing passing)
    {
        if (Tokens.Accept(@"\\", "OMITTED"))
        {
            return new Actual(Passing.Value, null);
        }

        bool isValue = Tokens.Accept(@"\");
        Tokens.Skip("@");
        var actual = Program.Find(Tokens.Current) is FileDefinition
            ? new Actual(Passing.Value, null, Operands.File())
            : new Actual(isValue ? Passing.Value : passing, Operands.Operand());
        if (isValue)
        {
            Tokens.Expect(@"\");
        }

        return actual;
    }
}
