using System.Text;
using System.Text.RegularExpressions;
using Mpex.Compilers.C;
using Mpex.Som;

namespace Mpex.Compilers.Tests.C;

public sealed class CompilerTests
{
    [Theory]
    [InlineData("int f(void) { return g + 1; }", "1:22: error: 'g' is not declared")]
    [InlineData("const int k; void f(void) { k++; }", "1:29: error: '++' cannot change 'k', which is const")]
    [InlineData(
        "struct s { int a; } *p; int f(void) { return p.a; }",
        "1:48: error: 'struct s *' is not a structure or union; use '->' with a pointer")]
    [InlineData("int f(int); int g(void) { return f(1, 2); }", "1:34: error: 'f' takes 1 argument(s), not 2")]
    [InlineData("int x; double x;", "1:15: error: 'x' is 'double' here, but was declared as 'int' at line 1 of SRC")]
    [InlineData("int x, y = x;", "1:12: error: the initial value of a static variable must be constant")]
    [InlineData(
        "void f(int n) { switch (n) { case 1: case 2 - 1: ; } }",
        "1:43: error: the switch already has a case for 1")]
    [InlineData("void f(void) { goto out; }", "1:21: error: there is no label 'out' in 'f'")]
    [InlineData("void f(void) { break; }", "1:16: error: 'break' is not in a loop or switch")]
    [InlineData("flaot x;", "1:1: error: 'flaot' is not a type")]
    [InlineData("struct s { int a; }\nint x;", "2:1: error: 'int' follows another type; is a ';' missing?")]
    [InlineData("char *s = \"open;\nint x;", "1:11: error: the string has no closing quote on its line")]
    [InlineData("int a[-1];", "1:6: error: the length of the array is negative")]
    [InlineData(
        "void g(); void f(void) { char a[1 << 30], b[9]; g(a, b); }",
        "1:16: error: the variables of 'f' need more stack than the machine has, which is 1 GB")]
    [InlineData("_Complex double z;", "1:1: error: complex types are not supported")]
    [InlineData("#pragma intrinsic NONE\nint x;", "1:2: warning: mpex has no intrinsic NONE, so it cannot be called")]
    [InlineData("#pragma VERSIONID A.01\nint x;", "1:2: error: #pragma VERSIONID takes one string")]
    [InlineData("int f(void) __asm__(\"a@b\");", "1:21: error: a link name is spelled like a name in C")]
    [InlineData(@"char *up = ""\x1bA"";", "1:12: warning: an escape has the value 0x1ba, of which a char keeps 8 bits")]
    [InlineData(@"char *s = ""\ud800"";", "1:11: error: U+D800 is not a character")]
    [InlineData("struct s table[] = { 1 };", "1:10: error: 'struct s []' cannot be initialized: its size is not known")]
    [InlineData(
        "int x __attribute__((weak));", "1:22: warning: the attribute 'weak' is not supported and has no effect")]
    [InlineData("int L$B1;", "1:5: error: names like 'L$B1' are the compiler's own")]
    [InlineData("int x$1;", "1:5: error: names like 'x$1' are the compiler's own")]
    [InlineData(
        "int f(int); int f(x) double x; { return x; }",
        "1:17: error: the parameters of 'f' differ from its prototype, 'int (int)'")]
    [InlineData("struct s table[];", "1:10: error: the size of 'table' is not known")]
    [InlineData(
        "void *get(int); char *get();",
        "1:23: warning: 'get' is 'char *()' here, but was 'void *(int)' at line 1 of SRC; the prototype counts")]
    [InlineData(
        "double get(int); int get();",
        "1:22: error: 'get' is 'int ()' here, but was declared as 'double (int)' at line 1 of SRC")]
    [InlineData(
        "int (*p)[2]; char *f(void) { return p; }",
        "1:37: warning: the result of 'f' converts 'int (*)[2]' to 'char *' though they point to different types")]
    public void GivesOneExactMessage(string source, string message) => Assert.Equal($"SRC:{message}", Messages(source));

