using System.Text;
using CsCheck;
using Mpex.Som;

namespace Mpex.Compilers.Tests.Assembler;

public class DirectiveTests
{
    [Theory]
    [InlineData(" .BYTE 1\n .HALF -2\n .WORD 3,\"ab\"", "0100FFFE0000000361620000")]
    [InlineData("s: .byte 1\n .word 2", "0100000002")]
    [InlineData(" .BYTE 1\n .UAWORD 2", "0100000002")]
    [InlineData(" .STRINGZ \"é;!\\x41\\101\\n\"", "C3A93B2141410A00")]
    [InlineData(" .FLOAT 1.5\n .DOUBLE -.25E1", "3FC0000000000000C004000000000000")]
    [InlineData("a .WORD (z-a)/4,n\nz\nn .EQU 7", "0000000200000007")]
    [InlineData(" .BYTE 1\n .LOCCT 1\nx .BYTE 2\n .LOCCT 0\ny .BYTE x-y", "010102")]
    [InlineData(" .BYTE 1\n .ORIGIN 3\n .BYTE 0b11|010\n .END\n .BYTE 9", "0100000B")]
    public void LaysDownData(string text, string bytes) => Assert.Equal(
        bytes.TrimEnd('0'),
        Convert.ToHexString(Assembled.Module(" .DATA\n" + text).Subspaces[0].Data.Span).TrimEnd('0'));

    [Fact]
    public void ALargeBlockTakesNoRoom()
    {
        var result = Assembled.Result(" .BSS\nbig .BLOCK 500000000");

        Assert.Equal(500_000_000, result.Modules[0].Subspaces[0].Length);
        Assert.InRange(ObjectFile.Write(result.Modules).Length, 0, 1000);
    }

    [Fact]
    public void OptionsBecomeTheSymbolsFields()
    {
        const string Attributes = "ARGW0=FR,ARGW1=FU,RTNVAL=GR,PRIV_LEV=2,XLEAST=1,HIDDEN,RESIDENT,SEC_DEF";
        const string Types = "MAX_ARGS=3,TYPE=RESULT:INT32,ARG=value:simple:real64:align8,ARG=0x200000";
        Symbol symbol = Assembled.Module($"""
                .EXPORT f,ENTRY,{Attributes},{Types}
                NOP
            f   NOP
            """).Symbol("f");

        Assert.Equal((SymbolType.Entry, 6u, 0x2C1, 1, 3),
            (symbol.Type, symbol.Value, symbol.Arguments.Bits, symbol.XLeast, symbol.CheckLevel));
        Assert.True(symbol is { IsHidden: true, IsMemoryResident: true, IsSecondaryDefinition: true });
        Assert.True(symbol.Signature is { ArgumentCount: 2, MinimumArguments: 2, MaximumArguments: 3 });
        Assert.Equal(0x600006u, symbol.Signature.Descriptor.Bits);
        Assert.Equal([0x0311000Bu, 0x200000u], symbol.Signature.Arguments.Select(argument => argument.Bits));
    }

    [Fact]
    public void EachModuleHasItsOwnLabelsAndSubspaces()
    {
        var modules = Assembled.Modules("""
            size .EQU 12
                .MODULE "ONE","FORTRAN"
                .BLOCKDATA init
            blk .COMMON
            x   .BLOCKZ size
                .MODULE "TWO"
                .LOCALITY hot
            x   NOP
            blk .COMM size
                .IMPORT unused,CODE
            """);

        Assert.Equal(
            [("ONE", "FORTRAN"), ("TWO", "ASM")], modules.Select(m => (m.Name, m.CompilationUnits[0].Language)));
        Assert.True(modules[0].Subspaces is [{ Name: "blk", IsCommon: true, Length: 12 }]);
        Assert.True(modules[0].Symbol("blk") is { IsCommon: true, Scope: SymbolScope.Universal, Value: 0x40000000 });
        Assert.Equal(SymbolType.Module, modules[0].Symbol("init").Type);
        Assert.True(modules[1].Subspaces is [{ Name: "hot", SortKey: 24 }]);
        Assert.Equal([("x", SymbolType.Data, 0u), ("blk", SymbolType.Storage, 12u)],
            modules[1].Symbols.Select(s => (s.Name, s.Type, s.Value)));
    }

