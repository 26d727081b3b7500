namespace Mpex.Som;

/// <summary>What the modules of one file have in common while they are read, perhaps on several threads.</summary>
internal sealed class SourceFile(ReadOnlyMemory<byte> bytes)
{
    private readonly Lazy<string?> transferMarks = new(() => TextModeMarks.Describe(bytes.Span));
    private long contents;

    /// <summary>How many more initialized bytes its modules may have.</summary>
    public int Allowance => (int)Math.Max(0, SomLimits.InitializedBytes - Interlocked.Read(ref contents));

    public static SomFormatException TooLarge() => new(
        SomFault.Unsupported, $"it has more than {SomLimits.InitializedBytes >> 20} MB of initialized contents");

    public void CountContents(int length)
    {
        if (Interlocked.Add(ref contents, length) > SomLimits.InitializedBytes)
        {
            throw TooLarge();
        }
    }

    /// <summary>Reads some part. A text-mode transfer can cause any fault, so its marks come first.</summary>
    public T Read<T>(Func<T> part)
    {
        try
        {
            return part();
        }
        catch (SomFormatException damage) when (transferMarks.Value is { } marks)
        {
            var fault = damage.Fault == SomFault.Unsupported ? SomFault.Module : damage.Fault;
            throw new SomFormatException(fault, $"a text-mode transfer has damaged it: {marks}");
        }
    }
}
