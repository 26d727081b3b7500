using Mpex.Compilers.C;
using Mpex.Compilers.C.Preprocessing;
using Mpex.Compilers.Common;

namespace Mpex.Compilers.Tests.C;

public sealed class PreprocessorTests
{
    private static readonly Sources Files = new(("once.h", "#pragma once\nonce"), ("self.h", "#include \"self.h\""));

    [Theory]
    [InlineData("#define a a + b\n#define b a\na b", "a + a a + b")]
    [InlineData("#define f(x) x * g\n#define g(x) f(x)\nf(2)(9)", "2 * 9 * g")]
    [InlineData("#define f(x) [x]\nf f (f(1))", "f [ [ 1 ] ]")]
    [InlineData(
        "#define s(x) #x\n#define t(x) s(x)\n#define N 4\ns(N) t(N) s( a  \"\\n\" )",
        "\"N\" \"4\" \"a \\\"\\\\n\\\"\"")]
    [InlineData("#define j(a, b) a ## b\nj(x, 1) j(, y) j(<, <=) j(,)", "x1 y <<=")]
    [InlineData("#define p(f, ...) q(f, ## __VA_ARGS__)\np(1) p(1, 2, 3)", "q ( 1 ) q ( 1 , 2 , 3 )")]
    [InlineData("#define LONG a \\  \n b\nLONG /* c\n */ d // e", "a b d")]
    [InlineData("#if -1 < 0u || 1 << 40 == 0\nno\n#elif defined X || !defined(__hppa)\nno\n#else\nyes\n#endif", "yes")]
    [InlineData("#if 0\n#if 1/0\nit's\n#endif\n#bad\n#elif 1 || 1/0\nyes\n#endif", "yes")]
    [InlineData("#line 70 \"other\"\n__LINE__ __FILE__ ??(", "70 \"other\" [")]
    [InlineData("#define H <once.h>\n#include H\n#include \"once.h\"", "once")]
    public void Expands(string source, string expected)
    {
        var diagnostics = new Diagnostics();
        var tokens = new Preprocessor(Files.Request(source), new COptions(), diagnostics).Run();
        Assert.Empty(diagnostics.Items);
        Assert.Equal(expected, string.Join(' ', tokens.SkipLast(1).Select(token => token.Text)));
    }

    [Theory]
    [InlineData("#include \"self.h\"", "includes nest more than 64 deep")]
    [InlineData("#include <none.h>", "SRC:1:10: error: cannot find the include file none.h")]
    [InlineData("#ifdef A\n", "SRC:1:2: error: #ifdef has no #endif")]
    [InlineData("#error stop here", "#error stop here")]
    [InlineData("#define f(a, b) a\nf(1)", "macro 'f' takes 2 argument(s), not 1")]
    [InlineData("int a; /* open", "SRC:1:8: error: the comment never ends")]
    public void Refuses(string source, string message) =>
        Assert.Contains(message, Files.Messages(new CCompiler(), source));

    [Fact]
    public void StopsMacrosThatDoubleWithoutEnd()
    {
        var doublings = Enumerable.Range(0, 60).Select(n => $"#define m{n + 1} m{n} m{n}\n");
        string source = $"#define m0 \"{new string('x', 1000)}\"\n{string.Concat(doublings)}m60";
        Assert.Contains("macros make more than", Files.Messages(new CCompiler(), source));
    }
}
