using System.Text;
using System.Text.RegularExpressions;
using Mpex.Host.Tests.Sessions;
using Mpex.Kernel.Intrinsics;
using Mpex.Kernel.Sessions.Terminals;

namespace Mpex.Host.Tests.Processes;

/// <summary>What a transcript cannot show: keys that interrupt, and bytes that no editor writes.</summary>
public sealed class ProcessTests : IDisposable
{
    private readonly MpexProcess mpex = new();

    [Fact]
    public void ControlYCallsTheHandlerInALoopAndInARead()
    {
        Build("""
            #include <stdio.h>
            #pragma intrinsic XCONTRAP, RESETCONTROL, READX
            volatile int caught;
            void handler(void) { volatile double x = 3; caught += x * x / 9; RESETCONTROL(); }
            int main(void) {
                char line[10];
                int old, a = 0, b = 0;
                double c = 0;
                XCONTRAP((int) handler, &old);
                puts("looping"); fflush(stdout);
                while (!caught) { a++; b += 3; c += 0.5; }
                printf("intact %d\n", b == 3 * a && c == a / 2.0); fflush(stdout);
                while (caught == 1) a = READX(line, -10);
                printf("read %d, caught %d\n", a, caught);
                return 0;
            }
            """);
        using var person = new Person(mpex.ImagePath);
        using var isReading = new ManualResetEventSlim();
        person.Type("PROG");
        person.Expect("looping\n");
        person.Terminal.Reading += _ => isReading.Set();
        person.Press(Terminal.ControlYKey);
        person.Expect("intact 1\n");
        Assert.True(isReading.Wait(MpexProcess.Patience));
        person.Press(Terminal.ControlYKey);
        person.Expect("read 0, caught 2\n:");
    }

    [Fact]
    public void ControlCharactersInASymbolAreShownInTracesAndTheDebugger()
    {
        Build("static int oddname(int n) { return 1 / n + oddname(n); }\nint main(void) { return oddname(0); }");
        string file = mpex.Folder["odd"];
        mpex.Call(["get", "PROG", file]);
        string program = File.ReadAllText(file, Encoding.Latin1).Replace("oddname", "\e[2J\r\n\f");
        File.WriteAllText(file, program, Encoding.Latin1);
        mpex.Call(["put", file]);

        string output = mpex.Call([], "RUN ODD\nDEBUG\ntr\ne\n").Output;

        Assert.Equal(3, Regex.Count(output, Regex.Escape("^[[2J^M^J^L")));
    }

    [Fact]
    public void TheReferencePageListsEveryIntrinsic()
    {
        string page = File.ReadAllText(Repository.PathOf("docs", "intrinsics.md"));

        Assert.All(IntrinsicCatalog.All(), intrinsic => Assert.Contains($"`{intrinsic.Name}`", page));
    }

    public void Dispose() => mpex.Dispose();

    private void Build(string source)
    {
        File.WriteAllText(mpex.Folder["source.c"], source);
        mpex.Call(["put", mpex.Folder["source.c"]]);
        Assert.Equal(0, mpex.Call(["-c", "CCXLLK SOURCE,PROG"]).Status);
    }
}
