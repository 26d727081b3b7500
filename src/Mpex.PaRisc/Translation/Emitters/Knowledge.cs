using Mpex.PaRisc.Translation.Il;

namespace Mpex.PaRisc.Translation.Emitters;

/// <summary>
/// What the instructions on a path have shown about the memory that registers point to. It is an immutable list, so
/// that the two arms of a branch can share it.
/// </summary>
internal sealed class Knowledge(Fact? fact, Knowledge? rest)
{
    /// <summary>How far either side of a pointer stays known across a join.</summary>
    public const int JoinReach = State.DataMargin / 2;

    public const int StackPointer = 30;

    private readonly Fact? fact = fact;
    private readonly Knowledge? rest = rest;

    public static Knowledge None { get; } = new(null, null);

    /// <summary>What a join expects of a pointer. The stack is aligned for double words.</summary>
    public static InData AtJoin(int register) => new(register, 0, register == StackPointer ? 3 : 2, JoinReach);

    public Knowledge With(Fact added) => new(added, this);

    public Knowledge Without(Predicate<Fact> isStale)
    {
        if (fact is null)
        {
            return this;
        }

        Knowledge others = rest!.Without(isStale);
        return isStale(fact) ? others : others == rest ? this : others.With(fact);
    }

    /// <summary>Adds the newest bounds of a register, for another at a distance from it.</summary>
    public Knowledge WithCopy(Knowledge before, int from, int to, int distance) =>
        before.Find(known => known is InData && known.Register == from) is InData bounds
        && Math.Abs((long)bounds.Displacement - distance) < State.DataMargin
            ? With(bounds with { Register = to, Displacement = bounds.Displacement - distance })
            : this;

    public bool Implies(InData wanted) => Find(known => known is InData bounds && bounds.Includes(wanted)) is not null;

    public Variable? StoredAt(int register, int displacement) =>
        (Find(known => known is Stored && known.IsAt(register, displacement)) as Stored)?.Word;

    private Fact? Find(Predicate<Fact> matches)
    {
        Knowledge item = this;
        while (item.fact is not null && !matches(item.fact))
        {
            item = item.rest!;
        }

        return item.fact;
    }
}

/// <summary>Something known of the address GR[Register] + Displacement.</summary>
internal abstract record Fact(int Register, int Displacement)
{
    public bool IsAt(int register, int displacement) => Register == register && Displacement == displacement;
}

/// <summary>It is aligned to 2^Scale bytes, and such an access is valid up to Reach bytes either side of it.</summary>
internal sealed record InData(int Register, int Displacement, int Scale, int Reach) : Fact(Register, Displacement)
{
    public bool Includes(InData other)
    {
        int distance = other.Displacement - Displacement;
        return other.Register == Register && other.Scale <= Scale && distance % (1 << other.Scale) == 0
            && Math.Abs(distance) + other.Reach <= Reach;
    }
}

/// <summary>The word there is the one in a variable.</summary>
internal sealed record Stored(int Register, int Displacement, Variable Word) : Fact(Register, Displacement)
{
    /// <summary>Whether a store is sure to miss the word. One through another register may hit anything.</summary>
    public bool Survives(InData? store) =>
        store?.Register == Register
        && (Displacement >= store.Displacement + (1 << store.Scale) || store.Displacement >= Displacement + 4);
}
