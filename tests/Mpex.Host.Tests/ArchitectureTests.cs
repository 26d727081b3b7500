using System.Reflection;
using System.Xml.Linq;

namespace Mpex.Host.Tests;

public class ArchitectureTests
{
    public static TheoryData<string> Parts =>
        [.. new DirectoryInfo(Repository.PathOf("src")).GetDirectories().Select(folder => PartOf(folder.Name))];

    [Theory]
    [MemberData(nameof(Parts))]
    public void APartUsesOnlyThePartsInItsRowOfTheArchitecturePage(string part)
    {
        string row = File.ReadLines(Repository.PathOf("docs", "architecture.md"))
            .Single(line => line.StartsWith($"| {part} |", StringComparison.Ordinal));
        string[] allowed = row.Split('|')[3].Split([',', ' '], StringSplitOptions.RemoveEmptyEntries);
        var project = XDocument.Load(Repository.PathOf("src", $"Mpex.{part}", $"Mpex.{part}.csproj"));
        var declared = project.Descendants("ProjectReference")
            .Select(reference => PartOf(Path.GetFileNameWithoutExtension(reference.Attribute("Include").Value)));

        // A project sees its references' references too, so the compiled assembly has the last word.
        var used = AssemblyOf(part).GetReferencedAssemblies()
            .Where(name => name.Name.StartsWith("Mpex.", StringComparison.Ordinal))
            .Select(name => PartOf(name.Name));
        Assert.Empty(declared.Concat(used).Except(allowed));
    }

    internal static Assembly AssemblyOf(string part) => Assembly.Load(part == "Host" ? "mpex" : $"Mpex.{part}");

    private static string PartOf(string project) => project["Mpex.".Length..];
}