    [Fact]
    public void GoesOnAfterAnErrorWithoutEchoes() => Assert.Equal(
        "SRC:2:21: error: 'n' is not declared\nSRC:3:10: error: expected an expression, found ')'",
        Messages("int f(int i) {\n    for (i = 0; i < n; i++) { i += n; }\n if (i + ) i++; else i--;\n return i; }"));

    // The figures are those of GCC for hppa.
    [Theory]
    [InlineData("char c; double d;", 16, 8)]
    [InlineData("char c; long long l;", 16, 8)]
    [InlineData("char c[3];", 3, 1)]
    [InlineData("char c; int b : 9;", 4, 4)]
    [InlineData("short a : 9, b : 9;", 4, 2)]
    [InlineData("char c; int : 3;", 2, 1)]
    [InlineData("char c; int : 0; char d;", 5, 1)]
    [InlineData("char c; char : 0; char d;", 2, 1)]
    [InlineData("int a : 20; long long b : 50;", 16, 8)]
    [InlineData("enum { A = 255 } __attribute__((packed)) a; enum __attribute__((packed)) { B = -129 } b;", 4, 2)]
    [InlineData("char c; int i __attribute__((packed)); short tail[];", 6, 2)]
    public void LaysOutStructuresAsGccDoes(string members, int size, int alignment)
    {
        string condition = $"sizeof(struct s) == {size} && _Alignof(struct s) == {alignment}";
        Assert.Equal("", Messages($"struct s {{ {members} }}; _Static_assert({condition});"));
    }

    [Theory]
    [InlineData("int x = ", "(")]
    [InlineData("void f(void) ", "{")]
    [InlineData("int ", "(*")]
    [InlineData("int x = ", "{")]
    [InlineData("", "struct { ")]
    public void RefusesDeepNesting(string start, string opener) =>
        Assert.Contains("nested too deeply", Messages(start + string.Concat(Enumerable.Repeat(opener, 5000))));

    [Fact]
    public void TakesALongChainOfElseIfs()
    {
        string chain = string.Concat(Enumerable.Range(0, 1200).Select(n => $"if (n == {n}) return 1; else "));
        Assert.Equal("", Messages($"int f(int n) {{ {chain} return 0; }}"));
    }

    [Fact]
    public void SaysWhenItStopsShowingWarnings()
    {
        string calls = string.Concat(Enumerable.Range(0, 300).Select(n => $"f{n}();"));
        Assert.EndsWith("\nwarning: the warnings after these 200 are not shown", Messages($"void g() {{ {calls} }}"));
    }

    [Fact]
    public void ReadsADoubleThroughAPointerMemberWithOneLoad()
    {
        const string Source = "struct n { struct n *next; double d; }; double f(struct n *p) { return p->next->d; }";
        string? listing = new CCompiler().Compile(new Sources().Request(Source) with { Options = "-S" }).Listing;
        var accesses = Regex.Matches(listing!, @"(?m)^ +(f?(ld|st)\w+)").Select(match => match.Groups[1].Value);
        Assert.Equal(["ldw", "fldds"], accesses);
    }

    [Fact]
    public void PutsTheNoticesOfPragmasInTheObjectFile()
    {
        const string Source = """
            #pragma COPYRIGHT "Example Works"
            #pragma COPYRIGHT_DATE "1990,1994"
            #pragma VERSIONID "A.01.02"
            """;
        byte[] file = ObjectFile.Write(new CCompiler().Compile(new Sources().Request(Source)).Modules);
        Assert.Matches(@"(?s)Copyright Example Works, 1990,1994.*A\.01\.02", Encoding.Latin1.GetString(file));
    }

    [Fact]
    public void SurvivesDamagedSources() =>
        Sources.Mutate(new CCompiler(), "c", "*.c", text => text.Replace("#include", "//"));

    private static string Messages(string source) => new Sources().Messages(new CCompiler(), source);
}
