using Mpex.Compilers.Assembler.Syntax;
using Mpex.PaRisc.Instructions;

namespace Mpex.Compilers.Assembler.Instructions;

/// <summary>Constants in the fields of instructions.</summary>
internal static class FieldValue
{
    /// <summary>The number that a constant operand puts in a field.</summary>
    public static long Of(Field field, Value value)
    {
        long number = value.Selector.Apply(value.Constant);

        // Without a selector, the operand of LDIL and ADDIL is the 21 bits themselves.
        if (field == Fields.Left21 && value.Selector.Part != Part.Left)
        {
            return number is >= -(1 << 20) and < 1 << 21
                ? (int)number << 11
                : throw new StatementException($"{number} has more than 21 bits; L' selects the left 21 of a word");
        }

        // 0xFFFFFFFF is -1 in a word.
        return number is > int.MaxValue and <= uint.MaxValue ? (int)number : number;
    }

    public static string OutOfRange(Field field, long value) =>
        value >= field.Minimum && value <= field.Maximum
            ? $"{value} is not a multiple of {field.Step}"
            : $"{value} is not between {field.Minimum} and {field.Maximum}";
}
