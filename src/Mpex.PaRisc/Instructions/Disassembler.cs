using System.Text;

namespace Mpex.PaRisc.Instructions;

internal enum Dialect
{
    /// <summary>The PA-RISC 1.1 syntax of HP's assembler and of ours.</summary>
    Hp,

    /// <summary>What GNU objdump prints: PA-RISC 2.0 names, and hexadecimal numbers without a prefix.</summary>
    Gnu,
}

/// <summary>Turns instruction words into text.</summary>
public static class Disassembler
{
    private static readonly string[] GnuControlRegisters =
    [
        "rctr", "cr1", "cr2", "cr3", "cr4", "cr5", "cr6", "cr7", "pidr1", "pidr2", "ccr", "sar", "pidr3", "pidr4",
        "iva", "eiem", "itmr", "pcsq", "pcoq", "iir", "isr", "ior", "ipsw", "eirr",
        "tr0", "tr1", "tr2", "tr3", "tr4", "tr5", "tr6", "tr7",
    ];

    /// <param name="word">The instruction.</param>
    /// <param name="address">Where it lies, for branch targets.</param>
    /// <param name="nameOf">Names a branch target. Where it gives null, the target is written as a number.</param>
    public static string Disassemble(uint word, uint address, Func<uint, string?>? nameOf = null) =>
        Disassemble(word, address, Dialect.Hp, nameOf);

    internal static string Disassemble(uint word, uint address, Dialect dialect, Func<uint, string?>? nameOf = null)
    {
        bool gnu = dialect == Dialect.Gnu;
        if (InstructionTable.FindShortest(word) is not { } instruction)
        {
            return gnu ? $"#{word,8:x}" : $".word 0x{word:x8}";
        }

        Format format = (gnu ? instruction.Gnu ?? instruction : instruction).Format;
        var text = new StringBuilder(format.Name);
        foreach (Completer completer in format.Completers)
        {
            text.Append(completer.Text(word));
        }

        char separator = ' ';
        foreach (Operand operand in format.Operands)
        {
            text.Append(separator);
            if (operand is { Kind: OperandKind.BranchTarget, Field: { } displacement })
            {
                uint target = (address & ~3u) + 8 + (uint)displacement.Get(word);
                text.Append(nameOf?.Invoke(target) ?? $"0x{target:x}");
            }
            else
            {
                text.Append(Value(operand, word, gnu)).Append(Parentheses(operand, word, gnu));
            }

            separator = ',';
        }

        return text.ToString();
    }

    private static string Value(Operand operand, uint word, bool gnu)
    {
        int value = operand.Field?.Get(word) ?? 0;
        return operand.Kind switch
        {
            OperandKind.None => operand.Text,
            OperandKind.GeneralRegister => General(value, gnu),
            OperandKind.SpaceRegister => Space(value, gnu),
            OperandKind.ControlRegister => gnu ? GnuControlRegisters[value] : $"%cr{value}",
            OperandKind.FloatRegister => Float(value, gnu),
            OperandKind.Immediate when operand.Field == Fields.Left21 => gnu ? $"L%{Hex(value)}" : $"L'0x{value:x}",
            OperandKind.Immediate when gnu => Hex(value),
            _ => value.ToString(),
        };
    }

    private static string Parentheses(Operand operand, uint word, bool gnu)
    {
        if (operand.Base is null)
        {
            return "";
        }

        // In a two-bit space field, 0 does not mean sr0: it asks for a short pointer.
        string register = General(operand.Base.Get(word), gnu);
        return operand.Space is { } space && (space.Get(word) != 0 || space.Maximum > 3)
            ? $"({Space(space.Get(word), gnu)},{register})"
            : $"({register})";
    }

    private static string General(int number, bool gnu) => number switch
    {
        _ when !gnu => $"%r{number}",
        2 => "rp",
        27 => "dp",
        28 => "ret0",
        29 => "ret1",
        30 => "sp",
        _ => $"r{number}",
    };

    private static string Space(int number, bool gnu) => gnu ? $"sr{number}" : $"%sr{number}";

    private static string Float(int half, bool gnu)
    {
        string name = half % 2 == 0 ? $"fr{half / 2}" : $"fr{half / 2}R";
        return !gnu ? "%" + name : half is > 0 and < 8 ? $"fpe{half}" : name;
    }

    private static string Hex(int value) => value < 0 ? $"-{-(long)value:x}" : $"{value:x}";
}
