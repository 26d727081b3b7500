using Mpex.Compilers.Common;

namespace Mpex.Compilers.Cobol.Source;

/// <summary>Conditional compilation: $SET turns the switches X0 to X9 on or off, and $IF tests one.</summary>
internal sealed class Switches
{
    private readonly bool[] areOn = new bool[10];

    public bool IsCompiling { get; private set; } = true;

    // [switch {"," switch}]. Without any, all are turned off.
    public void Set(string list, SourcePosition position)
    {
        if (list == "")
        {
            Array.Clear(areOn);
        }

        foreach (string setting in list.Split(',', StringSplitOptions.RemoveEmptyEntries))
        {
            var (number, isOn) = Parse(setting, position);
            areOn[number] = isOn;
        }
    }

    // [switch]. Each $IF ends the one before it, so they do not nest.
    public void If(string condition, SourcePosition position) =>
        IsCompiling = condition == "" || (Parse(condition, position) is var (number, isOn) && areOn[number] == isOn);

    // switch: "X" digit "=" ("ON" | "OFF")
    private static (int Number, bool IsOn) Parse(string text, SourcePosition position) =>
        text.Replace(" ", "").ToUpperInvariant() is ['X', >= '0' and <= '9' and var digit, '=', .. var state]
        && state is "ON" or "OFF"
            ? (digit - '0', state == "ON")
            : throw new SourceErrorException(position, "expected a switch from X0 to X9, and =ON or =OFF");
}
