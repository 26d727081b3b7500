namespace Mpex.Som.Tests;

// The streams here are spelled from the opcode table of the Run-time Architecture Document, section 3.6.
public class FixupStreamTests
{
    private const string Stored = "1111111122222222";

    [Theory]
    [InlineData("00 2000 00", "111111110000000022222222")]
    [InlineData("23000001 01", "00001111111122222222")]
    [InlineData("2A02 00", "11111111111111111111111122222222")]
    [InlineData("2B0101", "11111111222222221111111122222222")]
    [InlineData("2C01000002", "111111112222222211111111")]
    [InlineData("2D00000400000006 1F000002", "11111111221111222222")]
    [InlineData("2000 00 D3 00", "00000000111111110000000022222222")]
    public void RunsAndRepeatsAreExpanded(string stream, string expected)
    {
        var image = new SubspaceImage(Convert.FromHexString(Stored), 64, 64);
        Decode(stream, image);

        Assert.Equal(expected, Convert.ToHexString(image.Finish().Span));
    }

    [Fact]
    public void ModifiersLastForOnePatchAndTheModeUntilChanged()
    {
        var fixups = Decode("C8 C3 CAFC 51 52");

        Assert.Equal(
            [
                new Fixup(0, FixupKind.DpRelative, 1)
                {
                    Mode = RoundingMode.Constant,
                    Selector = FieldSelector.Left,
                    Constant = -4,
                },
                new Fixup(4, FixupKind.DpRelative, 2) { Mode = RoundingMode.Constant },
            ],
            fixups);
    }

    [Theory]
    [InlineData("3700", 0x141)]
    [InlineData("3400", 0x154)]
    [InlineData("3B7400", 0x2D0)]
    public void CallBitsAreDecoded(string stream, int bits) => Assert.Equal(bits, Decode(stream)[0].Arguments.Bits);

    [Theory]
    [InlineData("2E", SomFault.Fixup, "reserved")]
    [InlineData("25", SomFault.Fixup, "cut short")]
    [InlineData("D3", SomFault.Fixup, "repeats nothing")]
    [InlineData("02", SomFault.Fixup, "past the end")]
    [InlineData("26FFFFFF", SomFault.Fixup, "does not exist")]
    [InlineData("7800", SomFault.Unsupported, "PIC")]
    [InlineData("3F", SomFault.Unsupported, "PA-RISC 2.0")]
    public void ABadStreamIsNamed(string stream, SomFault fault, string cause)
    {
        var error = Assert.Throws<SomFormatException>(() => Decode(stream));

        Assert.Equal(fault, error.Fault);
        Assert.Contains(cause, error.Message);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(200)]
    [InlineData(299)]
    public void EveryKindSurvivesWriting(int symbol)
    {
        var arguments = default(ArgumentLocations).WithDouble(1).WithWord(0, ArgumentLocation.Floating);
        Fixup[] fixups = [.. Enum.GetValues<FixupKind>().Select(kind => new Fixup(8 * (int)kind, kind, SymbolOf(kind))
        {
            Operand = OperandOf(kind),
            Arguments = kind is FixupKind.PcRelativeCall or FixupKind.PushProcedure ? arguments : default,
            Constant = kind == FixupKind.CodeOneSymbol ? -70000 : null,
            Sequence = kind == FixupKind.DpRelative ? SequenceRoles.First : SequenceRoles.None,
        })];
        Symbol[] symbols = [.. Enumerable.Range(0, 300).Select(n => new Symbol($"s{n}", SymbolType.Data, default))];
        var module = Modules.WithCode(new byte[5001], fixups, symbols);

        Modules.AssertSame(module, ObjectFile.Read(ObjectFile.Write(module)).Single());

        int SymbolOf(FixupKind kind) => FixupForms.OpcodeWithSymbol(kind) is not null || kind
            is FixupKind.PcRelativeCall or FixupKind.AbsoluteCall or FixupKind.DataDpRelative or FixupKind.LineTable
            or FixupKind.AuxiliaryUnwind or FixupKind.PushSymbol or FixupKind.PushPlabel or FixupKind.PushProcedure
            ? symbol
            : Fixup.NoSymbol;

        long OperandOf(FixupKind kind) => kind switch
        {
            FixupKind.Entry or FixupKind.AuxiliaryUnwind => unchecked((long)0x8123456789ABCDEF),
            FixupKind.EntryWithComputedFrame => unchecked((long)0x8123456788000000),
            FixupKind.EndTry or FixupKind.PushConstant => -4 * symbol,
            FixupKind.Statement or FixupKind.LineTable or FixupKind.LineTableEscape or FixupKind.Comment => symbol,
            FixupKind.Operator => (long)StackOperator.ShiftLeft + 3,
            FixupKind.PushPlabel => 1,
            _ => 0,
        };
    }

    private static List<Fixup> Decode(string stream, SubspaceImage image = null)
    {
        var slots = new SymbolSlots();
        for (int symbol = 0; symbol < 4; symbol++)
        {
            slots.AddSymbol(0);
        }

        image ??= new SubspaceImage(Convert.FromHexString(Stored), 64, 64);
        return new FixupDecoder(image, slots).Run(Convert.FromHexString(stream.Replace(" ", "")));
    }
}
