using Mpex.Files;
using Mpex.Linker.Libraries;
using Mpex.Shell.LinkEditor.Storage;
using Mpex.Shell.LinkEditor.Syntax;
using Mpex.Shell.Syntax;

namespace Mpex.Shell.LinkEditor.Commands;

/// <summary>The commands that come as twins, one for each kind of library.</summary>
internal sealed class LibraryCommands(LibraryKind kind)
{
    /// <summary>BUILDRL and BUILDXL.</summary>
    public void Build(Editor editor, Arguments arguments)
    {
        string name = arguments.RequiredValue(kind.Keyword);
        var library = LibraryOperations.Create(kind.IsExecutable, Limit(arguments));
        if (kind.IsExecutable)
        {
            library = library.WithDependents(ExecutableLibraries.Dependents(editor, arguments));
        }

        var label = editor.Files.Create(name, kind.FileCode, editor.Serialize(library));
        editor.CurrentLibraries[kind] = label.Path.Name == EditorFiles.OldPass ? EditorFiles.OldPass : name;
    }

    /// <summary>RL and XL.</summary>
    public void Choose(Editor editor, Arguments arguments)
    {
        string name = arguments.RequiredValue(kind.Keyword);
        editor.Files.Read(name, kind.FileCode).OpenLibrary();

        // The Reference asks this of RL alone.
        if (!kind.IsExecutable)
        {
            editor.Files.Check(name, AccessMode.Write);
        }

        editor.CurrentLibraries[kind] = name;
    }

    /// <summary>SHOWRL and SHOWXL.</summary>
    public void Show(Editor editor, Arguments arguments) =>
        editor.WriteLine(editor.CurrentLibraries.TryGetValue(kind, out string? name)
            ? editor.Files.FindOld(name)?.Path.ToString() ?? EditorFiles.DisplayName(name)
            : $"NO CURRENT {kind.Title} IS OPEN");

    /// <summary>CLEANRL and CLEANXL.</summary>
    public void Clean(Editor editor, Arguments arguments)
    {
        var library = OpenLibrary.Named(editor, kind, arguments.Value(kind.Keyword), forCleaning: true);
        library.Save(library.Contents.Clean(Limit(arguments)));
    }

    /// <summary>COPYRL and COPYXL.</summary>
    public void Copy(Editor editor, Arguments arguments)
    {
        var selection = Selections.Read(editor, arguments, byData: true);
        var source = OpenLibrary.Source(editor, kind, arguments.Value("FROM"));
        var destination = OpenLibrary.Destination(editor, kind, arguments.Value("TO"));
        if (source.IsSameFileAs(destination))
        {
            throw new EditorException(EditorMessage.SameLibrary, source.Name);
        }

        var builder = new LibraryBuilder(destination.Contents, arguments.Has("REPLACE"));
        foreach (var member in selection.Pick(editor, source))
        {
            builder.Copy(member, source.Name);
        }

        destination.Save(builder.Build());
    }

    /// <summary>PURGERL and PURGEXL.</summary>
    public void Purge(Editor editor, Arguments arguments)
    {
        var selection = Selections.Read(editor, arguments, byData: true);
        if (selection.TakesAll)
        {
            throw new EditorException(EditorMessage.NothingSelected);
        }

        var library = OpenLibrary.Named(editor, kind, arguments.Value(kind.Keyword));
        if (selection.Pick(editor, library) is [_, ..] doomed)
        {
            library.Save(library.Contents.Without(doomed));
        }
    }

    // What is no number is out of range, and gets the same message.
    private static long? Limit(Arguments arguments) =>
        arguments.Value("LIMIT") is { } text ? Scanning.ParseNumber(text) ?? 0 : null;
}
