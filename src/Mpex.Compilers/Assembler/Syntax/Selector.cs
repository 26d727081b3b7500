using Mpex.Som;

namespace Mpex.Compilers.Assembler.Syntax;

internal enum Part : byte
{
    Full,
    Left,
    Right,

    /// <summary>N': the middle instruction of a three-instruction reference, whose displacement is 0.</summary>
    Nothing,
}

/// <summary>A field selector such as LR', which says what part of a value goes into an instruction.</summary>
internal readonly record struct Selector(Part Part, RoundingMode Rounding = RoundingMode.Down)
{
    public bool IsPlabel { get; init; }

    public bool StartsThreeInstructions { get; init; }

    public static Selector Named(ReadOnlySpan<char> name)
    {
        Span<char> upper = stackalloc char[4];
        upper = upper[..Math.Max(0, name.ToUpperInvariant(upper))];
        return upper switch
        {
            "F" => new(Part.Full),
            "L" => new(Part.Left),
            "R" => new(Part.Right),
            "LS" => new(Part.Left, RoundingMode.Nearest),
            "RS" => new(Part.Right, RoundingMode.Nearest),
            "LD" => new(Part.Left, RoundingMode.Up),
            "RD" => new(Part.Right, RoundingMode.Up),
            "LR" => new(Part.Left, RoundingMode.Constant),
            "RR" => new(Part.Right, RoundingMode.Constant),
            "P" => new(Part.Full) { IsPlabel = true },
            "LP" => new(Part.Left) { IsPlabel = true },
            "RP" => new(Part.Right) { IsPlabel = true },
            "N" => new(Part.Nothing, RoundingMode.Constant),
            "NL" or "NLS" or "NLD" or "NLR" => Named(name[1..]) with { StartsThreeInstructions = true },
            "T" or "LT" or "RT" or "Q" or "LRQ" or "RRQ" or "LTP" or "RTP" =>
                throw new StatementException($"{name}' is for HP-UX position-independent code, which is not supported"),
            _ => throw new StatementException($"unknown field selector {name}'"),
        };
    }

    /// <summary>The selected part of a constant. A left part keeps its place: its low 11 bits are 0.</summary>
    public long Apply(long value)
    {
        if (Part == Part.Full)
        {
            return value;
        }

        int word = (int)value;
        int left = Rounding switch
        {
            RoundingMode.Nearest => (word + 0x400) & ~0x7FF,
            RoundingMode.Up => (word + 0x800) & ~0x7FF,
            RoundingMode.Constant => (word + 0x1000) & ~0x1FFF,
            _ => word & ~0x7FF,
        };
        return Part == Part.Left ? left : Part == Part.Right ? word - left : 0;
    }
}
