using Mpex.Files;

namespace Mpex.Shell.LinkEditor.Storage;

/// <summary>What tells the commands for RLs from their twins for XLs.</summary>
/// <param name="Keyword">RL or XL.</param>
/// <param name="Title">As messages name the kind.</param>
internal sealed record LibraryKind(string Keyword, int FileCode, string Title, EditorMessage NoCurrent)
{
    public static LibraryKind Relocatable { get; } =
        new("RL", FileCodes.NmRl, "RELOCATABLE LIBRARY", EditorMessage.NoCurrentRl);

    public static LibraryKind Executable { get; } =
        new("XL", FileCodes.NmXl, "EXECUTABLE LIBRARY", EditorMessage.NoCurrentXl);

    public bool IsExecutable => FileCode == FileCodes.NmXl;
}
