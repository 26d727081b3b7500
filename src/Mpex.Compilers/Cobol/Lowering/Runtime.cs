using Mpex.Compilers.Common;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Cobol.Lowering;

/// <summary>
/// Calls of the routines in sysfiles/cobol, and the constants and scratch memory that they are given.
/// </summary>
internal sealed class Runtime(ProcedureBuilder builder)
{
    private readonly Slot scratch = builder.NewSlot(8, 8);
    private int scratchUsed;

    public Value Null => builder.Int(0);

    public Text NoText => new(Null, Null);

    public void Call(string name, params ReadOnlySpan<Argument> arguments) => Call(name, IrType.Void, arguments);

    public Value Ask(string name, params ReadOnlySpan<Argument> arguments) => Call(name, IrType.I32, arguments);

    public Value Call(string name, IrType result, params ReadOnlySpan<Argument> arguments) =>
        builder.Call(builder.Module.Code($"COB_{name}"), result, arguments);

    public Text Literal(byte[] bytes) =>
        new(builder.AddressOf(builder.Module.Literal(bytes)), builder.Int(bytes.Length));

    /// <summary>Memory that lasts until the next statement starts.</summary>
    public Value Scratch(int size)
    {
        var address = builder.Add(builder.AddressOf(scratch), scratchUsed);
        scratchUsed += size.RoundUp(scratch.Alignment);
        scratch.Size = Math.Max(scratch.Size, scratchUsed);
        return address;
    }

    /// <summary>Scratch memory that holds these words.</summary>
    public Value Words(params ReadOnlySpan<Value> words)
    {
        var address = Scratch(4 * words.Length);
        for (int i = 0; i < words.Length; i++)
        {
            builder.Store(IrType.I32, address, words[i], 4 * i);
        }

        return address;
    }

    public void ReleaseScratch() => scratchUsed = 0;

    /// <summary>
    /// Ends the program with a message that names the line. The message may show two integers with %d.
    /// </summary>
    public void FailWhen(Value condition, string message, Value? first = null, Value? second = null) =>
        builder.FailIf(
            condition,
            builder.Module.Code("COB_FAIL"),
            [.. builder.SourceLine(), builder.Terminated(message), first ?? Null, second ?? Null]);
}
