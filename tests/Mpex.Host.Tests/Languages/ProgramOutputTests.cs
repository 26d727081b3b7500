namespace Mpex.Host.Tests.Languages;

/// <summary>
/// Each program must print, character for character, what another compiler made it print (the .txt beside it).
/// </summary>
public sealed class ProgramOutputTests
{
    private static readonly string Folder = Repository.PathOf("tests", "Mpex.Host.Tests", "Languages");

    public static TheoryData<string> Programs(string language) =>
        [.. Directory.GetFiles(Path.Combine(Folder, language), "*.txt").Select(path =>
            Path.GetFileNameWithoutExtension(path)).Order()];

    [Theory]
    [MemberData(nameof(Programs), "c")]
    public void CPrintsWhatGccPrints(string name) =>
        Assert.Equal(Expected("c", name), Run("CCXLGO", Path.Combine(Folder, "c", $"{name}.c")));

    // gfortran prints the carriage control character, which is a blank on every line of these programs.
    [Theory]
    [MemberData(nameof(Programs), "fortran")]
    public void FortranPrintsWhatGfortranPrints(string name) => Assert.Equal(
        Expected("fortran", name).Select(line => line[1..]),
        Run("FTNXLGO", Path.Combine(Folder, "fortran", $"{name}.f")));

    [Theory]
    [MemberData(nameof(Programs), "cobol")]
    public void CobolPrintsWhatGnuCobolPrints(string name) =>
        Assert.Equal(Expected("cobol", name), Run("COB85XLG", Path.Combine(Folder, "cobol", $"{name}.cob")));

    // From fpc -Miso, and for turbo from plain fpc.
    [Theory]
    [MemberData(nameof(Programs), "pascal")]
    public void PascalPrintsWhatFreePascalPrints(string name) =>
        Assert.Equal(Expected("pascal", name), Run("PASXLGO", Path.Combine(Folder, "pascal", $"{name}.pas")));

    private static IEnumerable<string> Expected(string language, string name) =>
        File.ReadAllLines(Path.Combine(Folder, language, $"{name}.txt")).Select(line => line.TrimEnd());

    private static IEnumerable<string> Run(string command, string source)
    {
        using var mpex = new MpexProcess();
        mpex.Call(["put", source, "--as", "SOURCE"]);
        var result = mpex.Call(["-c", $"{command} SOURCE"]);
        Assert.True(result.Status == 0, result.Output);
        Assert.StartsWith("END OF COMPILE\nEND OF LINK\n", result.Output);
        return result.Output.TrimEnd().Split('\n').Skip(2).Select(line => line.TrimEnd());
    }
}
