namespace Mpex.PaRisc.Translation;

/// <summary>
/// The bounds checks that have passed on a path: each says that a register plus a displacement is an aligned address
/// well inside the data space. It is an immutable list, so that the two arms of a branch can share it.
/// </summary>
internal sealed class Knowledge
{
    private readonly int register;
    private readonly int displacement;
    private readonly int scale;
    private readonly Knowledge? rest;

    private Knowledge(int register, int displacement, int scale, Knowledge? rest)
    {
        this.register = register;
        this.displacement = displacement;
        this.scale = scale;
        this.rest = rest;
    }

    public static Knowledge None { get; } = new(-1, 0, 0, null);

    public Knowledge With(int pointer, int offset, int alignment) => new(pointer, offset, alignment, this);

    public Knowledge Without(int pointer)
    {
        Knowledge? others = rest?.Without(pointer);
        return register == pointer ? others! : others == rest ? this : new(register, displacement, scale, others);
    }

    /// <summary>Adds what <paramref name="before"/> knew of a register, for another that is that one plus a constant.</summary>
    public Knowledge WithCopy(Knowledge before, int from, int to, int distance)
    {
        Knowledge result = this;
        for (Knowledge? fact = before; fact is not null; fact = fact.rest)
        {
            if (fact.register == from && Math.Abs((long)fact.displacement - distance) < State.DataMargin)
            {
                result = result.With(to, fact.displacement - distance, fact.scale);
            }
        }

        return result;
    }

    /// <summary>Whether an access of 2^size bytes needs no check of its own.</summary>
    public bool Admits(int pointer, int offset, int size)
    {
        for (Knowledge? fact = this; fact is not null; fact = fact.rest)
        {
            int distance = offset - fact.displacement;
            if (fact.register == pointer && fact.scale >= size && distance % (1 << size) == 0
                && distance >= -State.DataMargin && distance <= State.DataMargin)
            {
                return true;
            }
        }

        return false;
    }
}
