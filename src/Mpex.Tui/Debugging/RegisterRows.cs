using Mpex.Kernel.Debugging;
using Mpex.Tui.Widgets;

namespace Mpex.Tui.Debugging;

/// <summary>The registers in columns, with a star on each that the last move changed.</summary>
internal static class RegisterRows
{
    private const int CellWidth = 14;

    /// <summary>Those that tell the story of a call come first, where the smallest screen shows them.</summary>
    private static readonly string[] Leading =
        ["sr4", "dp", "sp", "rp", "r26", "r25", "r24", "r23", "r28", "priv", "r1", "r31", "r19", "r20", "r21", "r22"];

    public static int WidthOf(int columns) => (columns * CellWidth) + 2;

    public static IEnumerable<Row> Of(IReadOnlyList<RegisterValue> registers, int width) => registers
        .OrderBy(register => (uint)Array.IndexOf(Leading, register.Name))
        .Chunk(Math.Max(1, width / CellWidth))
        .Select(row => new Row([.. row.SelectMany(Cell)]));

    private static Piece[] Cell(RegisterValue register) =>
    [
        new(register.Name.PadRight(4), Tone.Accent),
        register.HasChanged ? new Piece($"{register.Value,8:x}* ", Tone.Notable) : $"{register.Value,8:x}  ",
    ];
}
