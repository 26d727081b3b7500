using Mpex.Compilers.Backend;
using Mpex.Compilers.Common;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Tests.Backend;

public class CodeGeneratorTests
{
    private readonly IrModule module = new("TEST");

    [Theory]
    [InlineData(4, 10, 40)]
    [InlineData(45, 25, 15)]
    public void RandomProgramsGiveWhatCSharpGives(int variables, int statements, int programs)
    {
        for (int seed = 0; seed < programs; seed++)
        {
            var program = new RandomProgram(seed, variables, statements);
            using var executable = new Executable(program.Module);
            Assert.All(
                [1, -77_777],
                argument =>
                    Assert.Equal((seed, program.Expected(argument)), (seed, executable.Call("main", argument))));
        }
    }

    [Theory]
    [InlineData(1_000, "comiclr")]
    [InlineData(24_000, "be,n")]
    public void BranchesAndCallsReachAcrossAHugeProcedure(int statements, string longForm)
    {
        var next = Define("next");
        next.Return(next.Add(next.Parameter(IrType.I32), 1));
        var b = Define("f");
        var (count, cell, top, done) =
            (b.NewVariable(IrType.I32), b.AddressOf(b.NewSlot(4, 4)), b.NewLabel(), b.NewLabel());
        b.Set(count, b.Parameter(IrType.I32));
        b.Store(IrType.I32, cell, b.Int(0));
        b.Place(top);
        b.JumpIf(b.Compare(Condition.Greater, b.Get(count), 2), done);
        for (int i = 0; i < statements; i++)
        {
            b.Store(IrType.I32, cell, b.Add(b.Load(IrType.I32, cell, isVolatile: true), 1));
        }

        b.Set(count, b.Call(module.Code("next"), IrType.I32, b.Get(count)));
        b.Jump(top);
        b.Place(done);
        b.Return(b.Load(IrType.I32, cell));

        using var executable = new Executable(module);
        Assert.Contains(longForm, executable.Assembly);
        Assert.Equal(2 * statements, executable.Call("f", 1));
    }

    [Fact]
    public void NaiveCodeForALoopBecomesThreeInstructionsATurn()
    {
        var b = Define("f");
        var (n, i, sum) = (b.NewVariable(IrType.I32), b.NewVariable(IrType.I32), b.NewVariable(IrType.I32));
        var (test, done) = (b.NewLabel(), b.NewLabel());
        b.Set(n, b.Parameter(IrType.I32));
        b.Set(i, b.Int(0));
        b.Set(sum, b.Int(0));
        b.Place(test);
        b.JumpUnless(b.Compare(Condition.Less, b.Get(i), b.Get(n)), done);
        b.Set(sum, b.Add(b.Get(sum), b.Multiply(b.Get(n), b.Get(n))));
        b.Set(i, b.Add(b.Get(i), 1));
        b.Jump(test);
        b.Place(done);
        b.Return(b.Get(sum));

        using var executable = new Executable(module);
        Assert.Equal(1_000_000_000, executable.Call("f", 1000));
        Assert.InRange(executable.Steps, 3000, 3020);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(8)]
    [InlineData(45)]
    public void AStructureIsPassedAndReturnedByValue(int size)
    {
        var type = PassedType.Structure(size, 1);
        var callee = module.DefineProcedure(module.Code("bump"), Linkage.Local, type, default);
        var copy = callee.Parameter(type);
        callee.Store(IrType.U8, copy, callee.Add(callee.Load(IrType.U8, copy), 1), offset: size - 1);
        callee.Return(copy);
        var b = Define("f");
        var original = b.AddressOf(b.NewSlot(size, 1));
        b.Fill(original, b.Parameter(IrType.I32), b.Int(size));
        var result = b.Call(module.Code("bump"), type, new Argument(original, type));
        b.Return(b.Add(b.Multiply(b.Load(IrType.U8, original, size - 1), 100), b.Load(IrType.U8, result, size - 1)));

        Assert.Equal(708, Run(7));
    }

