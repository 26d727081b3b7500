using Mpex.Compilers.Assembler;
using Mpex.Compilers.Common;
using Mpex.Som;

namespace Mpex.Linker.Tests.Passes;

/// <summary>Modules and libraries to link: from assembly text, the corpus and the system's own sources.</summary>
internal static class Inputs
{
    public static InputModule Nrt0 { get; } = Runtime("nrt0").Single();

    public static InputLibrary Millicode { get; } =
        Library("MILLI", [.. "divide divconst multiply dyncall".Split().SelectMany(Runtime)]);

    public static InputLibrary CorpusRuntime { get; } = new("RT", LibraryFile.Read(Corpus.Read("RT.a")));

    /// <summary>An outer block that does nothing.</summary>
    public static InputModule Start { get; } = Assemble("START", Procedure("_start"));

    public static InputModule FromCorpus(string name) => new(name, ObjectFile.Read(Corpus.Read($"{name}.o"))[0]);

    public static InputModule Assemble(string name, params string[] parts) =>
        AssembleAll(name, string.Join('\n', parts) + '\n').Single();

    /// <summary>An exported procedure in a subspace of its own.</summary>
    public static string Procedure(string name, string body = "", string options = "", string? subspace = null) => $"""
         .SPACE $TEXT$
         {subspace ?? ".NSUBSPA $CODE$"}
         .EXPORT {name},{(options.StartsWith(',') || options == "" ? "ENTRY" : "")}{options}
        {name} .PROC
         .CALLINFO
         .ENTRY
        {body}
         BV,N %r0(%rp)
         .EXIT
         .PROCEND
        """;

    public static string Call(string callee, string arguments = "", string import = "") =>
        $" .IMPORT {callee},CODE{import}\n .CALL {arguments}\n BL {callee},%rp\n NOP\n";

    public static string Variable(string name, string options = "") =>
        $" .DATA\n .EXPORT {name},DATA{options}\n{name} .WORD 7";

    public static InputLibrary Library(string file, params InputModule[] modules)
    {
        var members = modules.Select(each => new LibraryMember(each.Module));
        var library = new Library(IsExecutable: false, modules.Length) { Members = [.. members] };
        return new InputLibrary(file, LibraryFile.Read(LibraryFile.Write(library)));
    }

    public static LinkRequest Program(params InputModule[] modules) => new(modules) { Environment = [Nrt0] };

    private static IEnumerable<InputModule> Runtime(string name) =>
        AssembleAll(name, File.ReadAllText(Repository.PathOf("sysfiles", "runtime", $"{name}.s")));

    private static IEnumerable<InputModule> AssembleAll(string name, string text)
    {
        var result = new AssemblyCompiler().Compile(new CompileRequest(new SourceText(name, text)));
        Assert.Empty(result.Messages);
        return ObjectFile.Read(ObjectFile.Write(result.Modules)).Select(module => new InputModule(name, module));
    }
}
