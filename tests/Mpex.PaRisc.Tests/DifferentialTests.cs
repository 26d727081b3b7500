using Mpex.PaRisc.Instructions;
using Mpex.PaRisc.Memory;

namespace Mpex.PaRisc.Tests;

/// <summary>Random programs must leave both engines in the same state at every stop.</summary>
public class DifferentialTests
{
    /// <summary>Set MPEX_DIFFERENTIAL_PROGRAMS for a longer search.</summary>
    private static readonly int Programs =
        int.Parse(Environment.GetEnvironmentVariable("MPEX_DIFFERENTIAL_PROGRAMS") ?? "200");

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
        uint[] otherWords = new RandomCode(random, length).Program();
        int privilege = seed % 5 == 0 ? random.Next(3) : 3;

        // With the same code spaces for both, the translator sees the interpreter's profile.
        CodeSpace[] spaces = Load();
        using Machine expected = Start(Engine.Interpreter, seed % 2 == 0 ? spaces : Load());
        using Machine actual = Start(Engine.Jit, spaces);
        for (int run = 0; run < 40; run++)
        {
            int limit = random.Next(1500);
            Stop stop = expected.Cpu.Run(limit);
            string wanted = $"{stop}\n{expected.Registers()}";
            string got = $"{actual.Cpu.Run(limit)}\n{actual.Registers()}";
            if (wanted != got || !expected.Data.SequenceEqual(actual.Data))
            {
                string differences = string.Join(", ", got.Split('\n').Except(wanted.Split('\n')));
                string listings = $"{Listing(words)}\n\n{Listing(otherWords)}";
                Assert.Fail($"Seed {seed}, run {run}: the JIT has {differences}\n{listings}\n{wanted}");
            }

            Resume(expected.Cpu, stop);
            Resume(actual.Cpu, stop);
            if (run % 12 == 8)
            {
                LosePatience(spaces[0], length, privilege);
            }
        }

        return actual.Cpu;

        CodeSpace[] Load() => [Machine.Load(words), Machine.Load(otherWords)];

        Machine Start(Engine engine, CodeSpace[] code)
        {
            var machine = new Machine(engine, code[0], privilege);
            machine.Memory.Map(Machine.ProgramSpace + 1, code[1]);
            new RandomCode(new Random(seed), length).Prepare(machine);
            return machine;
        }
    }

    /// <summary>Has each region translated again at its next exit, with the calls and targets seen so far.</summary>
    private static void LosePatience(CodeSpace code, int length, int privilege)
    {
        for (uint i = 0; i < length; i++)
        {
            code.Translations.Find(Machine.Origin + (4 * i) + (uint)privilege)?.Region.Patience = 0;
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
