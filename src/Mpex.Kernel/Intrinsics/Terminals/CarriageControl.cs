using Mpex.Kernel.Sessions;

namespace Mpex.Kernel.Intrinsics.Terminals;

/// <summary>The control codes of PRINT and FWRITE, on a listing that has lines but no paper.</summary>
internal static class CarriageControl
{
    public const int InFirstByte = 1;
    private const int StayOnLine = 0xD0;
    private const int FirstSpacing = 0x80;
    private const int LastSpacing = 0xBF;

    /// <summary>
    /// The spacing follows the text. A new page is an empty line, and an overprinted line is the next one.
    /// </summary>
    public static void Write(LineOutput output, ReadOnlySpan<byte> data, int control)
    {
        if (control == InFirstByte && !data.IsEmpty)
        {
            control = data[0];
            data = data[1..];
        }

        output.Write(data);
        int lineEnds = control switch
        {
            StayOnLine => 0,
            '0' or '1' => 2,
            '-' => 3,
            > FirstSpacing and <= LastSpacing => control - FirstSpacing,
            _ => 1,
        };
        for (; lineEnds > 0; lineEnds--)
        {
            output.WriteLine();
        }
    }
}
