using Mpex.PaRisc.Instructions;
using Mpex.PaRisc.Memory;

namespace Mpex.PaRisc.Tests;

/// <summary>
/// Random instructions from every row of the table. They favour a few registers, so that results feed one another:
/// r1 to r7 hold values, r8, r9 and r30 point at data, r11 points anywhere, and r2, r12 and r31 point at code.
/// </summary>
internal sealed class RandomCode(Random random, int length)
{
    private const uint DataEnd = AddressSpace.DataStart + Machine.DataLength;

    private static readonly uint[] EdgeWords =
        [0, 1, 2, 3, 7, 31, 32, 0x7FFFFFFF, 0x80000000, 0x80000001, 0xFFFFFFFF, 0xFFFF, 0x99999999, 0x40000000];

    private static readonly double[] EdgeReals =
    [
        0, -0.0, 1, -1, 0.5, 1.5, 2.5, 3, 0.1, 1e300, 1e-300, 3e38, 1e-38, 2147483647.5, -2147483648, 9.3e18,
        double.Epsilon, double.MaxValue, double.PositiveInfinity, double.NaN, 2.2250738585072014e-308,
    ];

    public uint Word() =>
        random.Next(3) == 0 ? Pick(EdgeWords) : (uint)random.NextInt64() >> (random.Next(2) * random.Next(32));

    public ulong Real() => random.Next(8) switch
    {
        0 => BitConverter.DoubleToUInt64Bits(Pick(EdgeReals)),
        1 => ((ulong)Single(Pick(EdgeReals)) << 32) | Single(Pick(EdgeReals)),
        2 => ((ulong)Word() << 32) | Word(),
        3 => ((ulong)Single(random.NextDouble() * 9) << 32) | Single(random.Next(-9, 9)),
        4 or 5 => BitConverter.DoubleToUInt64Bits(random.Next(-9, 9)),
        _ => BitConverter.DoubleToUInt64Bits((random.NextDouble() - 0.5) * 1000),
    };

    public uint[] Program()
    {
        // Each program leans towards a few rows, so that rare pairs of instructions meet.
        Instruction[] usual = [.. InstructionTable.All.Where(row => row.Operation > Operation.Nothing)];
        Instruction[] moves = [.. usual.Where(row => row.Operation is >= Operation.Load and <= Operation.StoreFloat)];
        Instruction[] favourites = [.. random.GetItems(usual, 10), .. random.GetItems(moves, random.Next(12))];
        var words = new List<uint>();
        while (words.Count < length)
        {
            int kind = random.Next(100);
            words.AddRange(kind switch
            {
                < 1 => [(uint)random.NextInt64()],
                < 3 => Division(),
                < 6 => Assemble.Lines(Pick(["be 0(sr3,r12)", "ble 4(sr2,r12)", "be,n 0(sr0,r31)", "bv r0(r2)"])),
                < 40 => [Instruction(Pick(usual), words.Count)],
                _ => [Instruction(Pick(favourites), words.Count)],
            });
        }

        return [.. words, .. Assemble.Lines($"nop; b .-{4 * (words.Count + 1)}; nop")];
    }

    public void Prepare(Machine machine)
    {
        Processor cpu = machine.Cpu;
        random.NextBytes(machine.Data);
        for (int n = 1; n < 32; n++)
        {
            cpu[n] = n switch
            {
                8 or 9 or 30 => Machine.MidData + (8 * (uint)random.Next(-8, 8)),
                11 => Pick([Machine.Origin + 32, AddressSpace.DataStart + 8, DataEnd - 8]),
                2 or 12 or 31 => Machine.Origin + (uint)random.Next(4 * length),
                13 => (uint)random.Next(3) * 4,
                _ => Word(),
            };
            cpu.SetFloat(n, Real());
        }

        cpu.FloatStatus = Pick<uint>([0, 0, 1u << 27, 1u << 27, (1u << 27) | 0x1C, (uint)random.NextInt64()]);
        cpu.SetSpace(1, Machine.DataSpace);
        cpu.SetSpace(2, Machine.ProgramSpace);
        cpu.SetSpace(3, Machine.ProgramSpace + 1);
    }

    private static uint Single(double value) => BitConverter.SingleToUInt32Bits((float)value);

    private T Pick<T>(T[] choices) => choices[random.Next(choices.Length)];

    private bool Rarely() => random.Next(12) == 0;

    private uint[] Division()
    {
        string start = Pick(["", "sub r0,r4,r1; ds r0,r1,r0; ldi 0,r1; add r3,r3,r3;"]);
        return Assemble.Lines(
            start + string.Concat(Enumerable.Repeat("ds r1,r4,r1; addc r3,r3,r3;", Pick([4, 9, 32, 33]))));
    }

    private uint Instruction(Instruction row, int index)
    {
        uint word;
        do
        {
            word = ((uint)random.NextInt64() & ~row.Mask) | row.Match;
            foreach (Completer completer in row.Format.Completers)
            {
                bool isPlain = completer.Role is Role.Condition or Role.IndexMode or Role.DisplacementMode;
                word &= isPlain && random.Next(2) == 0 ? ~completer.Field.Mask : ~0u;
            }
        }
        while (!row.Matches(word));

        bool jumps = row.Operation is >= Operation.BranchRegister and <= Operation.BranchExternal;
        foreach (Operand operand in row.Operands)
        {
            word = Choose(operand, jumps, index) is { } value ? operand.Field!.Put(word, value) : word;
            word = operand.Base?.Put(word, jumps ? Pick([2, 12, 31]) : Rarely() ? 11 : Pick([8, 9, 30])) ?? word;
            word = operand.Space?.Put(word, Rarely() ? random.Next(4) : jumps ? Pick([3, 4]) : 0) ?? word;
        }

        return word;
    }

    private int? Choose(Operand operand, bool jumps, int index) => operand.Kind switch
    {
        OperandKind.GeneralRegister when operand.Role == Role.A && (jumps || operand.Base is not null) => Pick([0, 13]),
        OperandKind.GeneralRegister => Rarely() ? random.Next(32) : Pick([0, 1, 3, 4, 5, 6, 7]),
        OperandKind.FloatRegister => Rarely() ? random.Next(64) : Math.Max(operand.Field!.Minimum, 8) + random.Next(8),
        OperandKind.ControlRegister => Rarely() ? random.Next(32) : 11,
        OperandKind.BranchTarget => 4 * (Math.Clamp(index + random.Next(-4, 9), 0, length) - index - 2),
        OperandKind.Immediate when operand.Base is not null && !Rarely() => 8 * random.Next(-2, 2),
        _ => null,
    };
}
