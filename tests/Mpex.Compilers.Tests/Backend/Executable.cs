using Mpex.Compilers.Backend;
using Mpex.Compilers.Ir;
using Mpex.Compilers.Tests.Assembler;
using Mpex.Linker;
using Mpex.PaRisc;
using Mpex.PaRisc.Memory;
using Mpex.Som;

namespace Mpex.Compilers.Tests.Backend;

/// <summary>
/// A module that was compiled, linked with the millicode and loaded, ready to have its procedures called.
/// </summary>
internal sealed class Executable : IDisposable
{
    private const uint CodeSpaceId = 2;
    private const uint ReturnAddress = 0x1000;
    private const uint Stack = AddressSpace.DataStart + 0x4_0000;

    private static readonly InputModule[] Environment =
    [
        .. new[] { "xl0.s", "divide.s", "multiply.s" }.SelectMany(
            name => Modules(File.ReadAllText(Path.Combine(Repository.Root, "sysfiles", "runtime", name)))),
    ];

    private readonly AddressSpace memory = new(dataSpaceId: 1, dataLength: 0x10_0000);
    private readonly SomModule program;
    private readonly Processor cpu;

    public Executable(IrModule module)
    {
        Assembly = CodeGenerator.Generate(module, new BackendOptions("test"));
        var request = new LinkRequest(Modules(Assembly)) { Environment = Environment };
        var linked = ModuleLinker.LinkLibraryModule(request, ModuleLinker.FirstCodeAddress);
        Assert.Empty(linked.Messages);
        program = linked.Module!;

        // A word of zeros is a BREAK.
        var code = new byte[program.CodeEnd - ReturnAddress];
        foreach (var subspace in program.Subspaces.Where(
            subspace => subspace is { IsLoadable: true, Data.Length: > 0 }))
        {
            subspace.Data.Span.CopyTo(program.IsCode(subspace)
                ? code.AsSpan((int)(subspace.Start - ReturnAddress))
                : memory.Writable(new LongPointer(1, subspace.Start), subspace.Data.Length));
        }

        memory.Map(CodeSpaceId, new CodeSpace([new CodeSegment(ReturnAddress, code)]));
        cpu = new Processor(memory, Engine.Interpreter);
        cpu.SetSpace(4, CodeSpaceId);
    }

    public string Assembly { get; }

    /// <summary>How many instructions the last call ran.</summary>
    public long Steps { get; private set; }

    /// <summary>
    /// The result in r28, or null after a trap. The callee must have kept the registers that it has to.
    /// </summary>
    public int? Call(string name, params int[] arguments)
    {
        for (int register = 3; register < 27; register++)
        {
            cpu[register] = 26 - register < arguments.Length
                ? (uint)arguments[26 - register]
                : 0x01010101u * (uint)register;
            cpu.SetFloat(register + 1, (ulong)register);
        }

        (cpu[2], cpu[27], cpu[30]) = (ReturnAddress | 3, program.Executable!.PresumedDp, Stack);
        ulong[] before = Kept();
        var entry = program.Symbols.Single(symbol => symbol.Name == name && symbol.Type == SymbolType.Code);
        cpu.Jump(new LongPointer(CodeSpaceId, entry.Address | 3));
        long start = cpu.Steps;
        var stop = cpu.Run(maximumSteps: 5_000_000);
        Steps = cpu.Steps - start;
        if (stop.Reason == StopReason.Trap)
        {
            return null;
        }

        Assert.Equal((StopReason.Break, ReturnAddress | 3), (stop.Reason, cpu.Pc.Offset));
        Assert.Equal(before, Kept());
        return (int)cpu[28];
    }

    public void Dispose() => memory.Dispose();

    private static InputModule[] Modules(string text) =>
        [.. Assembled.Modules(text).Select(module => new InputModule("TEST", module))];

    private ulong[] Kept() =>
    [
        .. Enumerable.Range(3, 16).Append(27).Append(30).Select(register => (ulong)cpu[register]),
        .. Enumerable.Range(12, 10).Select(cpu.GetFloat),
    ];
}