    [Fact]
    public void MarksAndSelectorsBecomeFixups()
    {
        var fixups = Assembled.Module("""
                .IMPORT count,DATA
                .LINE 7
                .BEGIN_TRY
                ADDIL NLR'count-$global$+8,%dp
                LDO N'count-$global$+8(%r1),%r1
                LDW count-$global$(%dp),%r28
                .END_TRY L$recover
                LDO RP'f(%r1),%r1
            L$recover
            f   NOP
            """).Subspaces[0].Fixups;

        Assert.True(fixups is
        [
        { Kind: FixupKind.Statement, Operand: 7 },
        { Kind: FixupKind.BeginTry },
        { Kind: FixupKind.DpRelative, Sequence: SequenceRoles.First, Mode: RoundingMode.Constant, Constant: 8 },
        { Kind: FixupKind.DpRelative, Sequence: SequenceRoles.ZeroDisplacement, Constant: 8 },
        { Kind: FixupKind.DpRelative, Selector: FieldSelector.Full },
        { Kind: FixupKind.EndTry, Offset: 12, Operand: 4 },
        { Kind: FixupKind.CodePlabel },
        ]);
    }

    [Fact]
    public void EnterAndLeaveKeepTheCallersRegisters()
    {
        using var machine = new Machine(Assembled.Modules("""
            sum .REG %r3
            f   .PROC
                .CALLINFO CALLER,FRAME=9000,SAVE_RP,ENTRY_GR=%r4,ENTRY_FR=12,ENTRY_SR=3
                .ENTER
                ADD %arg0,%arg1,sum
                COPY sum,%ret0 ! LDI 0,%r4 ! LDI 0,%rp ! FCPY,DBL %fr0,%fr12 ! MTSP %r0,%sr3
                .LEAVE
                .PROCEND
            """));

        Assert.Equal(42u, machine.Call("f", [1, 28], 40, 2).Cpu[28]);
    }

    [Fact]
    public void AMacrosLabelsArePrivateToEachCall()
    {
        string viaMacro = "WAIT .MACRO n,reg\n LDI n,reg\nloop ADDIB,> -1,reg,loop\n .ENDM\n WAIT 5,%r3\n WAIT 2*3,%r4";
        string byHand = " LDI 5,%r3\n ADDIB,> -1,%r3,.\n LDI 6,%r4\n ADDIB,> -1,%r4,.";

        Assert.Equal(ModuleText.Describe(Assembled.Module(byHand)), ModuleText.Describe(Assembled.Module(viaMacro)));
    }

    [Theory]
    [InlineData("a NOP\na NOP", "2:1: error: a is already defined")]
    [InlineData(" .EXPORT f", "f is not defined in this module")]
    [InlineData(" .PROC\n NOP", ".PROC has no .PROCEND")]
    [InlineData(" .FROB", "unknown directive .FROB")]
    [InlineData(" .BYTE 256", "256 does not fit in 8 bits")]
    [InlineData(" .BSS\n .WORD 1", "is ZERO")]
    [InlineData(" .FLOAT 1e39", "1e39 is too large for this type")]
    [InlineData(@" .STRING ""\400""", @"an octal escape is at most \377")]
    [InlineData(" {0..5}=1", "has no field that ends at bit 31")]
    [InlineData(" .LEVEL 2.0", "PA-RISC 2.0 is not supported")]
    [InlineData(" .STRING \"open", "the closing quote is missing")]
    [InlineData("nop", "warning: nop starts in column 1")]
    [InlineData("M .MACRO\n NOP", "macro M has no .ENDM")]
    [InlineData("M .MACRO\n M\n .ENDM\n M", "macro M is nested more than 32 deep")]
    [InlineData(" .DATA\n .BLOCK 100000000\n .WORD 1", "more than 64 MB")]
    public void NamesTheFault(string text, string message) =>
        Assert.Contains(message, Assert.Single(Assembled.Result(text).Diagnostics).ToString());

    [Fact]
    public void DamagedSourceGivesMessagesOrAValidObject()
    {
        byte[] source = File.ReadAllBytes(Repository.PathOf("sysfiles", "runtime", "multiply.s"));
        Damage.To(source).Check(200, bytes =>
        {
            var result = Assembled.Result(Encoding.Latin1.GetString(bytes));
            Assert.True(
                !result.Succeeded || ObjectFile.Read(ObjectFile.Write(result.Modules)).Count == result.Modules.Count);
        });
    }
}
