namespace Mpex.PaRisc;

/// <summary>A copy of a processor's registers, from <see cref="Processor.Save"/>.</summary>
public sealed class SavedRegisters
{
    internal SavedRegisters(Processor owner, State state)
    {
        Owner = owner;
        State = state;
    }

    internal Processor Owner { get; }

    internal State State { get; }
}
