// Separate compilation of Pascal modules.
//
// The object module carries the text of each module's export part in an unloadable subspace named after the module.
// IMPORT finds it in the files of the SEARCH option, and parses it again.

using System.Text;
using Mpex.Compilers.Backend.Emission;
using Mpex.Compilers.Common;
using Mpex.Compilers.Pascal.Syntax;

namespace Mpex.Compilers.Pascal.Generation;

internal static class ModuleInterfaces
{
    /// <summary>The assembly text that adds the export parts to the current object module.</summary>
    public static string Embed(
        IEnumerable<(string Name, string Text)> modules) => string.Concat(modules.Select(module =>
        $"\t.UNIT {module.Name}\n\t.SPACE $PASCAL$,UNLOADABLE\n\t.SUBSPA {SubspaceOf(module.Name)},UNLOADABLE\n"
        + $"\t.STRING {DataWriter.Quote(Encoding.ASCII.GetBytes(module.Text))}\n"));

    public static ModuleDeclaration Find(Name name, Options options, Compilation compilation)
    {
        foreach (string file in options.SearchFiles)
        {
            var modules = compilation.Request.ReadObjectModules(file)
                ?? throw name.Error(
                    $"the SEARCH file {file} is no object file or relocatable library that can be read");
            if (modules.SelectMany(m => m.Subspaces).FirstOrDefault(s => s.Name == SubspaceOf(name.Text)) is { } found)
            {
                var source = new SourceText($"{name.Text} in {file}", Encoding.ASCII.GetString(found.Data.Span));
                var initial = new Options { SearchFiles = options.SearchFiles };
                var tokens = new TokenStream(source, initial, compilation.Request, compilation.Diagnostics);
                if (new Parser(tokens, compilation.Diagnostics).ParseUnit().Declarations is [ModuleDeclaration module])
                {
                    return module;
                }
            }
        }

        throw name.Error($"the module '{name.Text}' is not declared above, nor in a file of the SEARCH option");
    }

    private static string SubspaceOf(string module) => $"$EXPORT${module}";
}
