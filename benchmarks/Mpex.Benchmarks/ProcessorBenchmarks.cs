using System.Buffers.Binary;
using BenchmarkDotNet.Attributes;
using Mpex.PaRisc;
using Mpex.PaRisc.Memory;

namespace Mpex.Benchmarks;

public class ProcessorBenchmarks : IDisposable
{
    private const int Steps = 10_000_000;
    private const uint Origin = 0x5000;

    // A loop that calls a procedure, which adds its argument to a word in its frame.
    private static readonly uint[] Loop =
    [
        0xE8400010, // bl .+16,r2
        0x375A0002, // ldo 1(r26),r26
        0xE81F1FE7, // b,n .-8
        0x08000240, // nop
        0x4BDC3FD9, // ldw -20(r30),r28
        0x0B5C0A1C, // addl r28,r26,r28
        0xE840C000, // bv r0(r2)
        0x6BDC3FD9, // stw r28,-20(r30)
    ];

    private readonly AddressSpace memory = new(dataSpaceId: 1, dataLength: 0x10000);
    private Processor? processor;

    [Params(Engine.Interpreter, Engine.Tiered)]
    public Engine Engine { get; set; }

    [GlobalSetup]
    public void Load()
    {
        byte[] code = new byte[4 * Loop.Length];
        for (int i = 0; i < Loop.Length; i++)
        {
            BinaryPrimitives.WriteUInt32BigEndian(code.AsSpan(4 * i), Loop[i]);
        }

        memory.Map(2, new CodeSpace(new CodeSegment(Origin, code)));
        processor = new Processor(memory, Engine);
        processor[30] = AddressSpace.DataStart + 0x8000;
        processor.Jump(new LongPointer(2, Origin + 3));
    }

    [Benchmark(OperationsPerInvoke = Steps)]
    public void Instruction()
    {
        Stop stop = processor!.Run(Steps);
        if (stop.Reason != StopReason.StepLimit)
        {
            throw new InvalidOperationException($"The loop stopped: {stop}.");
        }
    }

    [GlobalCleanup]
    public void Dispose()
    {
        memory.Dispose();
        GC.SuppressFinalize(this);
    }
}
