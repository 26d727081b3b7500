using Mpex.Files;
using Mpex.Linker;
using Mpex.Linker.Libraries;
using Mpex.Shell.LinkEditor.Listings;
using Mpex.Shell.LinkEditor.Storage;
using Mpex.Shell.LinkEditor.Syntax;
using Mpex.Shell.Syntax;
using Mpex.Som;

namespace Mpex.Shell.LinkEditor.Commands;

/// <summary>The commands that only executable libraries have: ADDXL and ALTXL.</summary>
internal static class ExecutableLibraries
{
    private static LibraryKind Kind => LibraryKind.Executable;

    public static void Add(Editor editor, Arguments arguments)
    {
        var linking = new Linking(editor, arguments);
        var searched = linking.LibrariesToMerge();
        var selection = Selections.Read(editor, arguments, byData: linking.SharesData);
        var sources = editor.Files.Expand(arguments.Values("FROM"));
        string? destination = arguments.Value("TO");
        linking.RefuseCompatibilityMode(destination is null ? [] : [destination]);
        var library = OpenLibrary.Destination(editor, Kind, destination);
        linking.Attempt(() =>
        {
            var modules = Select(editor, linking.ReadSources(sources, EditorMessage.NotAddable), selection);
            var link = linking.LibraryModuleLinker(searched);
            var builder = new LibraryBuilder(library.Contents, arguments.Has("REPLACE"));
            foreach (var group in modules.Chunk(arguments.Has("MERGE") ? Math.Max(1, modules.Count) : 1))
            {
                editor.Session.Interrupts.Serve();
                builder.Add(new LibraryMember(link(group, builder.NextCodeAddress)), group[0].File);
            }

            byte[] bytes = editor.Serialize(builder.Build());
            if (arguments.Has("MAP"))
            {
                WriteMap(editor, library.Name, bytes, builder.AddedCount);
            }

            library.Save(bytes);
        });
    }

    public static void Alter(Editor editor, Arguments arguments)
    {
        var dependents = Dependents(editor, arguments);
        if (dependents.Count == 0)
        {
            throw new EditorException(EditorMessage.MissingParameter, "LIB");
        }

        var library = OpenLibrary.Read(editor, Kind, arguments.RequiredValue("XL"));
        library.Save(library.Contents.WithDependents(dependents));
    }

    public static List<string> Dependents(Editor editor, Arguments arguments) => RunDefaults.LibraryNames(
        editor.Files,
        editor.Files.Expand(arguments.Values("LIB")),
        arguments.RequiredValue("XL"),
        EditorMessage.InvalidDependentName);

    private static List<InputModule> Select(Editor editor, List<InputFile> files, ModuleSelection selection)
    {
        if (!selection.TakesAll && files.TrueForAll(file => file.Code == FileCodes.NmObj))
        {
            throw new EditorException(EditorMessage.SelectionFromObjectFile, files[0].Name);
        }

        var modules = files
            .SelectMany(file => file.ModulesOf(
                file.Code == FileCodes.NmObj ? file.ReadMembers() : selection.Pick(file.ReadLibrary())))
            .ToList();
        selection.WarnOfUnmet(editor, string.Join(',', files.Select(file => file.Name)));
        modules.ForEach(input => LibraryOperations.RefuseOuterBlock(input.Module));
        return modules;
    }

    // The map shows where each module lies in the file, which only the written file can tell.
    private static void WriteMap(Editor editor, string name, byte[] bytes, int added)
    {
        var written = LibraryFile.Read(bytes).Contents;
        editor.ListFile.Write(
            Listing.OfExecutableLibrary(name, written, [.. written.Members.TakeLast(added)], SymbolFilter.Usual));
    }
}
