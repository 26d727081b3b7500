using System.Buffers.Binary;
using Mpex.Compilers.Assembler;
using Mpex.Compilers.Common;
using Mpex.Som;

namespace Mpex.Compilers.Tests.Assembler;

internal static class Assembled
{
    public static CompileResult Result(string text) =>
        new AssemblyCompiler().Compile(new CompileRequest(new SourceText("SRC", text)));

    /// <summary>The modules as they read back from an object file.</summary>
    public static IReadOnlyList<SomModule> Modules(string text)
    {
        CompileResult result = Result(text);
        Assert.Empty(result.Diagnostics);
        return ObjectFile.Read(ObjectFile.Write(result.Modules));
    }

    public static SomModule Module(string text) => Assert.Single(Modules(text));

    public static uint[] Words(Subspace subspace) =>
        [.. subspace.Data.ToArray().Chunk(4).Select(word => BinaryPrimitives.ReadUInt32BigEndian(word))];

    public static Symbol Symbol(this SomModule module, string name) =>
        module.Symbols.Single(symbol => symbol.Name == name);
}
