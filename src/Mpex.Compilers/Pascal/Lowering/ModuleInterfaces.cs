using System.Text;
using Mpex.Compilers.Backend.Emission;
using Mpex.Compilers.Common;
using Mpex.Compilers.Pascal.Parsing;
using Mpex.Compilers.Pascal.Source;
using Mpex.Compilers.Pascal.Tree;

namespace Mpex.Compilers.Pascal.Lowering;

// Separate compilation of Pascal modules.
//
// The object module carries the text of each module's export part in an unloadable subspace named after the module.
// IMPORT finds it in the files of the SEARCH option, and parses it again.
internal static class ModuleInterfaces
{
    /// <summary>The assembly text that adds the export parts to the current object module.</summary>
    public static string Embed(IEnumerable<(string Name, string Text)> modules) =>
        string.Concat(modules.Select(module => $"""
                .UNIT {module.Name}
                .SPACE $PASCAL$,UNLOADABLE
                .SUBSPA {SubspaceOf(module.Name)},UNLOADABLE
                .STRING {DataWriter.Quote(Encoding.ASCII.GetBytes(module.Text))}

            """));

    public static ModuleDeclaration Find(Name name, Settings settings, Compilation compilation)
    {
        foreach (string file in settings.SearchFiles)
        {
            var modules = compilation.Request.ReadObjectModules(file)
                ?? throw name.Error(
                    $"the SEARCH file {file} is no object file or relocatable library that can be read");
            if (modules.SelectMany(m => m.Subspaces).FirstOrDefault(s => s.Name == SubspaceOf(name.Text)) is { } found)
            {
                var source = new SourceText($"{name.Text} in {file}", Encoding.ASCII.GetString(found.Data.Span));
                var initial = new Settings { SearchFiles = settings.SearchFiles };
                var includes = new IncludedFiles(compilation.Request);
                var reader = new SourceReader(source, initial, includes, compilation.Diagnostics);
                var tokens = new TokenCursor(reader, compilation.Diagnostics);
                var parser = new DeclarationParser(tokens, compilation.Diagnostics);
                if (parser.ParseUnit().Declarations is [ModuleDeclaration module])
                {
                    return module;
                }
            }
        }

        throw name.Error($"the module '{name.Text}' is not declared above, nor in a file of the SEARCH option");
    }

    private static string SubspaceOf(string module) => $"$EXPORT${module}";
}
