using System.Runtime.CompilerServices;
using Mpex.Compilers.C.Semantics;
using Mpex.Compilers.C.Tree;
using Mpex.Compilers.C.Types;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.C.Lowering;

/// <summary>Lowers one function's parameters, variables and statements.</summary>
internal sealed class FunctionLowering
{
    private readonly CSymbol symbol;
    private readonly FunctionDefinition function;
    private readonly ExpressionLowering expressions;
    private readonly Dictionary<Label, Block> labels = [];
    private readonly Dictionary<CSymbol, Value> addresses = [];
    private readonly Dictionary<CSymbol, ReusedBuffer> variableArrays = [];

    public FunctionLowering(ModuleLowering module, CSymbol symbol, FunctionDefinition function)
    {
        this.symbol = symbol;
        this.function = function;
        Module = module;
        var linkage = ModuleLowering.LinkageOf(symbol);
        Builder =
            module.Module.DefineProcedure(module.SymbolOf(symbol), linkage, Type.Result.ToPassed(), function.Start);
        expressions = new ExpressionLowering(this, Builder);
    }

    public ModuleLowering Module { get; }

    private ProcedureBuilder Builder { get; }

    private FunctionType Type => (FunctionType)symbol.Type;

    public void Lower()
    {
        Builder.Procedure.Locality = function.Locality;
        ReceiveParameters();
        foreach (var array in function.VariableArrays)
        {
            variableArrays[array] = new ReusedBuffer(Builder);
            variableArrays[array].Initialize();
        }

        Lower(function.Body);
        Builder.Position = function.End;
        Return(null);
    }

    public Place PlaceOf(CSymbol variable) => new(AddressOf(variable), 0, variable.Type, variable.Alignment);

    public void Initialize(CSymbol variable)
    {
        var address = AddressOf(variable);
        var values = variable.Initializer!.Values;
        if (!CoversWhole(variable.Initializer))
        {
            Builder.Fill(address, 0, variable.Initializer.Size, variable.Alignment);
        }

        foreach (var (offset, alignment, bits, value) in values)
        {
            new Place(address, offset, value.Type, alignment, bits).Store(Builder, expressions.Lower(value));
        }
    }

    public void Lower(Statement statement)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        Builder.Position = statement is Compound ? Builder.Position : statement.Position;
        switch (statement)
        {
            case Compound compound:
                foreach (var inner in compound.Statements)
                {
                    Lower(inner);
                }

                break;
            case ExpressionStatement { Expression: var expression }:
                expressions.Lower(expression);
                break;
            case Initialization initialization:
                Initialize(initialization.Variable);
                break;
            case ArrayAllocation { Variable: { Type: ArrayType { RuntimeSize: { } size } } array }:
                variableArrays[array].Reserve(PlaceOf(size).Load(Builder));
                break;
            case IfStatement choice:
                Lower(choice);
                break;
            case Loop loop:
                Lower(loop);
                break;
            case Dispatch dispatch:
                SwitchCase[] cases = [.. dispatch.Cases.Select(c => new SwitchCase(c.Low, c.High, BlockOf(c.Label)))];
                Builder.Switch(expressions.Lower(dispatch.Value), cases, BlockOf(dispatch.Default));
                break;
            case LabelDefinition definition:
                Builder.Place(BlockOf(definition.Label));
                break;
            case Jump jump:
                Builder.Jump(BlockOf(jump.Target));
                break;
            case ReturnStatement { Value: var value }:
                Return(value is null ? null : expressions.Lower(value));
                break;
        }
    }

    private static bool CoversWhole(Initializer initializer)
    {
        int end = 0;
        foreach (var initial in initializer.Values.TakeWhile(initial => initial.Bits is null && initial.Offset == end))
        {
            end += initial.Value.Type.Size;
        }

        return end >= initializer.Size;
    }

    private void ReceiveParameters()
    {
        foreach (var (variable, passedAs) in function.Parameters)
        {
            var value = Builder.Parameter(passedAs.ToPassed());
            if (variable.Type is RecordType)
            {
                addresses[variable] = value;
            }
            else
            {
                PlaceOf(variable).Store(Builder, expressions.Convert(value, passedAs, variable.Type));
            }
        }

        // A variadic function takes its reals in general registers, whether or not it looks at them.
        if (Type.IsVariadic)
        {
            Builder.VariadicStart();
        }
    }

    private Value AddressOf(CSymbol variable)
    {
        if (variable.Storage != Storage.Automatic)
        {
            return Builder.AddressOf(Module.SymbolOf(variable));
        }

        if (variableArrays.TryGetValue(variable, out var array))
        {
            return array.Address;
        }

        if (!addresses.TryGetValue(variable, out var address))
        {
            // Programs lay other types over their character buffers, so aggregates get a word boundary at least.
            var slot = variable.Type.IsScalar && variable.RequestedAlignment == 0
                ? Builder.NewVariable(variable.Type.ToIr())
                : Builder.NewSlot(ModuleLowering.SizeOf(variable), Math.Max(variable.Alignment, 4));
            addresses[variable] = address = Builder.AddressOf(slot);
        }

        return address;
    }

    private void Return(Value? value) =>
        Builder.Return(Type.Result is VoidType
            ? null
            : value ?? (symbol.Name == "main" && Type.Result == CType.Int ? Builder.Int(0) : null));

    private void Lower(IfStatement statement)
    {
        var end = Builder.NewLabel();
        foreach (var (condition, body) in statement.Arms)
        {
            var (then, otherwise) = (Builder.NewLabel(), Builder.NewLabel());
            Test(condition, then, otherwise);
            Builder.Place(then);
            Lower(body);
            Builder.Jump(end);
            Builder.Place(otherwise);
        }

        if (statement.Else is not null)
        {
            Lower(statement.Else);
        }

        Builder.Place(end);
    }

    // The test comes last, so that a turn of the loop takes one branch.
    private void Lower(Loop loop)
    {
        var (body, test) = (Builder.NewLabel(), Builder.NewLabel());
        Builder.Jump(loop.TestsFirst ? test : body);
        Builder.Place(body);
        Lower(loop.Body);
        Builder.Place(BlockOf(loop.Continue));
        if (loop.Step is not null)
        {
            Lower(new ExpressionStatement(loop.Step));
        }

        Builder.Place(test);
        Test(loop.Condition ?? Operators.Integer(1, loop.Position), body, BlockOf(loop.Break));
        Builder.Place(BlockOf(loop.Break));
    }

    private void Test(Expression condition, Block ifTrue, Block ifFalse)
    {
        Builder.Position = condition.Position;
        expressions.Branch(condition, ifTrue, ifFalse);
    }

    private Block BlockOf(Label label) =>
        labels.TryGetValue(label, out var block) ? block : labels[label] = Builder.NewLabel();
}
