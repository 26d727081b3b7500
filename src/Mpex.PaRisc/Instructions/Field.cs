namespace Mpex.PaRisc.Instructions;

/// <summary>A value inside an instruction word. Its bits may be scattered, signed, scaled or biased.</summary>
public sealed class Field
{
    private readonly (int First, int Last)[] pieces;

    /// <param name="pieces">Bit ranges, most significant first, in HP's numbering: bit 0 is the leftmost.</param>
    internal Field(params (int First, int Last)[] pieces)
    {
        this.pieces = pieces;
        foreach (var (first, last) in pieces)
        {
            Width += last - first + 1;
            Mask |= Ones(last - first + 1) << (31 - last);
        }
    }

    /// <summary>The bits of the word that the field occupies.</summary>
    internal uint Mask { get; }

    public int Minimum => Math.Min(Value(LowestBits), Value(HighestBits));

    public int Maximum => Math.Max(Value(LowestBits), Value(HighestBits));

    /// <summary>The distance between neighbouring values: 4 for a branch displacement.</summary>
    public int Step => Math.Abs(Scale);

    internal bool Signed { get; init; }

    internal int Scale { get; init; } = 1;

    internal int Bias { get; init; }

    private int Width { get; }

    private int LowestBits => Signed ? -1 << (Width - 1) : 0;

    private int HighestBits => (int)Ones(Signed ? Width - 1 : Width);

    public bool Fits(long value) => value >= Minimum && value <= Maximum && (value - Bias) % Scale == 0;

    public int Get(uint word)
    {
        uint bits = 0;
        foreach (var (first, last) in pieces)
        {
            int width = last - first + 1;
            bits = (bits << width) | ((word >> (31 - last)) & Ones(width));
        }

        return Value(Signed ? (int)bits << (32 - Width) >> (32 - Width) : (int)bits);
    }

    /// <summary>Replaces the field in a word. What does not <see cref="Fits">fit</see> is cut off.</summary>
    public uint Put(uint word, int value)
    {
        uint bits = (uint)(((value - Bias) & -Step) / Scale);
        word &= ~Mask;
        for (int i = pieces.Length - 1; i >= 0; i--)
        {
            var (first, last) = pieces[i];
            int width = last - first + 1;
            word |= (bits & Ones(width)) << (31 - last);
            bits >>= width;
        }

        return word;
    }

    private static uint Ones(int width) => (1u << width) - 1;

    private int Value(int bits) => (bits * Scale) + Bias;
}
