using System.Text;

namespace Mpex.Host.Tests.Scripts;

/// <summary>A script does the same however it was saved, and whichever way it reaches the CI.</summary>
public sealed class SavedFormTests : IDisposable
{
    private const string Printed = "café “two”\n1\nA = café “two”\nB = 1\n";

    private static readonly string[] Commands =
    [
        "SETVAR A \"café \" + &", "  \"“two”\"", "", "SETVAR B 1", "IF B = 1 THEN", "  ECHO !A", "ENDIF", "ECHO !B",
        "SHOWVAR A B",
    ];

    private static readonly Dictionary<string, Func<string[], byte[]>> Forms = new()
    {
        ["CR LF"] = lines => Utf8(lines, "\r\n"),
        ["CR"] = lines => Utf8(lines, "\r"),
        ["mark"] = lines => [0xEF, 0xBB, 0xBF, .. Utf8(lines)],
        ["UTF-16"] = lines => [0xFF, 0xFE, .. Encoding.Unicode.GetBytes(Join(lines, "\r\n"))],
        ["unmarked UTF-16"] = lines => Encoding.BigEndianUnicode.GetBytes(Join(lines, "\n")),
        ["Windows-1252"] = lines => CodePagesEncodingProvider.Instance.GetEncoding(1252).GetBytes(Join(lines, "\r\n")),
        ["tabs"] = lines => Utf8([.. lines.Select(line => line.Contains('"') ? line : line.Replace(' ', '\t'))]),
        ["Control-Z"] = lines => [.. Utf8(lines, "\r\n"), .. "\x1A\r\n"u8],
        ["no last line end"] = lines => Utf8(lines)[..^1],
        ["numbers"] = lines => Utf8([.. lines.Select((line, index) => $"{line,-72}{(index + 1) * 1000:D8}")]),
    };

    private readonly MpexProcess mpex = new();

    public static TheoryData<string> FormNames => [.. Forms.Keys];

    [Theory]
    [MemberData(nameof(FormNames))]
    public void PipedOrAsACommandFileAUdcOrAJob(string form)
    {
        var save = Forms[form];
        Assert.Equal(new CallResult(0, Printed), mpex.Call([], save(Commands)));

        File.WriteAllBytes(mpex.Folder["script"], save(Commands));
        File.WriteAllBytes(mpex.Folder["udcs"], save(["MINE", .. Commands, "****"]));
        File.WriteAllBytes(mpex.Folder["night"], save(["!JOB MGR.DEMO", .. Commands.Select(Marked), "!EOJ"]));
        Assert.Equal(0, mpex.Call(["put", mpex.Folder["script"], mpex.Folder["udcs"], mpex.Folder["night"]]).Status);
        Assert.Equal(new CallResult(0, Printed + Printed), mpex.Call([], "SCRIPT\nSETCATALOG UDCS\nMINE\n"));
        string listing = mpex.Call([], "STREAM NIGHT\nPAUSE JOB=!HPLASTJOB\nPRINT !HPLASTSPID.OUT.HPSPOOL\n").Output;
        Assert.Contains("A = café “two”\nB = 1\n:EOJ\n", listing);
    }

    public void Dispose() => mpex.Dispose();

    private static string Marked(string line) => "!" + line;

    private static string Join(string[] lines, string end) => string.Concat(lines.Select(line => line + end));

    private static byte[] Utf8(string[] lines, string end = "\n") => Encoding.UTF8.GetBytes(Join(lines, end));
}
