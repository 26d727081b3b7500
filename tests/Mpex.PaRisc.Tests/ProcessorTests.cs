using Mpex.PaRisc.Memory;

namespace Mpex.PaRisc.Tests;

public class ProcessorTests
{
    private const string CountForever = "b .+0; ldo 1(r1),r1";

    public static TheoryData<Engine> Engines => Machine.Engines;

    [Theory]
    [MemberData(nameof(Engines))]
    public void ABranchInADelaySlotRunsOneInstructionAtTheFirstTarget(Engine engine)
    {
        using var machine = new Machine(engine, "b .+12; bl .+16,r2; ldi 1,r1; ldi 2,r3; ldi 3,r4; ldi 4,r5");

        machine.RunToBreak();

        Processor cpu = machine.Cpu;
        Assert.Equal<uint>([0, Machine.Origin + 16 + 3, 2, 0, 4], [cpu[1], cpu[2], cpu[3], cpu[4], cpu[5]]);
    }

    [Theory]
    [MemberData(nameof(Engines))]
    public void ABackwardBranchNullifiesItsSlotOnTheWayOut(Engine engine)
    {
        using var machine =
            new Machine(engine, "ldi 5,r1; addib,>,n -1,r1,.+0; nop; ldi 5,r1; nop; addib,>,n -1,r1,.-4; ldo 1(r3),r3");

        machine.RunToBreak();

        Assert.Equal(4u, machine.Cpu[3]);
    }

    [Theory]
    [MemberData(nameof(Engines))]
    public void AnExternalCallSwitchesSpacesAfterItsSlot(Engine engine)
    {
        using var machine = new Machine(engine, "ldil L'0xc0000000,r1; ble 0(sr7,r1); ldi 1,r3; ldo 1(r3),r3");
        machine.Memory.Map(9, Machine.Load(Assemble.Lines("ldw 0(r1),r4; be 0(sr0,r31); sh1add r3,r3,r3"), 0xC0000000));
        machine.Cpu.SetSpace(7, 9);

        machine.RunToBreak();

        Assert.Equal((4u, Assemble.Word("ldw 0(r1),r4")), (machine.Cpu[3], machine.Cpu[4]));
        Assert.Equal(new LongPointer(Machine.ProgramSpace, Machine.Origin + 16 + 3), machine.Cpu.Pc);
    }

    [Theory]
    [InlineData(2, 0, 2)]
    [InlineData(2, 3, 3)]
    [InlineData(3, 0, 3)]
    [InlineData(0, 1, 1)]
    public void ABranchLowersPrivilegeButNeverRaisesIt(int from, uint asked, int expected)
    {
        foreach (Engine engine in Enum.GetValues<Engine>())
        {
            using var machine = new Machine(engine, Machine.Load(Assemble.Lines("bv,n r0(r2); nop")), from);
            machine.Cpu[2] = Machine.Origin + 8 + asked;

            machine.RunToBreak();

            Assert.Equal(expected, machine.Cpu.Privilege);
        }
    }

    [Theory]
    [MemberData(nameof(Engines))]
    public void TheHostServesABreakAndGoesOn(Engine engine)
    {
        using var machine = new Machine(engine, "b .+12; break 4,8191; ldi 1,r1; ldi 2,r3");

        Stop stop = machine.Run();
        SavedRegisters saved = machine.Cpu.Save();
        machine.Cpu.Jump(new LongPointer(Machine.ProgramSpace, Machine.Origin + 8));
        machine.RunToBreak();
        machine.Cpu.Restore(saved);
        machine.Cpu.SkipInstruction();
        machine.RunToBreak();

        Assert.Equal((StopReason.Break, 4, 8191), (stop.Reason, stop.BreakKind, stop.BreakNumber));
        Assert.Equal((0u, 2u, 5L), (machine.Cpu[1], machine.Cpu[3], machine.Cpu.Steps));
    }

    [Theory]
    [InlineData(Engine.Interpreter)]
    [InlineData(Engine.Jit)]
    [InlineData(Engine.Tiered)]
    public void TheStepLimitIsExact(Engine engine)
    {
        using var machine = new Machine(engine, CountForever);

        Assert.Equal(StopReason.StepLimit, machine.Cpu.Run(5_000_001).Reason);
        Assert.Equal((2_500_000u, 5_000_001L), (machine.Cpu[1], machine.Cpu.Steps));
    }

    [Fact]
    public void HotCodeIsTranslatedInTheBackground()
    {
        using var machine = new Machine(Engine.Tiered, CountForever);

        while (machine.Cpu.TranslatedSteps == 0 && machine.Cpu.Steps < 4_000_000_000)
        {
            machine.Cpu.Run(100_000);
        }

        Assert.NotEqual(0, machine.Cpu.TranslatedSteps);
        Assert.Equal(machine.Cpu.Steps / 2, machine.Cpu[1]);
    }

