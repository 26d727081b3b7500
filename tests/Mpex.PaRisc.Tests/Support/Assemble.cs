using System.Text.RegularExpressions;
using Mpex.PaRisc.Instructions;

namespace Mpex.PaRisc.Tests;

/// <summary>
/// Just enough of an assembler for tests: no labels, and a branch target is a distance such as <c>.+8</c>.
/// </summary>
internal static partial class Assemble
{
    public static uint[] Lines(string text) =>
        [.. text.Split(';', StringSplitOptions.TrimEntries).Where(line => line != "").Select(Word)];

    public static uint Word(string line)
    {
        GroupCollection parts = Statement().Match(line).Groups;
        Match[] operands = [.. OperandText().Matches(parts["operands"].Value).Where(match => match.Length > 0)];
        foreach (Instruction row in InstructionTable.Named(parts["mnemonic"].Value))
        {
            bool fits =
                row.TryComplete(parts["completers"].Value, out uint word) && operands.Length == row.Operands.Count;
            foreach (var (operand, text) in row.Operands.Zip(operands))
            {
                fits = fits
                    && Put(operand.Field, Number(text.Groups["value"].Value, operand.Kind), ref word)
                    && Put(operand.Space, Number(text.Groups["space"].Value), ref word)
                    && Put(operand.Base, Number(text.Groups["base"].Value), ref word);
            }

            if (fits)
            {
                return word;
            }
        }

        throw new ArgumentException($"Cannot assemble {line}.");
    }

    private static bool Put(Field? field, int value, ref uint word)
    {
        word = field?.Put(word, value) ?? word;
        return field?.Fits(value) ?? true;
    }

    private static int Number(string text, OperandKind kind = OperandKind.Number)
    {
        string digits = text.Replace("L'", "").TrimStart('%', 'f', 's', 'c', 'r', '.').TrimEnd('R');
        int value =
            digits == "" ? 0 : Convert.ToInt32(digits, digits.StartsWith("0x", StringComparison.Ordinal) ? 16 : 10);
        return kind switch
        {
            OperandKind.FloatRegister => (2 * value) + (text.EndsWith('R') ? 1 : 0),
            OperandKind.BranchTarget => value - 8,
            _ => value,
        };
    }

    [GeneratedRegex(@"^(?<mnemonic>\w+)(?<completers>\S*) ?(?<operands>.*)")]
    private static partial Regex Statement();

    [GeneratedRegex(@"(?<value>[^,(]*)(\(((?<space>[^,)]*),)?(?<base>[^)]*)\))?")]
    private static partial Regex OperandText();
}
