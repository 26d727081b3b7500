using Mpex.Som;
using static Mpex.Linker.Tests.Passes.Inputs;

namespace Mpex.Linker.Tests.Passes;

/// <summary>A link with so many symbols that a second thread makes the symbol table and encodes the module.</summary>
public class LargeLinkTests
{
    private const int Procedures = 6000;

    [Fact]
    public void TheProgramFileIsWholeAndAlwaysTheSame()
    {
        var entries = Enumerable.Range(0, Procedures)
            .Select(index => $" .EXPORT p{index},ENTRY\np{index} BV,N %r0(%rp)");
        var request = Program(Start, Assemble("MANY", [" .CODE", .. entries]));

        byte[] file = ProgramFile(request);

        Assert.Equal(file, ProgramFile(request));
        var read = LibraryFile.Read(file);
        var module = read.Contents.Members.Single().Module;
        Assert.Equal(module.Symbols.Where(module.Exports), read.Exports.Select(export => export.Symbol));
        Assert.Equal(Procedures, read.Exports.Count(export => export.Symbol.Name.StartsWith('p')));
    }

    private static byte[] ProgramFile(LinkRequest request) => LibraryFile.Write(
        new Library(IsExecutable: true, ModuleLimit: 1) { Members = [new(ModuleLinker.LinkProgram(request).Module)] });
}
