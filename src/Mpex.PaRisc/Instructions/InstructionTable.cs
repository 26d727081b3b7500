namespace Mpex.PaRisc.Instructions;

/// <summary>
/// The one description of PA-RISC 1.1. To assemble, try the rows <see cref="Named"/> by the mnemonic in order:
/// the first that takes the completers and whose operands all fit is the instruction.
/// </summary>
public static class InstructionTable
{
    private static readonly Instruction[] Instructions =
    [
        .. Rows.MemoryReference(),
        .. Rows.Branches(),
        .. Rows.Computation(),
        .. Rows.FloatingPoint(),
        .. Rows.SystemControl(),
    ];

    /// <summary>Every instruction. No word matches two of them.</summary>
    public static IReadOnlyList<Instruction> All => Instructions;

    /// <summary>The rows with this mnemonic, in any case, pseudo-instructions such as COPY included.</summary>
    public static IReadOnlyList<Instruction> Named(string mnemonic) => Names.ByMnemonic.GetValueOrDefault(mnemonic, []);

    /// <summary>The instruction that a word encodes, or null if it is none.</summary>
    public static Instruction? Find(uint word) => FirstMatch(Instructions, word);

    /// <summary>Like <see cref="Find"/>, but prefers a pseudo-instruction.</summary>
    internal static Instruction? FindShortest(uint word) => FirstMatch(Names.Shorthands, word) ?? Find(word);

    private static Instruction? FirstMatch(Instruction[] rows, uint word)
    {
        foreach (Instruction row in rows)
        {
            if (row.Matches(word))
            {
                return row;
            }
        }

        return null;
    }

    // A class of its own, so that running a program does not build it.
    private static class Names
    {
        public static readonly Instruction[] Shorthands = Rows.Shorthands();

        public static readonly Dictionary<string, Instruction[]> ByMnemonic = Index();

        private static Dictionary<string, Instruction[]> Index()
        {
            var index = new Dictionary<string, Instruction[]>(StringComparer.OrdinalIgnoreCase);
            foreach (Instruction row in (Instruction[])[.. Instructions, .. Shorthands, .. Rows.Synonyms()])
            {
                index[row.Mnemonic] = [.. index.GetValueOrDefault(row.Mnemonic, []), row];
            }

            return index;
        }
    }
}
