using Mpex.Files;
using Mpex.Shell.LinkEditor.Listings;
using Mpex.Shell.LinkEditor.Storage;
using Mpex.Shell.LinkEditor.Syntax;
using Mpex.Shell.Syntax;
using Mpex.Som;

namespace Mpex.Shell.LinkEditor.Commands;

/// <summary>LISTOBJ, LISTPROG, LISTRL and LISTXL.</summary>
internal static class ListCommands
{
    public static void ListObject(Editor editor, Arguments arguments)
    {
        var modules = editor.Files.Read(arguments.RequiredValue("OBJFILE"), FileCodes.NmObj).ReadMembers();
        editor.ListFile.Write(Listing.OfObjectFile(modules, SymbolFilter.From(arguments)));
    }

    public static void ListProgram(Editor editor, Arguments arguments)
    {
        var file = editor.Files.Read(arguments.RequiredValue("PROG"), FileCodes.NmPrg);
        editor.ListFile.Write(Listing.OfProgram(file.Name, file.ReadLibrary(), SymbolFilter.From(arguments)));
    }

    public static void ListRl(Editor editor, Arguments arguments)
    {
        var (library, selected) = Select(editor, arguments, LibraryKind.Relocatable);
        editor.ListFile.Write(
            Listing.OfRelocatableLibrary(library.Name, library.Contents, selected, SymbolFilter.From(arguments)));
    }

    public static void ListXl(Editor editor, Arguments arguments)
    {
        var (library, selected) = Select(editor, arguments, LibraryKind.Executable);
        editor.ListFile.Write(
            Listing.OfExecutableLibrary(library.Name, library.Contents, selected, SymbolFilter.From(arguments)));
    }

    private static (OpenLibrary, List<LibraryMember>) Select(Editor editor, Arguments arguments, LibraryKind kind)
    {
        var selection = Selections.Read(editor, arguments, byData: false);
        var library = OpenLibrary.Named(editor, kind, arguments.Value(kind.Keyword));
        return (library, selection.Pick(editor, library));
    }
}
