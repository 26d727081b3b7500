using Mpex.PaRisc.Instructions;

namespace Mpex.Compilers.Assembler.Syntax;

/// <summary>A register, numbered as an instruction's field wants it. The default value is no register.</summary>
internal readonly record struct Register(OperandKind Kind, int Number)
{
    private static readonly Dictionary<string, Register> ByName = Predefine();

    /// <summary>%previous_sp: the stack pointer as it was before .ENTER.</summary>
    public static Register PreviousStackPointer => new(OperandKind.GeneralRegister, -1);

    public bool Exists => Kind != OperandKind.None;

    /// <summary>The predefined register of this name, which has no % in front.</summary>
    public static Register Named(ReadOnlySpan<char> name) =>
        ByName.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out Register found) ? found : default;

    private static Dictionary<string, Register> Predefine()
    {
        var names = new Dictionary<string, Register>(StringComparer.OrdinalIgnoreCase);
        for (int i = 0; i < 32; i++)
        {
            names[$"r{i}"] = names[$"gr{i}"] = new(OperandKind.GeneralRegister, i);
            names[$"fr{i}"] = names[$"fr{i}L"] = new(OperandKind.FloatRegister, 2 * i);
            names[$"fr{i}R"] = new(OperandKind.FloatRegister, (2 * i) + 1);
            names[$"cr{i}"] = new(OperandKind.ControlRegister, i);
        }

        for (int i = 0; i < 8; i++)
        {
            names[$"sr{i}"] = new(OperandKind.SpaceRegister, i);
        }

        Synonyms("r", 2, "rp");
        Synonyms("r", 19, "t4 t3 t2 t1 arg3 arg2 arg1 arg0 dp ret0 ret1/sl sp mrp");
        Synonyms("fr", 4, "farg0/fret farg1 farg2 farg3");
        Synonyms("sr", 1, "sret/sarg");
        Synonyms("cr", 0, "rctr");
        Synonyms("cr", 8, "pidr1 pidr2 ccr sar pidr3 pidr4 iva eiem itmr pcsq pcoq iir isr ior ipsw eirr");
        Synonyms("cr", 24, "tr0/ppda tr1/hta tr2 tr3 tr4 tr5 tr6 tr7");
        names["previous_sp"] = PreviousStackPointer;
        return names;

        void Synonyms(string prefix, int number, string consecutive)
        {
            foreach (string spellings in consecutive.Split(' '))
            {
                Register register = names[$"{prefix}{number++}"];
                Array.ForEach(spellings.Split('/'), name => names[name] = register);
            }
        }
    }
}
