namespace Mpex.Som;

public enum ArgumentLocation
{
    /// <summary>Not relocated: matches anything.</summary>
    None,
    General,
    Floating,

    /// <summary>One half of a double, or as a result the whole double.</summary>
    Double,
}

/// <summary>Where a call or a procedure keeps its first four argument words and its result (arg_reloc).</summary>
public readonly record struct ArgumentLocations(ushort Bits)
{
    public const int WordCount = 4;

    public ArgumentLocation Result => (ArgumentLocation)(Bits & 3);

    public ArgumentLocation Word(int index) => (ArgumentLocation)(Bits >> Shift(index) & 3);

    /// <summary>Whether words 0 and 1 (pair 0) or 2 and 3 (pair 1) hold a double, in any of its spellings.</summary>
    internal bool IsDouble(int pair) =>
        Word(2 * pair) == ArgumentLocation.Double || Word((2 * pair) + 1) == ArgumentLocation.Double;

    public ArgumentLocations WithWord(int index, ArgumentLocation location) => With(Shift(index), location);

    public ArgumentLocations WithResult(ArgumentLocation location) => With(0, location);

    internal ArgumentLocations WithDouble(int pair) =>
        WithWord(2 * pair, ArgumentLocation.Floating).WithWord((2 * pair) + 1, ArgumentLocation.Double);

    private static int Shift(int index) => 8 - (2 * index);

    private ArgumentLocations With(int shift, ArgumentLocation location) =>
        new((ushort)(Bits & ~(3 << shift) | (int)location << shift));
}
