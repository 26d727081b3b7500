using CsCheck;
using Mpex.PaRisc;

namespace Mpex.Compilers.Tests.Assembler;

/// <summary>The routines of sysfiles/runtime against C#'s arithmetic.</summary>
public sealed class MillicodeTests : IDisposable
{
    private static readonly int[] WordScratch = [1, 25, 26, 29];
    private static readonly int[] PairScratch = [1, 20, 21, 22, 23, 24, 25, 26, 28, 29];

    private static readonly IReadOnlyList<Som.SomModule> Library =
    [
        .. ((string[])["multiply", "divide", "divconst", "move", "pointer"])
            .SelectMany(name =>
                Assembled.Modules(File.ReadAllText(Repository.PathOf("sysfiles", "runtime", name + ".s")))),
    ];

    private readonly Machine machine = new(Library);

    public static TheoryData<string> WordRoutines => [.. WordArithmetic.Keys];

    public static TheoryData<string> PairRoutines => [.. PairArithmetic.Keys];

    private static Dictionary<string, Func<uint, uint, long>> WordArithmetic => new()
    {
        ["$$mulI"] = (a, b) => (int)a * (int)b,
        ["$$mulU"] = (a, b) => a * b,
        ["$$muloI"] = (a, b) => checked(unchecked((int)a) * unchecked((int)b)),
        ["$$muloU"] = (a, b) => checked(a * b),
        ["$$divI"] = (a, b) => (long)(int)a / (int)b,
        ["$$divU"] = (a, b) => a / b,
        ["$$divoI"] = (a, b) => (int)a / (int)b,
        ["$$remI"] = (a, b) => (long)(int)a % (int)b,
        ["$$remU"] = (a, b) => a % b,
        ["$$remoI"] = (a, b) => (int)a % (int)b,
    };

    private static Dictionary<string, Func<ulong, ulong, Int128>> PairArithmetic => new()
    {
        ["$$mul12U"] = (a, _) => (a >> 32) * (uint)a,
        ["$$mul2U"] = (a, b) => a * b,
        ["$$mulo2I"] = (a, b) => checked(unchecked((long)a) * unchecked((long)b)),
        ["$$mulo2U"] = (a, b) => checked(a * b),
        ["$$div2I"] = (a, b) => (Int128)(long)a / (long)b,
        ["$$div2U"] = (a, b) => a / b,
        ["$$divo2I"] = (a, b) => (long)a / (long)b,
        ["$$rem2I"] = (a, b) => (Int128)(long)a % (long)b,
        ["$$rem2U"] = (a, b) => a % b,
        ["$$remo2I"] = (a, b) => (long)a % (long)b,
    };

    public void Dispose() => machine.Dispose();

    [Theory]
    [MemberData(nameof(WordRoutines))]
    public void WordArithmeticIsExact(string name)
    {
        var reference = WordArithmetic[name];
        foreach (var (a, b) in Operands(bits: 32))
        {
            machine.Call(name, WordScratch, (uint)a, (uint)b);
            Expect(() => (uint)reference((uint)a, (uint)b), machine.Cpu[29]);
        }
    }

    [Theory]
    [MemberData(nameof(PairRoutines))]
    public void DoublewordArithmeticIsExact(string name)
    {
        var reference = PairArithmetic[name];
        foreach (var (a, b) in Operands(bits: 64))
        {
            machine.Call(name, PairScratch, (uint)a, (uint)(a >> 32), (uint)b, (uint)(b >> 32));
            Expect(() => (ulong)reference(a, b), ((ulong)machine.Cpu[28] << 32) | machine.Cpu[29]);
        }
    }

    [Fact]
    public void DivisionByConstantsIsExact()
    {
        foreach (int divisor in (int[])[2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 14, 15, 16, 17])
        {
            foreach (uint dividend in Operands(bits: 32).Select(pair => (uint)pair.B).Distinct())
            {
                Assert.Equal(
                    (int)dividend / divisor, (int)machine.Call($"$$divI_{divisor}", WordScratch, dividend).Cpu[29]);
                if (!int.IsPow2(divisor))
                {
                    Assert.Equal(dividend / divisor, machine.Call($"$$divU_{divisor}", WordScratch, dividend).Cpu[29]);
                }
            }
        }
    }

    [Theory]
    [InlineData("$$copy_byte")]
    [InlineData("$$move_byte")]
    [InlineData("$$lr_unk_unk")]
    [InlineData("$$fill_byte")]
    public void ByteRoutinesTouchOnlyTheirTarget(string name) =>
        Gen.Select(Gen.Int[0, 12], Gen.Int[0, 12], Gen.Int[-2, 20], Gen.Bool).Check(300, test =>
        {
            var (from, to, count, isLong) = test;
            byte[] original = [.. Enumerable.Range(1, 32).Select(value => (byte)value)];
            byte[] expected = [.. original];
            for (int i = 0; i < count; i++)
            {
                expected[to + i] = name == "$$fill_byte"
                    ? (byte)0xEE
                    : (name == "$$copy_byte" ? original : expected)[from + i];
            }

            Span<byte> buffer = machine.Memory.Writable(machine.Memory.Data(Machine.Buffer), original.Length);
            original.CopyTo(buffer);
            machine.Cpu.SetSpace(1, machine.Memory.DataSpaceId);
            machine.Cpu.SetSpace(2, machine.Memory.DataSpaceId);
            uint source = name == "$$fill_byte" ? 0xEEEEEEEE : Machine.Buffer + (uint)from;
            machine.Call(
                isLong ? name + "_long" : name, [1, 24, 25, 26], source, Machine.Buffer + (uint)to, (uint)count);
            Assert.Equal(expected, buffer.ToArray());
        });

    [Theory]
    [InlineData(1, Machine.Buffer, TrapKind.None)]
    [InlineData(0, 0, TrapKind.None)]
    [InlineData(2, Machine.Buffer, TrapKind.Conditional)]
    public void ALongPointerShortensOnlyInItsQuadrant(uint space, uint offset, TrapKind trap)
    {
        Assert.Equal(trap, machine.Call("$$cvtl2s", WordScratch, offset, space).Trap);
        Assert.True(trap != TrapKind.None || machine.Cpu[29] == offset);
    }

    // Every pair of edge values, then random values of every magnitude and both signs.
    private static List<(ulong A, ulong B)> Operands(int bits)
    {
        ulong top = 1ul << (bits - 1);
        ulong[] edges = [0, 1, 2, 7, 1ul << 31, uint.MaxValue, 1ul << 32, top - 1, top, top + 1, ulong.MaxValue - 1,
            ulong.MaxValue];
        var pairs = edges.SelectMany(a => edges.Select(b => (a, b))).ToList();
        var value = Gen.Select(Gen.ULong.Uniform, Gen.Int[64 - bits, 63], Gen.Bool, (all, shift, flip) =>
            flip ? ~(all >> shift) : all >> shift);
        Gen.Select(value, value).Check(400, pairs.Add);
        return pairs;
    }

    private void Expect(Func<ulong> reference, ulong actual)
    {
        (TrapKind, ulong) expected;
        try
        {
            expected = (TrapKind.None, reference());
        }
        catch (ArithmeticException fault)
        {
            expected = (fault is DivideByZeroException ? TrapKind.Conditional : TrapKind.Overflow, actual);
        }

        Assert.Equal(expected, (machine.Trap, actual));
    }
}
