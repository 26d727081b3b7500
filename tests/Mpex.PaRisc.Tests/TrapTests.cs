using Mpex.PaRisc.Memory;

namespace Mpex.PaRisc.Tests;

public class TrapTests
{
    // r1 is the largest integer, r8 points at data, r9 at the end of the data, and r10 at code.
    [Theory]
    [InlineData("ldw 0(r0),r2", TrapKind.DataAddress, "2.00000000")]
    [InlineData("stb r1,0(r9)", TrapKind.DataAddress, "1.40004000")]
    [InlineData("stwm r1,-8192(r10)", TrapKind.DataAddress, "2.00003000")]
    [InlineData("ldw 0(sr1,r8),r2", TrapKind.DataAddress, "0.40002000")]
    [InlineData("ldws,mb 2(r8),r2", TrapKind.UnalignedData, "1.40002002")]
    [InlineData("fldds 4(r8),fr4", TrapKind.UnalignedData, "1.40002004")]
    [InlineData("stw r1,0(r10)", TrapKind.WriteToCode, "2.00005000")]
    [InlineData("ldcws 0(r10),r2", TrapKind.WriteToCode, "2.00005000")]
    [InlineData("addio 1,r1,r2", TrapKind.Overflow, "2.00005007")]
    [InlineData("sh1addo r1,r0,r2", TrapKind.Overflow, "2.00005007")]
    [InlineData("addit,= 0,r0,r2", TrapKind.Conditional, "2.00005007")]
    [InlineData("subt,>> r1,r8,r2", TrapKind.Conditional, "2.00005007")]
    [InlineData("uaddcmt,sdc r1,r0,r2", TrapKind.Conditional, "2.00005007")]
    [InlineData("rsm 1,r2", TrapKind.PrivilegedOperation, "2.00005007")]
    [InlineData("mtsp r1,sr5", TrapKind.PrivilegedRegister, "2.00005007")]
    [InlineData("mfctl cr22,r2", TrapKind.PrivilegedRegister, "2.00005007")]
    [InlineData("fadd,quad fr4,fr6,fr8", TrapKind.FloatUnimplemented, "2.00005007")]
    [InlineData("fcpy,dbl fr4,fr0", TrapKind.IllegalInstruction, "2.00005007")]
    public void ATrapChangesNothing(string instruction, TrapKind kind, string address)
    {
        foreach (Engine engine in Enum.GetValues<Engine>())
        {
            using var machine = new Machine(engine, $"ldi 7,r3; {instruction}");
            Processor cpu = machine.Cpu;
            (cpu[1], cpu[10]) = (int.MaxValue, Machine.Origin);
            (cpu[8], cpu[9]) = (Machine.MidData, AddressSpace.DataStart + Machine.DataLength);
            cpu.Run(1);
            string before = machine.Registers();

            Stop stop = machine.Run();

            Assert.Equal((StopReason.Trap, kind, address), (stop.Reason, stop.Trap, stop.Address.ToString()));
            Assert.Equal(before, machine.Registers());
        }
    }

    [Theory]
    [MemberData(nameof(Machine.Engines), MemberType = typeof(Machine))]
    public void ATrapInADelaySlotKeepsTheBranch(Engine engine)
    {
        using var machine = new Machine(engine, "bv r0(r2); ldw 0(r0),r1; nop; nop");
        machine.Cpu[2] = Machine.Origin + 12;

        Assert.Equal(TrapKind.DataAddress, machine.Run().Trap);
        Assert.Equal(("2.00005007", "2.0000500f"), (machine.Cpu.Pc.ToString(), machine.Cpu.NextPc.ToString()));
    }

    [Theory]
    [MemberData(nameof(Machine.Engines), MemberType = typeof(Machine))]
    public void DataCannotBeRun(Engine engine)
    {
        using var machine = new Machine(engine, "be,n 0(sr5,r8)");
        machine.Cpu[8] = Machine.MidData;

        Stop stop = machine.Run();

        Assert.Equal((TrapKind.InstructionAddress, new LongPointer(1, Machine.MidData | 3)), (stop.Trap, stop.Address));
    }

    [Theory]
    [InlineData(Engine.Interpreter)]
    [InlineData(Engine.Jit)]
    [InlineData(Engine.Tiered)]
    public void RunawayRecursionFallsOffTheEndOfTheData(Engine engine)
    {
        using var machine = new Machine(engine, "stw r2,-20(r30); bl .-4,r2; ldo 64(r30),r30");
        machine.Cpu[30] = AddressSpace.DataStart + 64;

        Stop stop = machine.Run();

        Assert.Equal(AddressSpace.DataStart + Machine.DataLength + 44, stop.Address.Offset);
        Assert.Equal(3 * Machine.DataLength / 64, machine.Cpu.Steps);
    }
}
