namespace Mpex.PaRisc.Tests;

internal static class Samples
{
    public static string[] Lines(string file) =>
        File.ReadAllLines(Repository.PathOf("tests", "Mpex.PaRisc.Tests", "Samples", file));

    public static uint[] Words(string text) =>
        [.. text.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => Convert.ToUInt32(word, 16))];
}
