using Mpex.Files;
using Mpex.Linker.Libraries;
using Mpex.Shell.LinkEditor.Storage;
using Mpex.Shell.LinkEditor.Syntax;
using Mpex.Shell.Syntax;
using Mpex.Som;

namespace Mpex.Shell.LinkEditor.Commands;

/// <summary>The commands that only relocatable libraries have: ADDRL, EXTRACTRL, HIDERL and REVEALRL.</summary>
internal static class RelocatableLibraries
{
    private static LibraryKind Kind => LibraryKind.Relocatable;

    public static void Add(Editor editor, Arguments arguments)
    {
        var linking = new Linking(editor, arguments);
        var searched = linking.LibrariesToMerge();
        var library = OpenLibrary.Destination(editor, Kind, arguments.Value("TO"));
        var files = editor.Files.ReadAll(editor.Files.Expand(arguments.Values("FROM")));
        if (files.Count == 0)
        {
            throw new EditorException(EditorMessage.NoModules);
        }

        files.ForEach(file => EditorFiles.DemandCode(file.Name, file.Label, FileCodes.NmObj));
        var builder = new LibraryBuilder(library.Contents, arguments.Has("REPLACE"));
        if (arguments.Has("MERGE"))
        {
            linking.Attempt(() =>
            {
                var modules = files.SelectMany(file => file.ReadModules()).ToList();
                builder.Add(new LibraryMember(linking.Merge(modules, searched)), modules[0].File);
                library.Save(builder.Build());
            });
            return;
        }

        foreach (var file in files)
        {
            foreach (var member in file.ReadMembers())
            {
                linking.Show(member.Name, file.Name);
                builder.Add(member, file.Name);
            }
        }

        library.Save(builder.Build());
    }

    /// <summary>
    /// Puts a compiler's modules in a library, which is built if it is missing, in place of their old versions.
    /// </summary>
    /// <param name="clear">Drops all the library's modules first.</param>
    public static void Store(Editor editor, string name, IReadOnlyList<SomModule> modules, bool clear)
    {
        var library = OpenLibrary.Destination(editor, Kind, name);

        // Sources that were typed in all have the name $STDIN, and are no versions of each other.
        var names = modules.Select(module => module.Name).Where(each => each is not ['$', ..]).ToHashSet();
        var kept = library.Contents.Without(library.Contents.Members.Where(old => clear || names.Contains(old.Name)));
        var builder = new LibraryBuilder(kept, replace: true);
        foreach (var module in modules)
        {
            builder.Add(new LibraryMember(module), module.Name ?? library.Name);
        }

        library.Save(builder.Build());
    }

    public static void Extract(Editor editor, Arguments arguments)
    {
        var selection = Selections.Read(editor, arguments, byData: false);
        string destination = arguments.Value("TO") ?? EditorFiles.NewPass;
        var library = OpenLibrary.Source(editor, Kind, arguments.Value("FROM"));
        var members = selection.Pick(editor, library);
        if (members.Count == 0)
        {
            throw new EditorException(EditorMessage.NothingToExtract, library.Name);
        }

        byte[] bytes = ObjectFile.Write(members.Select(member => member.Module.Named(member.Name)));
        editor.Files.Create(destination, FileCodes.NmObj, bytes);
    }

    public static void Hide(Editor editor, Arguments arguments) => SetVisibility(editor, arguments, hidden: true);

    public static void Reveal(Editor editor, Arguments arguments) => SetVisibility(editor, arguments, hidden: false);

    private static void SetVisibility(Editor editor, Arguments arguments, bool hidden)
    {
        string? leadingSwitch = LeadingSwitch(arguments);
        var entries = leadingSwitch is null ? editor.SymbolNames(arguments, "ENTRY") : [];
        var symbols = new SymbolVisibility(entries, editor.SymbolNames(arguments, "DATA"))
        {
            AllEntries = arguments.Has("ALL") || leadingSwitch == "ALL",
            AllData = arguments.Has("ALL_DATA") || leadingSwitch == "ALL_DATA",
        };
        if (symbols is { Entries: [], Data: [], AllEntries: false, AllData: false })
        {
            throw new EditorException(EditorMessage.OneOfRequired, "ENTRY=, ALL, DATA= and ALL_DATA");
        }

        var library = OpenLibrary.Named(editor, Kind, arguments.Value("RL"));
        library.Save(symbols.Apply(library.Contents, hidden));
    }

    // In "HIDERL ALL" the word has the position of an entry's name, but is meant as the switch.
    private static string? LeadingSwitch(Arguments arguments) =>
        arguments["ENTRY"] is { } entry && entry.Raw.ToUpperInvariant() is ("ALL" or "ALL_DATA") and var word
        && !arguments.Line.AsSpan(0, entry.Column).Contains('=')
            ? word
            : null;
}