    [Fact]
    public void AVariableListCarriesWordsDoublesAndPairs()
    {
        var callee = Define("sum");
        var total = callee.Parameter(IrType.I32);
        var list = callee.AddressOf(callee.NewVariable(IrType.I32));
        callee.Store(IrType.I32, list, callee.VariadicStart());
        foreach (var type in (IrType[])[IrType.F64, IrType.I32, IrType.I64])
        {
            total = callee.Add(total, callee.Convert(callee.VariadicNext(list, type), IrType.I32));
        }

        callee.Return(total);
        var b = Define("f");
        Argument[] arguments =
            [b.Parameter(IrType.I32), b.Real(IrType.F64, 20.5), b.Int(300), b.Constant(IrType.I64, 4000)];
        b.Return(b.Call(module.Code("sum"), IrType.I32, arguments, new CallOptions { IsVariadic = true }));

        Assert.Equal(4321, Run(1));
    }

    [Fact]
    public void ANonLocalGotoRestoresTheFrameThatAllocatedOnTheStack()
    {
        var callee = Define("leave");
        callee.ResumeContext(callee.Parameter(IrType.I32), callee.Int(40));
        var b = Define("f");
        var (cell, back) = (b.Allocate(b.Parameter(IrType.I32)), b.NewLabel());
        var context = b.AddressOf(b.NewSlot(ProcedureBuilder.ContextSize, 4));
        var code = b.SaveContext(context);
        b.JumpIf(code, back);
        b.Store(IrType.I32, cell, b.Int(2), offset: 996);
        b.Call(module.Code("leave"), IrType.Void, context);
        b.Return(b.Int(-1));
        b.Place(back);
        b.Return(b.Add(code, b.Load(IrType.I32, b.LongPointer(cell), offset: 996)));

        Assert.Equal(42, Run(1000));
    }

    [Fact]
    public void AnAlternateEntrySharesTheRestOfTheProcedure()
    {
        var b = Define("f");
        var (x, common) = (b.NewVariable(IrType.I32), b.NewLabel());
        b.Set(x, b.Multiply(b.Parameter(IrType.I32), 10));
        b.Jump(common);
        b.BeginEntry(module.Code("g"), Linkage.Exported, IrType.I32);
        b.Set(x, b.Subtract(b.Parameter(IrType.I32), b.Parameter(IrType.I32)));
        b.Place(common);
        b.Return(b.Add(b.Get(x), 1));

        using var executable = new Executable(module);
        Assert.Equal((51, 3), (executable.Call("f", 5), executable.Call("g", 5, 3)));
    }

    [Theory]
    [InlineData(int.MaxValue, 1, null, null)]
    [InlineData(65536, 65536, 131072, null)]
    [InlineData(-3, 7, 4, -21)]
    public void CheckedArithmeticTrapsOnOverflow(int x, int y, int? sum, int? product)
    {
        var b = Define("sum");
        b.Return(b.Binary(Op.AddChecked, b.Parameter(IrType.I32), b.Parameter(IrType.I32)));
        b = Define("product");
        b.Return(
            b.Binary(Op.MultiplyChecked, b.Parameter(IrType.I32), b.Add(b.Parameter(IrType.I32), sum is null ? 1 : 0)));

        using var executable = new Executable(module);
        Assert.Equal((sum, product), (executable.Call("sum", x, y), executable.Call("product", x, y)));
    }

    [Fact]
    public void TheListingShowsEachSourceLineBeforeItsCode()
    {
        var source = new SourceText("SRC", "first\nsecond\n");
        var b = module.DefineProcedure(
            module.Code("f"),
            Linkage.Exported,
            IrType.I32,
            new SourcePosition(source, 1, 1));
        b.Position = new SourcePosition(source, 2, 1);
        b.Return(b.Int(5));

        string text = CodeGenerator.Generate(module, new BackendOptions("test") { InterleaveSource = true });
        Assert.Matches(@"(?s)1  first.*2  second\s+\.LINE\s+2.*ldi\s+5,%r28", text);
    }

    private ProcedureBuilder Define(string name) =>
        module.DefineProcedure(module.Code(name), Linkage.Exported, IrType.I32, default);

    private int? Run(int argument)
    {
        using var executable = new Executable(module);
        return executable.Call("f", argument);
    }
}
