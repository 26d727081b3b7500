using Mpex.PaRisc.Instructions;
using Mpex.PaRisc.Memory;
using Mpex.PaRisc.Translation;

namespace Mpex.PaRisc.Tests;

/// <summary>Random programs must leave both engines in the same state at every stop.</summary>
public class DifferentialTests
{
    /// <summary>Set MPEX_DIFFERENTIAL_PROGRAMS for a longer search.</summary>
    private static readonly int Programs =
        int.Parse(Environment.GetEnvironmentVariable("MPEX_DIFFERENTIAL_PROGRAMS") ?? "60");

    [Fact]
    public void EnginesAgreeOnRandomPrograms()
    {
        long steps = 0;
        long translated = 0;
        for (int seed = 0; seed < Programs; seed++)
        {
            Processor jit = Compare(seed);
            steps += jit.Steps;
            translated += jit.TranslatedSteps;
        }

        Assert.True(translated > steps / 3, $"Only {translated} of {steps} steps ran in translated code.");
    }

    private static Processor Compare(int seed)
    {
        var random = new Random(seed);
        int length = random.Next(6, 40);
        uint[] words = new RandomCode(random, length).Program();
        int privilege = seed % 5 == 0 ? random.Next(3) : 3;

        // With one code space for both, the translator sees the interpreter's profile.
        CodeSpace code = Machine.Load(words);
        using Machine expected = Start(Engine.Interpreter, seed % 2 == 0 ? code : Machine.Load(words));
        using Machine actual = Start(Engine.Jit, code);
        for (int run = 0; run < 40; run++)
        {
            int limit = random.Next(1500);
            Stop stop = expected.Cpu.Run(limit);
            string wanted = $"{stop}\n{expected.Registers()}";
            string got = $"{actual.Cpu.Run(limit)}\n{actual.Registers()}";
            if (wanted != got || !expected.Data.SequenceEqual(actual.Data))
            {
                string differences = string.Join(", ", got.Split('\n').Except(wanted.Split('\n')));
                Assert.Fail($"Seed {seed}, run {run}: the JIT has {differences}\n{Listing(words)}\n{wanted}");
            }

            Resume(expected.Cpu, stop);
            Resume(actual.Cpu, stop);
            if (run % 16 == 8)
            {
                // As the dispatcher would for hot code: this takes in calls and the indirect branches seen so far.
                code.Translations.Submit(new Request(Machine.Origin + (uint)privilege, (FloatMode)(seed % 3), 1, Eager: true));
            }
        }

        return actual.Cpu;

        Machine Start(Engine engine, CodeSpace space)
        {
            var machine = new Machine(engine, space, privilege);
            machine.Memory.Map(Machine.ProgramSpace + 1, space);
            new RandomCode(new Random(seed), length).Prepare(machine);
            return machine;
        }
    }

    private static void Resume(Processor cpu, Stop stop)
    {
        if (stop.Trap == TrapKind.InstructionAddress)
        {
            cpu.Jump(new LongPointer(Machine.ProgramSpace, Machine.Origin + (uint)cpu.Privilege));
        }
        else if (stop.Reason != StopReason.StepLimit)
        {
            cpu.SkipInstruction();
        }

        if (stop.Trap is TrapKind.DataAddress or TrapKind.UnalignedData)
        {
            cpu[8] = cpu[9] = cpu[30] = Machine.MidData;
        }
    }

    private static string Listing(uint[] words) => string.Join(
        '\n',
        words.Select((word, i) => (Word: word, Address: Machine.Origin + (4 * (uint)i)))
            .Select(line => $"{line.Address:x} {Disassembler.Disassemble(line.Word, line.Address)}"));
}
