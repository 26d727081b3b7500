using System.Text;

namespace Mpex.Host.Tests.Transfer;

/// <summary>Every kind of text that users bring does the same, however it was saved.</summary>
public sealed class SavedFormsTests : IDisposable
{
    private const string Greeting = "Grüße, café, señal";

    private static readonly Dictionary<string, Sample> Samples = new()
    {
        ["C"] = new(
            ["CCXLGO SAMPLE"],
            $$"""
            #include <stdio.h>
            #define SAY(text) \
                    puts(text)
            main()
            {
                    SAY("{{Greeting}}");
            }
            """),
        ["FORTRAN"] = new(
            ["FTNXLGO SAMPLE"],
            $"""
            C     {Greeting}
                    PROGRAM HELLO
                    PRINT '(A)',
                 1    '{Greeting}'
                    END
            """),
        ["Pascal"] = new(
            ["PASXLGO SAMPLE"],
            $"""
            $STANDARD_LEVEL 'HP_MODCAL'$
            PROGRAM hello(output);
            BEGIN
                    writeln('{Greeting}')
            END.
            """),
        ["COBOL"] = new(
            ["COB85XLG SAMPLE"],
            $"""
            000100 IDENTIFICATION DIVISION.
            000200 PROGRAM-ID. HELLO.
                  *{Greeting}
                    PROCEDURE DIVISION.
                    FIRST-STEP.
                            DISPLAY "{Greeting}".
                            STOP RUN.
            """),
        ["assembly"] = new(
            ["ASMXL SAMPLE,OBJ", "LINK OBJ,PROG;RL=LIBCINIT.LIB.SYS", "PROG"],
            $"""
                    .DATA
            text    .STRINGZ "{Greeting}"
                    .CODE
                    .IMPORT $global$,DATA
                    .IMPORT puts,CODE
                    .EXPORT main,ENTRY
            main    .PROC
                    .CALLINFO FRAME=64,CALLS,SAVE_RP
                    .ENTRY
                    STW %r2,-20(%r30)
                    ADDIL L'text-$global$,%r27
                    LDO R'text-$global$(%r1),%r26
                    BL puts,%r2
                    LDO 64(%r30),%r30
                    LDW -84(%r30),%r2
                    BV %r0(%r2)
                    .EXIT
                    LDO -64(%r30),%r30
                    .PROCEND
            """),
        ["command file"] = new(["SAMPLE"], $"PARM WHAT=café\n{Echo("")}"),
        ["UDC file"] = new(["SETCATALOG SAMPLE", "GREET", "SETCATALOG"], $"GREET WHAT=café\n{Echo("")}\n***"),
        ["piped commands"] = new(null, $"SETVAR WHAT \"café\"\n{Echo("")}"),
        ["job"] = new(
            ["STREAM SAMPLE", "PAUSE 60;JOB=!HPLASTJOB", "PRINT SAID", "PURGE SAID"],
            $"""
            !JOB MGR.DEMO
            !SETVAR WHAT "café"
            !BUILD SAID;REC=-80,,V,ASCII
            {Echo("!", ">>SAID")}
            !EOJ
            """),
        ["indirect file"] = new(
            ["CCXL HELLO.EXAMPLES.SYS,OBJ", "LINK ^SAMPLE,PROG;RL=LIBCINIT.LIB.SYS", $"ECHO {Greeting}"],
            $"""
            # {Greeting}
                    OBJ
            """),
    };

    private static readonly Dictionary<string, Func<string[], byte[]>> Ways = new()
    {
        ["CRLF"] = lines => Utf8(Ended(lines, "\r\n")),
        ["CR"] = lines => Utf8(Ended(lines, "\r")),
        ["a byte-order mark"] = lines => Utf8("\uFEFF" + Ended(lines, "\r\n")),
        ["UTF-16"] = lines => Encoding.Unicode.GetBytes("\uFEFF" + Ended(lines, "\r\n")),
        ["unmarked UTF-16"] = lines => Encoding.BigEndianUnicode.GetBytes(Ended(lines)),
        ["Latin-1"] = lines => Encoding.Latin1.GetBytes(Ended(lines)),
        ["Roman-8"] = lines => Roman8(Ended(lines)),
        ["tabs"] = lines => Utf8(Ended(lines).Replace(new string(' ', 8), "\t")),
        ["a final Control-Z"] = lines => Utf8(Ended(lines, "\r\n") + "\x1A"),
        ["no last line end"] = lines => Utf8(string.Join('\n', lines)),
        ["blank lines at the end"] = lines => Utf8(Ended([.. lines, "", " "])),
        ["padded records"] = lines => Utf8(Ended(lines.Select(line => line.PadRight(80)))),
        ["line numbers"] = lines => Utf8(Ended(Numbered(lines), "\r\n")),
        ["numbered Roman-8 records"] = lines => Roman8(string.Concat(Numbered(lines))),
    };

    private readonly MpexProcess mpex = new();

    public static TheoryData<string> Kinds => [.. Samples.Keys];

    public void Dispose() => mpex.Dispose();

    [Theory]
    [MemberData(nameof(Kinds))]
    public void EveryWayOfSavingGivesWhatACleanFileGives(string kind)
    {
        Sample sample = Samples[kind];
        string[] lines = sample.Text.Split('\n');
        CallResult clean = Use(sample, Utf8(Ended(lines)));
        Assert.True(clean.Status == 0 && clean.Output.Contains(Greeting + "\n"), clean.Output);
        Assert.All(Ways.Keys, way => Assert.Equal(clean, Use(sample, Ways[way](lines))));
    }

    private static string Echo(string prefix, string redirection = "") =>
        $"{prefix}IF TRUE &\n        THEN\n{prefix}        ECHO Grüße, !WHAT, señal{redirection}\n{prefix}ENDIF";

    private static string Ended(IEnumerable<string> lines, string lineEnd = "\n") =>
        string.Concat(lines.Select(line => line + lineEnd));

    private static IEnumerable<string> Numbered(string[] lines) =>
        lines.Select((line, index) => $"{line,-72}{1000 * (index + 1):D8}");

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    private static byte[] Roman8(string text) => Encoding.Latin1.GetBytes(
        text.Replace('ü', '\xCF').Replace('ß', '\xDE').Replace('é', '\xC5').Replace('ñ', '\xB7'));

    private CallResult Use(Sample sample, byte[] saved)
    {
        if (sample.Commands is null)
        {
            return mpex.Call([], saved);
        }

        File.WriteAllBytes(mpex.Folder["sample.txt"], saved);
        CallResult put = mpex.Call(["put", mpex.Folder["sample.txt"], "--replace"]);
        Assert.True(put.Status == 0, put.Output);
        CallResult result = mpex.Call([], Ended(sample.Commands));

        // Each job has a number of its own.
        var lines = result.Output.Split('\n').Where(line => !line.Contains("#J"));
        return result with { Output = string.Join('\n', lines) };
    }

    /// <param name="Commands">They use the file SAMPLE. Without them, the text is standard input.</param>
    private sealed record Sample(string[] Commands, string Text);
}
