using Mpex.Linker.Libraries;
using Mpex.Som;

namespace Mpex.Shell.LinkEditor.Storage;

/// <summary>A library that a command works on. Only <see cref="Save(Library)"/> touches its file.</summary>
internal sealed class OpenLibrary
{
    private readonly Editor editor;
    private readonly LibraryKind kind;
    private readonly string designator;

    /// <summary>Null for a destination that does not exist yet.</summary>
    private readonly InputFile? file;

    private OpenLibrary(Editor editor, LibraryKind kind, string designator, InputFile? file, Library contents)
    {
        this.editor = editor;
        this.kind = kind;
        this.designator = designator;
        this.file = file;
        Contents = contents;
    }

    public string Name => file?.Name ?? EditorFiles.DisplayName(designator);

    public Library Contents { get; }

    public static OpenLibrary Read(Editor editor, LibraryKind kind, string name, bool forCleaning = false)
    {
        var file = editor.Files.Read(name, kind.FileCode);
        return new OpenLibrary(editor, kind, name, file, file.ReadLibrary(forCleaning));
    }

    /// <summary>The library that RL= or XL= names, else the current one.</summary>
    public static OpenLibrary Named(Editor editor, LibraryKind kind, string? name, bool forCleaning = false) =>
        Read(editor, kind, name ?? Current(editor, kind, kind.NoCurrent), forCleaning);

    /// <summary>The library that FROM= names, else the current one.</summary>
    public static OpenLibrary Source(Editor editor, LibraryKind kind, string? name) =>
        Read(editor, kind, name ?? Current(editor, kind, EditorMessage.NoCurrentSource));

    /// <summary>The library that TO= names, else the current one. A missing TO= file starts empty.</summary>
    public static OpenLibrary Destination(Editor editor, LibraryKind kind, string? name) =>
        name is not null && editor.Files.FindOld(name) is null
            ? new OpenLibrary(editor, kind, name, file: null, LibraryOperations.Create(kind.IsExecutable))
            : Read(editor, kind, name ?? Current(editor, kind, EditorMessage.NoCurrentDestination));

    public bool IsSameFileAs(OpenLibrary other) => file is not null && file.Label == other.file?.Label;

    public void Save(Library changed) => Save(editor.Serialize(changed));

    public void Save(byte[] bytes)
    {
        if (file is not null)
        {
            editor.Files.Update((file, bytes));
            return;
        }

        editor.Files.Create(designator, kind.FileCode, bytes);
        editor.WriteLine($"BUILT {kind.Title} {Name}");
    }

    private static string Current(Editor editor, LibraryKind kind, EditorMessage ifNone) =>
        editor.CurrentLibraries.GetValueOrDefault(kind) ?? throw new EditorException(ifNone, kind.Title);
}
