using Mpex.Files;
using Mpex.Som;
using Mpex.Tui.Widgets;

namespace Mpex.Tui.Inspecting;

/// <summary>The modules of an object, a library or a program.</summary>
internal sealed record SomContents(
    FilePath Path, SomFileKind Kind, IReadOnlyList<LibraryMember> Members, ProgramHeader? Header)
{
    public string KindName => Kind switch
    {
        SomFileKind.Object => "An object file",
        SomFileKind.RelocatableLibrary => "A relocatable library",
        SomFileKind.ExecutableLibrary => "An executable library",
        _ => "A program",
    };

    /// <returns>Null for a file of any other kind.</returns>
    /// <exception cref="SomFormatException">The file is damaged.</exception>
    public static SomContents? Read(FileContent content)
    {
        byte[] bytes = content.Bytes;
        var kind = SomFile.Identify(bytes);
        var library = kind is SomFileKind.None or SomFileKind.Object ? null : LibraryFile.Read(bytes).Contents;
        return kind == SomFileKind.None
            ? null
            : new(content.Label.Path, kind, library?.Members ?? ObjectFile.ReadMembers(bytes), library?.Program);
    }

    public IEnumerable<Row> Overview() =>
    [
        $"{KindName} of {Members.Count} module{(Members.Count == 1 ? "" : "s")}.",
        .. HeaderRows(),
        "",
        .. Members.Select(member => (Row)$"  {member.Name}"),
    ];

    public IEnumerable<Row> HeaderRows()
    {
        if (Header is { Libraries: [_, ..] libraries })
        {
            string role = Kind == SomFileKind.Program ? "Libraries" : "Dependents";
            yield return $"{role}: {string.Join(", ", libraries)}";
        }

        if (Header is not null && Kind == SomFileKind.Program)
        {
            yield return $"Capabilities: {Header.Capabilities}";
        }
    }
}
