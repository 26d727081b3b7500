namespace Mpex.Som;

/// <summary>The two compressed spellings of a call's argument locations.</summary>
internal static class CallBits
{
    private const int DoublePair = 9;

    /// <summary>0 to 4 leading words in general registers; 5 more adds a general-register result.</summary>
    public static ArgumentLocations FromSimple(int code)
    {
        int generalWords = 0x154 & ~(0x3FF >> (2 * (code % 5)));
        return new ArgumentLocations((ushort)(generalWords | code / 5));
    }

    /// <returns>-1 when the locations have no simple spelling.</returns>
    public static int ToSimple(ArgumentLocations locations)
    {
        for (int code = 0; code < Opcode.CallWithBits; code++)
        {
            if (FromSimple(code) == locations)
            {
                return code;
            }
        }

        return -1;
    }

    public static ArgumentLocations FromGeneral(int code)
    {
        int pairs = code >> 2;
        if (pairs / 10 > DoublePair)
        {
            throw new SomFormatException(SomFault.Fixup, $"a call has the impossible argument bits {code}");
        }

        var locations = default(ArgumentLocations).WithResult((ArgumentLocation)(code & 3));
        return WithPair(WithPair(locations, 0, pairs / 10), 1, pairs % 10);
    }

    public static int ToGeneral(ArgumentLocations locations) =>
        ((PairCode(locations, 0) * 10) + PairCode(locations, 1)) << 2 | (int)locations.Result;

    private static ArgumentLocations WithPair(ArgumentLocations locations, int pair, int code) => code == DoublePair
        ? locations.WithDouble(pair)
        : locations.WithWord(2 * pair, (ArgumentLocation)(code / 3))
            .WithWord((2 * pair) + 1, (ArgumentLocation)(code % 3));

    private static int PairCode(ArgumentLocations locations, int pair) => locations.IsDouble(pair)
        ? DoublePair
        : (3 * (int)locations.Word(2 * pair)) + (int)locations.Word((2 * pair) + 1);
}
