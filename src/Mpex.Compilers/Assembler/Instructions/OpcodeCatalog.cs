using Mpex.PaRisc.Instructions;

namespace Mpex.Compilers.Assembler.Instructions;

/// <summary>A row of the instruction table, and its word with the completers filled in.</summary>
internal sealed record Form(Operand[] Operands, uint Word, bool IsGnu)
{
    public bool HasLongDisplacement { get; } = Array.Exists(Operands, operand => operand.Field == Fields.Immediate14);
}

/// <summary>Finds the rows that an opcode such as <c>comb,=,n</c> can mean, in HP's spelling or GNU's.</summary>
internal sealed class OpcodeCatalog
{
    private const string LaterMnemonics =
        " bve clrbts depd depdi extrd fcnv fmpyfadd fmpynfadd fneg fnegabs hadd havg hshl hshladd hshr hshradd"
        + " hsub ldcd ldd ldda mfia mixh mixw mtsarcm permh popbts pushbts pushnom shrpd std stda stdby ";

    private static readonly Dictionary<string, List<Instruction>> GnuRows = IndexGnuRows();

    private readonly Dictionary<string, Form[]> known = [];

    public static bool IsMnemonic(string name) => InstructionTable.Named(name).Count > 0 || GnuRows.ContainsKey(name);

    /// <summary>Why an opcode has no forms.</summary>
    public static string Explain(string opcode)
    {
        string mnemonic = opcode.Split(',')[0];
        if (IsMnemonic(mnemonic))
        {
            return mnemonic == opcode
                ? $"{mnemonic} needs a completer"
                : $"{mnemonic} does not take the completers {opcode[mnemonic.Length..]}";
        }

        return LaterMnemonics.Contains($" {mnemonic} ", StringComparison.OrdinalIgnoreCase)
            ? $"{mnemonic} is a PA-RISC 2.0 instruction, which is not supported"
            : $"unknown instruction or macro {mnemonic}";
    }

    /// <summary>The forms in the order to try them.</summary>
    public Form[] Find(ReadOnlySpan<char> opcode)
    {
        var bySpan = known.GetAlternateLookup<ReadOnlySpan<char>>();
        return bySpan.TryGetValue(opcode, out Form[]? forms) ? forms : bySpan[opcode] = Search(opcode.ToString());
    }

    private static Form[] Search(string opcode)
    {
        var forms = new List<Form>();
        string mnemonic = opcode.Split(',')[0];
        foreach (Instruction row in InstructionTable.Named(mnemonic))
        {
            Consider(row, isGnu: false);
        }

        foreach (Instruction row in GnuRows.GetValueOrDefault(mnemonic, []))
        {
            Consider(row, isGnu: true);
        }

        // Like GNU as, we write a load or store in its short form when the displacement allows.
        return [.. forms.OrderBy(form => form.HasLongDisplacement)];

        void Consider(Instruction row, bool isGnu)
        {
            // A GNU name can include completers of its own: add,l or shladd,tsv.
            if (opcode.StartsWith(row.Mnemonic, StringComparison.OrdinalIgnoreCase)
                && row.TryComplete(opcode.AsSpan(row.Mnemonic.Length), out uint word))
            {
                forms.Add(new Form([.. row.Operands], word, isGnu));
            }
        }
    }

    private static Dictionary<string, List<Instruction>> IndexGnuRows()
    {
        var index = new Dictionary<string, List<Instruction>>(StringComparer.OrdinalIgnoreCase);
        foreach (Instruction row in InstructionTable.All)
        {
            if (row.Gnu is { } gnu)
            {
                string mnemonic = gnu.Mnemonic.Split(',')[0];
                index.TryAdd(mnemonic, []);
                index[mnemonic].Add(gnu);
            }
        }

        return index;
    }
}
