using Mpex.Som;
using Place = Mpex.Som.ArgumentLocation;

namespace Mpex.Linker.Stubs;

// Parameter relocation.
//
// A call says in which registers it passes its first four argument words and expects its result; a procedure says
// where it takes and gives them. Where one side names general registers and the other floating-point ones, a stub
// moves the value, through an 8-byte frame because no instruction copies between the two register files.
// See the 32-bit PA-RISC Run-time Architecture Document, 2.5.4.
internal sealed record ParameterMoves(uint[] Arguments, uint[] Result)
{
    private const int FloatingBits = 0b10_10_10_10_10;

    /// <summary>Argument word n is in this general register less n, or in this floating-point one plus n.</summary>
    private const int FirstGeneral = 26;
    private const int FirstFloating = 4;

    /// <summary>A result's high word; a low word follows.</summary>
    private const int GeneralResult = 28;

    /// <summary>Everything in general registers: how values travel between modules.</summary>
    public static ArgumentLocations External => new(0b01_01_01_01_01);

    public static ParameterMoves None { get; } = new([], []);

    public bool IsEmpty => Arguments.Length + Result.Length == 0;

    public static bool UsesFloating(ArgumentLocations locations) => (locations.Bits & FloatingBits) != 0;

    /// <summary>Gives null when one side has a single where the other has a double.</summary>
    public static ParameterMoves? Between(ArgumentLocations caller, ArgumentLocations callee)
    {
        if (caller == callee || !(UsesFloating(caller) || UsesFloating(callee)))
        {
            return None;
        }

        List<uint> arguments = [];
        List<uint> result = [];
        bool possible = MovePair(arguments, caller, callee, 0)
            && MovePair(arguments, caller, callee, 2)
            && Move(result, callee.Result, caller.Result, GeneralResult, GeneralResult + 1, FirstFloating);
        return possible ? new ParameterMoves([.. arguments], [.. result]) : null;
    }

    /// <summary>
    /// Tools spell a double's two words in several ways, so the greater of the two stands for the pair.
    /// </summary>
    private static Place PlaceOfPair(ArgumentLocations locations, int word) =>
        (Place)Math.Max((int)locations.Word(word), (int)locations.Word(word + 1));

    private static bool MovePair(List<uint> code, ArgumentLocations caller, ArgumentLocations callee, int word)
    {
        var from = PlaceOfPair(caller, word);
        var to = PlaceOfPair(callee, word);
        if (from == Place.Double || to == Place.Double)
        {
            uint low = (uint)(FirstGeneral - word);
            return Move(code, from, to, high: low - 1, low, floating: (uint)(FirstFloating + word + 1));
        }

        for (int single = word; single < word + 2; single++)
        {
            uint general = (uint)(FirstGeneral - single);
            Move(code, caller.Word(single), callee.Word(single), general, general, (uint)(FirstFloating + single));
        }

        return true;
    }

    private static bool Move(List<uint> code, Place from, Place to, uint high, uint low, uint floating)
    {
        switch (from, to)
        {
            case (Place.General, Place.Floating):
                code.Add(0x0FC012B0 | (high << 16)); // stws,ma high,8(sp)
                code.Add(0x27D13020 | floating); // fldws,mb -8(sp),floating
                break;
            case (Place.Floating, Place.General):
                code.Add(0x27D01220 | floating); // fstws,ma floating,8(sp)
                code.Add(0x0FD130A0 | high); // ldws,mb -8(sp),high
                break;
            case (Place.General, Place.Double):
                code.Add(0x0FC012B0 | (high << 16)); // stws,ma high,8(sp)
                code.Add(0x0FC01299 | (low << 16)); // stws low,-4(sp)
                code.Add(0x2FD13020 | floating); // fldds,mb -8(sp),floating
                break;
            case (Place.Double, Place.General):
                code.Add(0x2FD01220 | floating); // fstds,ma floating,8(sp)
                code.Add(0x0FD91080 | low); // ldws -4(sp),low
                code.Add(0x0FD130A0 | high); // ldws,mb -8(sp),high
                break;
            case (Place.Floating, Place.Double) or (Place.Double, Place.Floating):
                return false;
        }

        return true;
    }
}
