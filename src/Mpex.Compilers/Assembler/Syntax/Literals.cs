using Mpex.Compilers.Common;

namespace Mpex.Compilers.Assembler.Syntax;

/// <summary>Integers, characters and strings.</summary>
internal static class Literals
{
    /// <summary>False if the word is no number. Such a word is a symbol, even if it starts with a digit.</summary>
    public static bool TryInteger(ReadOnlySpan<char> word, out long value)
    {
        (int radix, int prefix) = word switch
        {
            ['0', 'x' or 'X', _, ..] => (16, 2),
            ['0', 'b' or 'B', _, ..] => (2, 2),
            ['0', _, ..] => (8, 1),
            _ => (10, 0),
        };
        value = 0;
        UInt128 total = 0;
        foreach (char c in word[prefix..])
        {
            int digit = c.DigitValue();
            if (digit >= radix)
            {
                return word.ContainsAnyExceptInRange('0', '9')
                    ? false
                    : throw new StatementException($"{word} starts with 0 but is not an octal number");
            }

            total = (total * (uint)radix) + (uint)digit;
            if (total > ulong.MaxValue)
            {
                throw new StatementException("the number has more than 64 bits");
            }
        }

        value = (long)total;
        return !word.IsEmpty;
    }

    /// <summary>Reads <c>'c'</c>, or GNU's <c>'c</c>.</summary>
    public static int Character(Scanner scanner)
    {
        scanner.Expect('\'');
        char first = Next(scanner);
        int value = first == '\\' ? Escape(scanner) : SourceBytes.Legible($"{first}")[0];
        scanner.Position += scanner.Current == '\'' ? 1 : 0;
        return value;
    }

    public static byte[] String(Scanner scanner)
    {
        scanner.Expect('"');
        var bytes = new List<byte>();
        while (true)
        {
            int start = scanner.Position;
            while (!scanner.AtEndOfLine && scanner.Current is not ('"' or '\\'))
            {
                scanner.Position++;
            }

            bytes.AddRange(SourceBytes.Encode(scanner.TextFrom(start)));
            if (Next(scanner) == '"')
            {
                return [.. bytes];
            }

            bytes.Add((byte)Escape(scanner));
        }
    }

    /// <summary>A string for a name or a note, which SOM keeps in Latin-1.</summary>
    public static string Text(Scanner scanner) => SourceBytes.Legible(SourceBytes.Decode(String(scanner)));

    private static int Escape(Scanner scanner)
    {
        if (scanner.Current.DigitValue() < 8)
        {
            return Digits(scanner, radix: 8, most: 3) is <= byte.MaxValue and var value
                ? value
                : throw new StatementException("an octal escape is at most \\377");
        }

        return Next(scanner) switch
        {
            'x' or 'X' when scanner.Current.DigitValue() < 16 => Digits(scanner, radix: 16, most: 2),
            'a' => '\a',
            'b' => '\b',
            'f' => '\f',
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            'v' => '\v',
            ('\\' or '"' or '\'') and var itself => itself,
            var other => throw new StatementException($"unknown escape \\{other}"),
        };
    }

    private static int Digits(Scanner scanner, int radix, int most)
    {
        int value = 0;
        for (int count = 0; count < most && scanner.Current.DigitValue() < radix; count++)
        {
            value = (value * radix) + Next(scanner).DigitValue();
        }

        return value;
    }

    private static char Next(Scanner scanner)
    {
        char c = scanner.AtEndOfLine ? throw new StatementException("the closing quote is missing") : scanner.Current;
        scanner.Position++;
        return c;
    }
}
