using Mpex.PaRisc.FloatingPoint;

namespace Mpex.PaRisc.Tests;

public class FloatingPointTests
{
    [Fact]
    public void RoundingToNearestIsTheHosts()
    {
        var values = new RandomCode(new Random(1), 0);
        var format = new FloatFormat(IsDouble: true);
        var unit = new SoftFloat(0);
        for (int i = 0; i < 100_000; i++)
        {
            (ulong a, ulong b) = (values.Real(), values.Real());
            (double x, double y) = (format.Value(a), format.Value(b));

            Assert.Equal(x + y, format.Value(unit.Add(format, a, b, subtract: false)));
            Assert.Equal(x * y, format.Value(unit.Multiply(format, a, b)));
            Assert.Equal(x / y, format.Value(unit.Divide(format, a, b)));
            Assert.Equal(Math.Sqrt(x), format.Value(unit.SquareRoot(format, a)));
        }
    }

    [Theory]
    [InlineData("fsqrt,dbl fr4,fr6", -1, 0, TrapKind.FloatInvalid, 16)]
    [InlineData("fcnvfxt,dbl,sgl fr4,fr6", 3e9, 0, TrapKind.FloatInvalid, 16)]
    [InlineData("fdiv,dbl fr4,fr5,fr6", 1, 0, TrapKind.FloatDivideByZero, 8)]
    [InlineData("fmpy,dbl fr4,fr5,fr6", 1e300, 1e300, TrapKind.FloatOverflow, 4)]
    [InlineData("fmpy,dbl fr4,fr5,fr6", 1e-300, 1e-300, TrapKind.FloatUnderflow, 2)]
    [InlineData("fadd,dbl fr4,fr5,fr6", 0.1, 1, TrapKind.FloatInexact, 1)]
    public void AnExceptionTrapsOrSetsItsFlag(string instruction, double a, double b, TrapKind kind, uint bit)
    {
        foreach (Engine engine in Enum.GetValues<Engine>())
        {
            using var machine = new Machine(engine, instruction);
            machine.Cpu.SetFloat(4, BitConverter.DoubleToUInt64Bits(a));
            machine.Cpu.SetFloat(5, BitConverter.DoubleToUInt64Bits(b));
            machine.Cpu.FloatStatus = bit;
            Assert.Equal((kind, 0UL), (machine.Run().Trap, machine.Cpu.GetFloat(6)));

            machine.Cpu.FloatStatus = 0;
            machine.RunToBreak();
            Assert.Equal(bit, (machine.Cpu.FloatStatus >> 27) & bit);
        }
    }

    [Theory]
    [MemberData(nameof(Machine.Engines), MemberType = typeof(Machine))]
    public void MultiplyAndAddIsTwoOperations(Engine engine)
    {
        using var machine =
            new Machine(engine, "fmpyadd,dbl fr4,fr5,fr6,fr4,fr7; fmpysub,sgl fr16,fr16R,fr17,fr16,fr17R");
        Processor cpu = machine.Cpu;
        cpu.SetFloat(4, BitConverter.DoubleToUInt64Bits(3));
        cpu.SetFloat(5, BitConverter.DoubleToUInt64Bits(5));
        cpu.SetFloat(7, BitConverter.DoubleToUInt64Bits(7));
        cpu.SetFloat(16, Singles(2, 4));
        cpu.SetFloat(17, Singles(0, 9));

        machine.RunToBreak();

        Assert.Equal(15, BitConverter.UInt64BitsToDouble(cpu.GetFloat(6)));
        Assert.Equal(10, BitConverter.UInt64BitsToDouble(cpu.GetFloat(7)));
        Assert.Equal(Singles(8, 7), cpu.GetFloat(17));

        static ulong Singles(float left, float right) =>
            ((ulong)BitConverter.SingleToUInt32Bits(left) << 32) | BitConverter.SingleToUInt32Bits(right);
    }

    // The results of the last twelve compares, newest first.
    [Theory]
    [InlineData("100000000000", "ftest", true)]
    [InlineData("011111111111", "ftest", false)]
    [InlineData("000011111111", "ftest,acc4", true)]
    [InlineData("000011111111", "ftest,acc6", false)]
    [InlineData("000000000001", "ftest,acc", false)]
    [InlineData("000001000001", "ftest,rej", true)]
    [InlineData("010001000000", "ftest,rej8", true)]
    [InlineData("000010001000", "ftest,rej8", false)]
    public void TestsLookAtTheQueueOfCompares(string results, string test, bool skips)
    {
        string compares =
            string.Concat(results.Reverse().Select(result => $"fcmp,dbl,{(result == '1' ? "=" : "<")} fr0,fr0;"));
        using var machine = new Machine(Engine.Jit, $"{compares} {test}; ldi 1,r1");

        machine.RunToBreak();

        Assert.Equal(skips, machine.Cpu[1] == 0);
    }
}
