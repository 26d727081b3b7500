using Mpex.Compilers.Common;

namespace Mpex.Compilers.Tests;

/// <summary>Compiles text, with includes that are given by name.</summary>
internal sealed class Sources(params (string Name, string Text)[] includes) : IIncludeResolver
{
    public SourceText? Resolve(string name, bool isSystem, SourceText includer) =>
        includes.Where(file => file.Name == name).Select(file => new SourceText(name, file.Text)).FirstOrDefault();

    public CompileRequest Request(string text) => new(new SourceText("SRC", text)) { Includes = this };

    /// <summary>Every message, one to a line.</summary>
    public string Messages(Compiler compiler, string text) =>
        string.Join('\n', compiler.Compile(Request(text)).Diagnostics);

    /// <summary>
    /// Checks that a compiler answers damaged copies of its test programs with messages, never an exception.
    /// </summary>
    public static void Mutate(Compiler compiler, string language, string pattern, Func<string, string> prepare)
    {
        var random = new Random(3000);
        string folder = Repository.PathOf("tests", "Mpex.Host.Tests", "Languages", language);
        foreach (string text in Directory.GetFiles(folder, pattern).Order().Select(File.ReadAllText).Select(prepare))
        {
            for (int turn = 0; turn < 12; turn++)
            {
                int at = random.Next(text.Length - 4);
                string damaged = text.Remove(at, random.Next(4)).Insert(
                    at,
                    text.Substring(random.Next(text.Length - 4), random.Next(4)));
                var result = compiler.Compile(new Sources().Request(damaged));
                Assert.Equal(result.Succeeded, result.Modules.Count > 0);
                Assert.All(result.Diagnostics, diagnostic => Assert.Equal("SRC", diagnostic.Position.Source?.Name));
            }
        }
    }
}
