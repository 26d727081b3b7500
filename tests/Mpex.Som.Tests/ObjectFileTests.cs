using System.Buffers.Binary;

namespace Mpex.Som.Tests;

public class ObjectFileTests
{
    public static TheoryData<string> CorpusObjects => [.. Corpus.ObjectNames()];

    [Fact]
    public void ReadsWhatGnuObjdumpShowsOfHello()
    {
        var module = ObjectFile.Read(Corpus.Read("HELLO.o")).Single();

        Assert.Equal("HELLO", module.Name);
        Assert.Equal(["$TEXT$", "$PRIVATE$"], module.Spaces.Select(space => space.Name));
        var main = module.Symbols.Single(symbol => symbol.Name == "main");
        Assert.Equal((SymbolType.Entry, SymbolScope.Universal, 3), (main.Type, main.Scope, main.PrivilegeLevel));
        var fixups = module.Subspaces[main.Info].Fixups;
        Assert.Equal(64, new UnwindDescriptor((ulong)fixups[0].Operand).FrameBytes);
        var call = fixups.First(fixup => fixup.Kind == FixupKind.PcRelativeCall);
        Assert.Equal(SymbolScope.Unsatisfied, module.Symbols[call.Symbol].Scope);
        Assert.Equal(ArgumentLocation.General, call.Arguments.Word(0));
        Assert.Equal(ArgumentLocation.None, call.Arguments.Word(1));
    }

    [Theory]
    [MemberData(nameof(CorpusObjects))]
    public void GnuObjectsSurviveRewriting(string name)
    {
        var module = ObjectFile.Read(Corpus.Read(name)).Single();

        Modules.AssertSame(module, ObjectFile.Read(ObjectFile.Write(module)).Single());
    }

    [Fact]
    public void AFileHoldsSeveralModulesAndPadding()
    {
        byte[] file = [.. Corpus.Read("HELLO.o"), 0, 0, 0, .. Corpus.Read("MATH.o"), .. new byte[200]];

        Assert.Equal(["HELLO", "MATH"], ObjectFile.Read(file).Select(module => module.Name));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(7)]
    [InlineData(8)]
    public void SignaturesSurviveAndFixupsStillFindTheirSymbols(byte count)
    {
        var result = new TypeDescriptor(PassingMode.Procedure, TypeStructure.Function, BaseType.Real64);
        var signature = new Signature(result)
        {
            ArgumentCount = count,
            MaximumArguments = count,
            Arguments = [.. Enumerable.Range(1, count).Select(bits => new TypeDescriptor((uint)bits))],
        };
        Symbol[] symbols =
        [
            new("checked", SymbolType.Code, SymbolScope.Unsatisfied) { CheckLevel = 3, Signature = signature },
            new("after", SymbolType.Data, SymbolScope.Unsatisfied),
        ];
        var module = Modules.WithCode(new byte[4], [new Fixup(0, FixupKind.DataOneSymbol, 1)], symbols);

        Modules.AssertSame(module, ObjectFile.Read(ObjectFile.Write(module)).Single());
    }

    [Theory]
    [InlineData(0, 0x02140106u, SomFault.Unsupported, "PA-RISC 2.0")]
    [InlineData(0, 0x0210010Eu, SomFault.Unsupported, "HP-UX shared library")]
    [InlineData(0, 0x02100999u, SomFault.ObjectMagic, "magic")]
    [InlineData(0, 0x01230106u, SomFault.ObjectSystemId, "system id")]
    [InlineData(4, 85082112u, SomFault.Unsupported, "five-word fixups")]
    [InlineData(4, 1u, SomFault.ObjectVersion, "version")]
    [InlineData(36, 1u << 20, SomFault.FileEnd, "claims")]
    [InlineData(96, 1u << 30, SomFault.SymbolTable, "symbol table")]
    [InlineData(112, 1u << 20, SomFault.StringArea, "string area")]
    [InlineData(56, 1u << 20, SomFault.Module, "subspace dictionary")]
    public void ABadHeaderFieldIsNamed(int offset, uint value, SomFault fault, string cause)
    {
        byte[] file = Corpus.Read("HELLO.o");
        BinaryPrimitives.WriteUInt32BigEndian(file.AsSpan(offset), value);
        Checksum.Set(file.AsSpan(0, SomHeader.Size));

        var error = Assert.Throws<SomFormatException>(() => ObjectFile.Read(file));
        Assert.Equal(fault, error.Fault);
        Assert.Contains(cause, error.Message);
    }

    [Fact]
    public void AChangedHeaderFailsItsChecksum()
    {
        byte[] file = Corpus.Read("HELLO.o");
        file[9] ^= 1;

        Assert.Equal(SomFault.ObjectChecksum, Assert.Throws<SomFormatException>(() => ObjectFile.Read(file)).Fault);
    }

    [Fact]
    public void RandomDamageGivesModulesOrAFormatError() => Damage.To(Corpus.Read("MAIN.o")).Check(
        3000,
        file =>
        {
            Checksum.Set(file.AsSpan(0, SomHeader.Size));
            var error = Record.Exception(() => ObjectFile.Read(ObjectFile.Write(ObjectFile.Read(file))));
            Assert.True(error is null or SomFormatException, error?.ToString());
        });
}
