using Mpex.Linker.Libraries;
using Mpex.Shell.LinkEditor.Storage;
using Mpex.Shell.LinkEditor.Syntax;
using Mpex.Shell.Syntax;
using Mpex.Som;

namespace Mpex.Shell.LinkEditor.Commands;

/// <summary>The parameters that select modules of a library.</summary>
internal static class Selections
{
    private static readonly (Selector Selector, string Keyword)[] Keywords =
    [
        (Selector.Entry, "ENTRY"),
        (Selector.Module, "MODULE"),
        (Selector.BlockData, "BLOCKDATA"),
        (Selector.LocalitySet, "LSET"),
        (Selector.Data, "DATA"),
        (Selector.DataItem, "DATA_ITEM"),
    ];

    /// <param name="byData">False where DATA is a switch, or is to be ignored.</param>
    public static ModuleSelection Read(Editor editor, Arguments arguments, bool byData)
    {
        var given = Keywords
            .Where(each => (byData || each.Selector != Selector.Data) && arguments.Values(each.Keyword).Count > 0)
            .ToList();
        var criteria =
            from each in given
            from name in editor.SymbolNames(arguments, each.Keyword)
            select new Criterion(each.Selector, name);

        // An indirect file that lists nothing selects nothing, not everything.
        return given.Count == 0 ? ModuleSelection.Everything() : new ModuleSelection([.. criteria]);
    }

    /// <summary>The selected modules, with a warning for each name that selects none.</summary>
    public static List<LibraryMember> Pick(this ModuleSelection selection, Editor editor, OpenLibrary library)
    {
        var members = selection.Pick(library.Contents);
        selection.WarnOfUnmet(editor, library.Name);
        return members;
    }

    public static void WarnOfUnmet(this ModuleSelection selection, Editor editor, string library)
    {
        foreach (var criterion in selection.Unmet)
        {
            string keyword = Array.Find(Keywords, each => each.Selector == criterion.Selector).Keyword;
            editor.Status.Report(EditorMessage.NoMatch, library, keyword, criterion.Name);
        }
    }

    public static List<string> SymbolNames(this Editor editor, Arguments arguments, string keyword) =>
        editor.Files.Expand(arguments.Values(keyword)).ConvertAll(name => ArgumentValues.CheckLength(name, keyword));
}
