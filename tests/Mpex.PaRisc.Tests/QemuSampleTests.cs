namespace Mpex.PaRisc.Tests;

public class QemuSampleTests
{
    public static TheoryData<Engine> Engines => Machine.Engines;

    /// <summary>Before: r1 to r3 and the two words around r4. After: those, r4 and r6 as bytes, and r7.</summary>
    [Theory]
    [MemberData(nameof(Engines))]
    public void IntegerResultsAreQemus(Engine engine)
    {
        foreach (string line in Samples.Lines("qemu-integer.txt"))
        {
            // The first three set V, the carries and SAR. r6 shows what was skipped, and r7 shows V and the carry.
            string[] parts = line.Split(" | ");
            using var machine = new Machine(
                engine,
                $"ds r0,r1,r0; add r2,r3,r0; mtsar r3; {parts[0]}; ldo 1(r6),r6; ldo 2(r6),r6; ldi 1,r7; ds r0,r7,r7");
            Processor cpu = machine.Cpu;
            uint[] before = Samples.Words(parts[1]);
            var words = machine.Memory.Data(Machine.MidData + 12);
            (cpu[1], cpu[2], cpu[3], cpu[4]) = (before[0], before[1], before[2], Machine.MidData + 16);
            machine.Memory.WriteWord(words, before[3]);
            machine.Memory.WriteWord(words + 4, before[4]);

            machine.RunToBreak();

            uint[] after =
            [
                cpu[1], cpu[2], cpu[3], machine.Memory.ReadWord(words), machine.Memory.ReadWord(words + 4),
                ((cpu[4] - Machine.MidData) << 24) | (cpu[6] << 16), cpu[7],
            ];
            Assert.Equal(line, Line(parts, after));
        }
    }

    /// <summary>Before and after: the status, and the halves of fr16 to fr18.</summary>
    [Theory]
    [MemberData(nameof(Engines))]
    public void FloatResultsAreQemus(Engine engine)
    {
        foreach (string line in Samples.Lines("qemu-float.txt"))
        {
            string[] parts = line.Split(" | ");
            using var machine = new Machine(engine, parts[0]);
            Processor cpu = machine.Cpu;
            uint[] before = Samples.Words(parts[1]);
            cpu.FloatStatus = before[0];
            for (int i = 0; i < 3; i++)
            {
                cpu.SetFloat(16 + i, ((ulong)before[1 + (2 * i)] << 32) | before[2 + (2 * i)]);
            }

            machine.RunToBreak();

            var halves = Enumerable.Range(16, 3).Select(cpu.GetFloat)
                .SelectMany(bits => new[] { (uint)(bits >> 32), (uint)bits });
            Assert.Equal(line, Line(parts, [cpu.FloatStatus, .. halves]));
        }
    }

    private static string Line(string[] parts, uint[] after) =>
        $"{parts[0]} | {parts[1]} | {string.Join(' ', after.Select(word => $"{word:x}"))}";
}
