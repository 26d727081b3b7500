namespace Mpex.PaRisc.Instructions;

/// <summary>A row of the <see cref="InstructionTable"/>: a bit pattern, its syntax and its meaning.</summary>
public sealed class Instruction
{
    private readonly string template;
    private readonly string? gnuTemplate;

    internal Instruction(
        string template, uint mask, uint match, Operation operation, Traits traits = Traits.None, string? gnu = null)
    {
        this.template = template;
        gnuTemplate = gnu;
        Mask = mask;
        Match = match;
        Operation = operation;
        Traits = traits;
    }

    /// <summary>HP's name, in lower case and without completers.</summary>
    public string Mnemonic => template.AsSpan().IndexOfAny('{', ' ') is > 0 and int end ? template[..end] : template;

    internal uint Mask { get; }

    internal uint Match { get; }

    /// <summary>The operands in the order of HP's syntax.</summary>
    public IReadOnlyList<Operand> Operands => Format.Operands;

    /// <summary>The same instruction as GNU's tools spell it, if that differs.</summary>
    public Instruction? Gnu => field ??= gnuTemplate is null ? null : new(gnuTemplate, Mask, Match, Operation, Traits);

    internal Operation Operation { get; }

    internal Traits Traits { get; }

    // Parsed on first use: a program runs few of the rows, and start-up time counts.
    internal Format Format => field ??= new Format(template);

    /// <summary>
    /// Starts a word from the text that follows the mnemonic, such as <c>,&lt;&gt;,n</c>, in any case.
    /// </summary>
    /// <returns>False if this row does not take these completers.</returns>
    public bool TryComplete(ReadOnlySpan<char> completers, out uint word)
    {
        word = Match;
        foreach (Completer completer in Format.Completers)
        {
            if (!completer.TryTake(ref completers, ref word))
            {
                return false;
            }
        }

        return completers.IsEmpty;
    }

    public override string ToString() => template;

    internal bool Matches(uint word)
    {
        if ((word & Mask) != Match)
        {
            return false;
        }

        foreach (Completer completer in Format.Completers)
        {
            if (!completer.IsDefined(word))
            {
                return false;
            }
        }

        return true;
    }
}