    [Theory]
    [MemberData(nameof(Engines))]
    public async Task AnotherThreadCanInterrupt(Engine engine)
    {
        using var machine = new Machine(engine, CountForever);
        machine.Cpu.Run(1000);
        Task<Stop> run = Task.Run(() => machine.Cpu.Run());

        await Task.Delay(20);
        machine.Cpu.RequestInterrupt();

        Assert.Equal(StopReason.Interrupt, (await run).Reason);
        Assert.Equal(StopReason.StepLimit, machine.Cpu.Run(10).Reason);
    }

    [Theory]
    [MemberData(nameof(Engines))]
    public void ABreakpointStopsCodeThatIsAlreadyTranslated(Engine engine)
    {
        using var machine = new Machine(engine, CountForever);
        machine.Cpu.Run(1000);
        machine.Cpu.Breakpoints.Add(new LongPointer(Machine.ProgramSpace, Machine.Origin + 4));

        for (uint count = 500; count < 503; count++)
        {
            Assert.Equal((StopReason.Breakpoint, count), (machine.Run().Reason, machine.Cpu[1]));
        }
    }

    [Fact]
    public void ARegionThatIncludesALibraryIsNotUsedWithAnother()
    {
        CodeSpace program = Machine.Load(Assemble.Lines("ble,n 0(sr1,r9); nop; addib,>,n -1,r1,.-8; nop"));
        foreach (uint step in (uint[])[1, 2])
        {
            using var machine = new Machine(Engine.Jit, program);
            machine.Memory.Map(9, Machine.Load(Assemble.Lines($"be 0(sr0,r31); ldo {step}(r3),r3")));
            machine.Cpu.SetSpace(1, 9);
            (machine.Cpu[1], machine.Cpu[9]) = (100_000, Machine.Origin);

            machine.RunToBreak();

            Assert.Equal(100_000 * step, machine.Cpu[3]);
            Assert.True(program.Translations.Find(Machine.Origin + 8 + 3)!.Region.Size > 6, "It lacks the library.");
        }
    }

    [Fact]
    public void ProcessesOnManyThreadsShareOneCodeSpace()
    {
        CodeSpace code = Machine.Load(Assemble.Lines("bl,n .+16,r2; nop; b,n .-8; nop; bv r0(r2); ldo 1(r1),r1"));

        Parallel.For(0, 8, process =>
        {
            using var machine = new Machine(Enum.GetValues<Engine>()[process % 3], code);
            machine.Cpu.Run(600_000);
            Assert.Equal(100_000u, machine.Cpu[1]);
        });
    }

    [Theory]
    [MemberData(nameof(Engines))]
    public void DivideStepsDivide(Engine engine)
    {
        string steps = string.Concat(Enumerable.Repeat("ds r1,r25,r1; addc r29,r29,r29;", 32));
        CodeSpace code =
            Machine.Load(Assemble.Lines($"sub r0,r25,r1; ds r0,r1,r0; ldi 0,r1; add r26,r26,r29; {steps}"));
        var values = new RandomCode(new Random(1), 0);
        for (int i = 0; i < 500; i++)
        {
            using var machine = new Machine(engine, code);
            (machine.Cpu[26], machine.Cpu[25]) = (values.Word(), Math.Max(values.Word() >> 1, 1));

            machine.RunToBreak();

            Assert.Equal(machine.Cpu[26] / machine.Cpu[25], machine.Cpu[29]);
        }
    }

    [Fact]
    public void DecimalCorrectionAddsPackedDecimals()
    {
        var random = new Random(1);
        CodeSpace code = Machine.Load(Assemble.Lines("add r1,r3,r4; add r4,r2,r4; idcor r4,r5; dcor r4,r4"));
        for (int i = 0; i < 200; i++)
        {
            using var machine = new Machine(Engine.Interpreter, code);
            (int a, int b) = (random.Next(100_000_000), random.Next(100_000_000));
            (machine.Cpu[1], machine.Cpu[2], machine.Cpu[3]) = (Packed(a), Packed(b), 0x66666666);

            machine.RunToBreak();

            Assert.Equal(Packed((a + b) % 100_000_000), machine.Cpu[4]);
            Assert.Equal(machine.Cpu[4] + 0x66666666, machine.Cpu[5]);
        }

        static uint Packed(int number) => Convert.ToUInt32($"{number}", 16);
    }

    [Theory]
    [MemberData(nameof(Engines))]
    public void ProbesAndSpaceIdsFollowTheSpaceRegisters(Engine engine)
    {
        using var machine = new Machine(
            engine,
            "ldsid (r8),r1; ldsid (r9),r3; mtsp r3,sr1; proberi (sr1,r9),3,r4; probewi (r9),3,r5; probewi (r8),3,r6");
        Processor cpu = machine.Cpu;
        (cpu[8], cpu[9]) = (Machine.MidData, Machine.Origin);

        machine.RunToBreak();

        Assert.Equal((Machine.DataSpace, Machine.ProgramSpace), (cpu[1], cpu[3]));
        Assert.Equal((1u, 0u, 1u), (cpu[4], cpu[5], cpu[6]));
    }
}
