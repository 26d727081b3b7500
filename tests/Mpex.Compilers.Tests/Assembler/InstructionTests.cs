using CsCheck;
using Mpex.PaRisc.Instructions;

namespace Mpex.Compilers.Tests.Assembler;

public class InstructionTests
{
    // The words are those of the run-time document's stubs and of GNU as.
    [Theory]
    [InlineData("LDW -4(%dp),%r1", 0x0F791081)]
    [InlineData("stw dp,-32(sp)", 0x6BDB3FC1)]
    [InlineData("Ldw -28(0,30),21", 0x4BD53FC9)]
    [InlineData("LDW 64,%r1", 0x48010080)]
    [InlineData("be 0(%sr7,%r20)", 0xE280E000)]
    [InlineData("be,n 0(4,1)", 0xE0202002)]
    [InlineData("mfsp %sr4,%t2", 0x000024B5)]
    [InlineData("dep %mrp,31,2,%rp", 0xD45F0C1E)]
    [InlineData("depw %r31,31,2,%rp", 0xD45F0C1E)]
    [InlineData("stws,ma %arg1,8(%sp)", 0x0FD912B0)]
    [InlineData("stw,ma %arg1,8(%sp)", 0x0FD912B0)]
    [InlineData("fldds,mb -8(%sp),%farg1", 0x2FD13025)]
    [InlineData("bv,n (%rp)", 0xE840C002)]
    [InlineData("bv,n 0(2)", 0xE840C002)]
    [InlineData("addit,= 0,%r25,%r0", 0xB3202000)]
    [InlineData("ldil L'0x6c6f8000+0x7ff,%ret0", 0x239CCD8C)]
    [InlineData("ldil 0x6c6f8000>>11,%ret0", 0x239CCD8C)]
    [InlineData("ldo (1+2)*4-'\\n'(%r0),%r4", 0x34040004)]
    [InlineData("ldo RS%0x7ff(%sp),%sp", 0x37DE3FFF)]
    [InlineData("nop ! .align 4 ; a comment", 0x08000240)]
    [InlineData("bl .+8,%rp", 0xE8400000)]
    [InlineData("{0..5}=0x3A{6..10}=%rp{27..31}{11..31}=0", 0xE8400000)]
    public void EncodesEverySpelling(string line, uint word) => Assert.Equal(word, First(line));

    [Fact]
    public void WhatTheDisassemblerPrintsAssemblesToTheSameInstruction() =>
        Gen.Select(Gen.OneOfConst([.. InstructionTable.All]), Gen.UInt.Uniform).Check(3000, pair =>
        {
            uint word = pair.Item1.Match | (pair.Item2 & ~pair.Item1.Mask);
            if (InstructionTable.Find(word) is not null)
            {
                string text = Show(word);
                Assert.Contains(Show(First(text)), (string[])[text, text.Insert(3, "s")]);
            }
        });

    [Theory]
    [InlineData("frob %r1", "1:2: error: unknown instruction or macro frob")]
    [InlineData("ldd 0(%r1),%r2", "ldd is a PA-RISC 2.0 instruction")]
    [InlineData("add,zz %r1,%r2,%r3", "add does not take the completers ,zz")]
    [InlineData("add %r1,%r2", "add takes 3 operands")]
    [InlineData("add %r1,%fr2,%r3", "1:10: error: operand 2 of add must be a general register")]
    [InlineData("addi 1024,%r1,%r2", "1024 is not between -1024 and 1023")]
    [InlineData("ldw 9000(%r1),%r2", "9000 is not between -8192 and 8191")]
    [InlineData("ldw,ma -100(%r1),%r2", "cannot move the base that far in that direction")]
    [InlineData("ldw 0(%sr5,%r1),%r2", "cannot use that space register")]
    [InlineData("ldil 0x40000000,%r1", "L' selects the left 21")]
    [InlineData("copy %r32,%r1", "unknown register %r32")]
    [InlineData("b nowhere", "1:4: error: nowhere is neither defined nor imported")]
    [InlineData("comb,= 1,2,L$far\n .block 9000\nL$far nop", "the branch cannot reach its target")]
    [InlineData("ldw T'x(%r19),%r1", "position-independent")]
    [InlineData("ldi 1/0,%r1", "division by zero")]
    public void NamesTheFault(string line, string message) =>
        Assert.Contains(message, Assert.Single(Assembled.Result(" " + line).Diagnostics).ToString());

    private static uint First(string line) => Assembled.Words(Assembled.Module(" " + line).Subspaces[0])[0];

    private static string Show(uint word) => Disassembler.Disassemble(word, 0, nameOf: target => $".+{(int)target}");
}
