using Mpex.Compilers.Assembler.Syntax;
using Mpex.Compilers.Common;
using Mpex.PaRisc.Instructions;

namespace Mpex.Compilers.Assembler.Instructions;

// An instruction that a macro builds from bit fields: {0..5}=0x1A{6..10}=base{27..31}
//
// The fields of one word may be spread over several lines. A word ends with the field that fills bit 31.
internal sealed class BitFields
{
    private uint word;

    /// <summary>Where the latest field stands, if its word has not ended.</summary>
    public SourcePosition? Unfinished { get; private set; }

    // fields: { range = (register | expression) [range] }
    public void Assemble(Statement statement)
    {
        Scanner scanner = statement.Scanner;
        while (scanner.Peek() == '{')
        {
            (int first, int last) = Range(statement);
            scanner.Expect('=');
            long value = statement.Parser.AnyRegister() switch
            {
                { Kind: OperandKind.FloatRegister } register => register.Number / 2,
                { Exists: true } register => register.Number,
                _ => statement.Parser.Constant(),
            };
            value = SourceBits(statement, value);
            word |= (uint)(Bits(value, 31 - (last - first), 31) << (31 - last));
            Unfinished = last == 31 ? null : statement.Position;
            if (last == 31)
            {
                statement.Module.BeginInstruction().Write(word, sizeof(uint));
                word = 0;
            }
        }
    }

    // A range selects bits of the value, unless an = shows that it starts the next field.
    private static long SourceBits(Statement statement, long value)
    {
        int start = statement.Scanner.Position;
        if (statement.Scanner.Peek() == '{' && Range(statement) is var (first, last) && statement.Scanner.Peek() != '=')
        {
            return Bits(value, first, last);
        }

        statement.Scanner.Position = start;
        return value;
    }

    private static long Bits(long value, int first, int last) => (value >> (31 - last)) & ((2L << (last - first)) - 1);

    // range: { number [.. number] }
    private static (int First, int Last) Range(Statement statement)
    {
        statement.Scanner.Expect('{');
        string[] ends = statement.Scanner.Word().ToString().Split("..");
        statement.Scanner.Expect('}');
        return ends.Length <= 2 && int.TryParse(ends[0], out int first) && int.TryParse(ends[^1], out int last)
            && first <= last && last < 32
            ? (first, last)
            : throw new StatementException("a bit field is {first..last}, from 0 to 31");
    }
}
