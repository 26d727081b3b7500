namespace Mpex.Som.Tests;

public class LibraryFileTests
{
    private static readonly SomModule Linked = new()
    {
        Spaces = [new Space("$TEXT$"), new Space("$PRIVATE$") { IsPrivate = true }],
        Subspaces =
        [
            new Subspace("$CODE$", 0) { Start = 0x5000, Length = 8, Data = new byte[] { 1, 2, 3, 4, 5, 6, 7, 8 } },
            new Subspace("$DATA$", 1) { Start = 0x40001000, Length = 1 << 20, Data = new byte[] { 9, 9 } },
        ],
        Symbols =
        [
            new Symbol("$START$", SymbolType.PrimaryProgram, SymbolScope.Universal) { Value = 0x5003 },
            new Symbol("secret", SymbolType.Entry, SymbolScope.Universal) { Value = 0x5007, IsHidden = true },
            new Symbol("count", SymbolType.Data, SymbolScope.Universal) { Info = 1 },
            new Symbol("PRINT", SymbolType.Stub, SymbolScope.External) { Info = 32, Value = 0x5007 },
        ],
        Executable = new ExecutableHeader
        {
            PresumedDp = 0x40001000,
            SharesData = true,
            XrtCount = 1,
            LoaderFixups = [new LoaderFixup(LoaderFixupType.Plabel, 1, 0x40001004, 0)],
        },
    };

    [Fact]
    public void FindsModulesInAGnuArchive()
    {
        var library = LibraryFile.Read(Corpus.Read("RT.a"));

        Assert.Equal(11, library.Contents.Members.Count);
        Assert.Equal("STRLEN", library.Contents.Members[library.Find("strlen").Single().Member].Name);
        Assert.Empty(library.Find("STRLEN"));
    }

    [Fact]
    public void OurTableHasTheExportsOfGnus()
    {
        var theirs = LibraryFile.Read(Corpus.Read("RT.a"));
        var ours = LibraryFile.Read(LibraryFile.Write(theirs.Contents));

        Assert.Equal(Names(theirs), Names(ours));

        static IEnumerable<(string, int)> Names(LibraryFile library) =>
            library.Exports.Select(export => (export.Symbol.Name, export.Member)).Order();
    }

    [Fact]
    public void AnRlIsLaidOutAsGnuArDemands()
    {
        byte[] file = LibraryFile.Write(LibraryFile.Read(Corpus.Read("RT.a")).Contents);
        var lst = Archive.SymbolTable(new Area(file, SomFault.FileEnd, "the file"));

        Assert.Equal(LstHeader.Size, lst.Signed(LstHeader.HashTable));
        for (int bucket = 0; bucket < lst.Word(LstHeader.HashTable + 4); bucket++)
        {
            for (uint at = lst.Word(LstHeader.Size + (4 * bucket)); at != 0; at = lst.Word(at + LstSymbol.NextEntry))
            {
                Assert.True(lst.Word(at + LstSymbol.NextEntry) is var next && (next == 0 || next > at));
            }
        }
    }

    [Theory]
    [InlineData("strlen", 0x0674656Eu)]
    [InlineData("a", 0x01610161u)]
    public void HashKeysAreTheDocumentedOnes(string name, uint key) => Assert.Equal(key, LstSymbol.Key(name));

    [Fact]
    public void AProgramFileKeepsItsModuleAndDefaults()
    {
        var header = new ProgramHeader { UnsatName = "f", Libraries = ["A.PUB", "B"], StackSize = 9, Priority = 150 };
        byte[] file = LibraryFile.Write(new Library(true, 1) { Program = header, Members = [new(Linked)] });
        var read = LibraryFile.Read(file);

        Assert.Equal(SomFileKind.Program, SomFile.Identify(file));
        Assert.Equivalent(header, read.Contents.Program, strict: true);
        Assert.Equal(["$START$", "count"], read.Exports.Select(export => export.Symbol.Name));
        Assert.Equal(0, read.Contents.Members[0].Location % 4096);
        Modules.AssertSame(Linked, read.Contents.Members[0].Module);
        Assert.Equivalent(Linked.Executable, read.Contents.Members[0].Module.Executable, strict: true);
    }

    [Fact]
    public void FilesAreToldByContent()
    {
        Assert.Equal(SomFileKind.Object, SomFile.Identify(Corpus.Read("HELLO.o")));
        Assert.Equal(SomFileKind.RelocatableLibrary, SomFile.Identify(Corpus.Read("RT.a")));
        Assert.Equal(SomFileKind.ExecutableLibrary, SomFile.Identify(LibraryFile.Write(new Library(true, 500))));
        Assert.Equal(SomFileKind.None, SomFile.Identify("plain text"u8.ToArray()));
    }

    [Fact]
    public void RandomDamageGivesALibraryOrAFormatError() => Damage.To(Corpus.Read("RT.a"), within: 1600).Check(
        3000,
        file =>
        {
            Checksum.Set(file.AsSpan(68, LstHeader.Size));
            var error = Record.Exception(() => LibraryFile.Read(file).Exports);
            Assert.True(error is null or SomFormatException, error?.ToString());
        });
}
