using System.Buffers.Binary;
using Mpex.PaRisc.Memory;

namespace Mpex.PaRisc.Tests;

/// <summary>
/// A processor about to run some words at user level, with a small data space. A BREAK follows the words.
/// </summary>
internal sealed class Machine : IDisposable
{
    public const uint DataSpace = 1;
    public const uint ProgramSpace = 2;
    public const uint Origin = 0x5000;
    public const int DataLength = 0x4000;
    public const uint MidData = AddressSpace.DataStart + (DataLength / 2);

    public Machine(Engine engine, string source)
        : this(engine, Load(Assemble.Lines(source)))
    {
    }

    public Machine(Engine engine, CodeSpace code, int privilege = 3)
    {
        Memory.Map(ProgramSpace, code);
        Cpu = new Processor(Memory, engine);
        Cpu.SetSpace(4, ProgramSpace);
        Cpu.Jump(new LongPointer(ProgramSpace, Origin + (uint)privilege));
    }

    public static TheoryData<Engine> Engines => [Engine.Interpreter, Engine.Jit];

    public AddressSpace Memory { get; } = new(DataSpace, DataLength);

    public Processor Cpu { get; }

    public Span<byte> Data => Memory.Writable(Memory.Data(AddressSpace.DataStart), DataLength);

    public static CodeSpace Load(uint[] words, uint address = Origin)
    {
        byte[] bytes = new byte[4 * (words.Length + 1)];
        for (int i = 0; i < words.Length; i++)
        {
            BinaryPrimitives.WriteUInt32BigEndian(bytes.AsSpan(4 * i), words[i]);
        }

        return new CodeSpace(new CodeSegment(address, bytes));
    }

    public Stop Run() => Cpu.Run(100_000_000);

    public void RunToBreak() => Assert.Equal(StopReason.Break, Run().Reason);

    /// <summary>Every register, one to a line.</summary>
    public string Registers() => string.Join(
        '\n',
        [
            $"pc {Cpu.Pc} {Cpu.NextPc} steps {Cpu.Steps} psw {Cpu.StatusWord:x} sar {Cpu.ShiftAmount}",
            .. Enumerable.Range(0, 32).Select(n => $"r{n} {Cpu[n]:x}"),
            .. Enumerable.Range(0, 32).Select(n => $"fr{n} {Cpu.GetFloat(n):x}"),
            .. Enumerable.Range(0, 8).Select(n => $"sr{n} {Cpu.GetSpace(n):x}"),
        ]);

    public void Dispose() => Memory.Dispose();
}
