using System.Text;
using Mpex.Host.Tests.Transcripts;
using Mpex.Host.Verify;
using static Mpex.Host.Tests.Verify.LibraryGraphModel;

namespace Mpex.Host.Tests.Verify;

public class LibraryGraphTests
{
    private static readonly int[] AllNames = [.. Enumerable.Range(0, Names)];

    [Fact]
    public void ARunningProgramSeesWhatTheModelPredicts()
    {
        int loaded = 0;
        LibraryGraphModel.Any.Check(40, model =>
        {
            var scenario = new Scenario("a random graph");
            Build(scenario.Starts[0], model);
            loaded += Expect(scenario.Starts[0], model) ? 1 : 0;
            scenario.AssertHolds();
        });

        Assert.InRange(loaded, 10, 35);
    }

    private static void Build(Start start, LibraryGraphModel model)
    {
        for (int file = 0; file <= Libraries; file++)
        {
            start.Files[$"DATA{file}"] = [.. Encoding.ASCII.GetBytes(DataSource(file, model.Files[file]))];
            start.Files[$"CODE{file}"] = [.. Encoding.ASCII.GetBytes(CodeSource(file, model.Files[file]))];
            start.Files[$"CALL{file}"] = [.. Encoding.ASCII.GetBytes(file == 0 ? MainSource(model) : CallSource(file))];
            start.Typed.AddRange([$"ASMXL DATA{file},D", $"CCXL CODE{file},C", $"CCXL CALL{file},V"]);
            string list = string.Join(',', model.Files[file].Dependents.Select(each => $"L{each}.PUB.DEMO"));
            start.Typed.AddRange(file == 0
                ? [$"LINK FROM=D,C,V;TO=PROG;RL=LIBCSHR.LIB.SYS;SHARE;XL={list}"]
                : [$"LINKEDIT \"BUILDXL L{file};LIB={list}\"", $"LINKEDIT \"ADDXL FROM=D,C,V;TO=L{file};SHARE\""]);
        }

        start.Typed.Add($"RUN PROG;UNSAT=\"spare{model.Files[0].Dependents[0]}\"");
    }

    /// <returns>Whether the program loads.</returns>
    private static bool Expect(Start start, LibraryGraphModel model)
    {
        if (AllNames.Any(name => model.DataWinner(name) is null))
        {
            start.Expected.Add("...(CIERR 625)");
            start.Status = 1;
            return false;
        }

        foreach (int name in AllNames)
        {
            int winner = model.DataWinner(name).Value;
            int words = model.Files[winner].Data[name].Words;
            start.Expected.Add(words == 0 ? $"d{name} holds {100 + winner} ..." : $"d{name} holds 0 in {4 * words}");
            start.Expected.AddRange(
                from library in model.SearchOrder().Skip(1)
                select $"{library} calls {model.ProcedureSeenFrom(library, name)} and sees 7");
        }

        return true;
    }

    private static string DataSource(int file, ModelFile model) => " .DATA\n .WORD 0\n" + string.Concat(
        from name in AllNames
        let datum = model.Data[name]
        where datum is not null
        let options = (datum.IsPrivileged ? ",XLEAST=2" : "") + (datum.IsResident ? ",RESIDENT" : "")
        select datum.Words == 0
            ? $" .EXPORT d{name},DATA{options}\nd{name} .WORD {100 + file}\n"
            : $"d{name} .COMM {4 * datum.Words}{options}\n");

    private static string CodeSource(int file, ModelFile model) => $"int spare{file}(void) {{ return -1; }}\n"
        + string.Concat(AllNames.Where(name => model.Defines[name])
            .Select(name => $"int f{name}(void) {{ return {file}; }}\n"));

    private static string CallSource(int file) => string.Concat(AllNames.Select(name =>
        $"int f{name}(void); extern int d{name};\n"
        + $"int call{file}{name}(void) {{ return f{name}(); }} int see{file}{name}(void) {{ return d{name}; }}\n"));

    private static string MainSource(LibraryGraphModel model)
    {
        var source = new StringBuilder(
            "#include <stdio.h>\n#pragma intrinsic HPGETPROCPLABEL\nint main(void) {\n int at, size;\n");
        foreach (int name in AllNames)
        {
            source.AppendLine($$"""
                { extern int d{{name}};
                HPGETPROCPLABEL("%d{{name}}%", &at, , "%PROG%", 1, 1, &size);
                printf("d{{name}} holds %d in %d\n", d{{name}}, size);
                *(int *)at = 7; }
                """);
            foreach (int library in model.SearchOrder().Skip(1))
            {
                source.AppendLine($$"""
                    { int call{{library}}{{name}}(void), see{{library}}{{name}}(void);
                    printf("{{library}} calls %d and sees %d\n", call{{library}}{{name}}(), see{{library}}{{name}}()); }
                    """);
            }
        }

        return source.Append("return 0; }\n").ToString();
    }
}
