using Mpex.PaRisc;
using Mpex.PaRisc.Memory;
using Mpex.Som;

namespace Mpex.Compilers.Tests.Assembler;

/// <summary>
/// Runs routines of modules that need no linking, and checks that they keep the registers that they must.
/// </summary>
internal sealed class Machine : IDisposable
{
    public const uint Buffer = AddressSpace.DataStart;

    private const uint CodeSpaceId = 2;
    private const uint ReturnAddress = 0x1000;
    private const uint Stack = Buffer + 0x1000;

    private readonly Dictionary<string, uint> entries = [];

    public Machine(IEnumerable<SomModule> modules, Engine engine = Engine.Interpreter)
    {
        // A word of zeros is a BREAK.
        var segments = new List<CodeSegment> { new(ReturnAddress, new byte[8]) };
        foreach (SomModule module in modules)
        {
            uint address = segments[^1].Address + (uint)segments[^1].Bytes.Length;
            segments.Add(new CodeSegment(address, CodeOf(module)));
            foreach (Symbol symbol in module.Symbols)
            {
                entries[symbol.Name] = address + symbol.Address;
            }
        }

        Memory.Map(CodeSpaceId, new CodeSpace(segments));
        Cpu = new Processor(Memory, engine);
        Cpu.SetSpace(4, CodeSpaceId);
    }

    public AddressSpace Memory { get; } = new(dataSpaceId: 1, dataLength: 0x10000);

    public Processor Cpu { get; }

    public TrapKind Trap { get; private set; }

    /// <param name="name">The routine.</param>
    /// <param name="scratch">The general registers that it may change.</param>
    /// <param name="arguments">For r26 downward.</param>
    public Machine Call(string name, int[] scratch, params uint[] arguments)
    {
        for (int register = 1; register < 32; register++)
        {
            int word = 26 - register;
            Cpu[register] = word >= 0 && word < arguments.Length ? arguments[word] : 0x01010101u * (uint)register;
            Cpu.SetFloat(Math.Max(register, 4), (ulong)register);
        }

        Cpu[2] = Cpu[31] = ReturnAddress | 3;
        Cpu[30] = Stack;
        Cpu.SetSpace(3, 77);
        ulong[] before = Kept(scratch);
        Cpu.Jump(new LongPointer(CodeSpaceId, entries[name] | 3));
        Stop stop = Cpu.Run(maximumSteps: 10_000);
        Trap = stop.Trap;
        if (stop.Reason != StopReason.Trap)
        {
            Assert.Equal((StopReason.Break, ReturnAddress | 3), (stop.Reason, Cpu.Pc.Offset));
            Assert.Equal(before, Kept(scratch));
        }

        return this;
    }

    public void Dispose() => Memory.Dispose();

    private static byte[] CodeOf(SomModule module)
    {
        Subspace code = Assert.Single(module.Subspaces);
        Assert.DoesNotContain(code.Fixups, fixup => fixup.PatchesWord);
        return code.Data.ToArray();
    }

    private ulong[] Kept(int[] scratch) =>
    [
        .. Enumerable.Range(1, 31).Except(scratch).Select(register => (ulong)Cpu[register]),
        .. Enumerable.Range(4, 28).Select(Cpu.GetFloat),
        Cpu.GetSpace(3),
        Cpu.ShiftAmount,
    ];
}
