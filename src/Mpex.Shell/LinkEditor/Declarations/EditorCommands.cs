using Mpex.Shell.LinkEditor.Syntax;

namespace Mpex.Shell.LinkEditor.Declarations;

internal sealed record CommandGroup(string Title, IReadOnlyList<EditorCommand> Commands);

/// <summary>Every command of the Link Editor.</summary>
internal static class EditorCommands
{
    public static IReadOnlyList<CommandGroup> Groups { get; } =
    [
        new("Programs and object files", ProgramCommands.All),
        new("Relocatable libraries", RelocatableLibraryCommands.All),
        new("Executable libraries", ExecutableLibraryCommands.All),
        new("The Link Editor itself", ControlCommands.All),
    ];

    public static IEnumerable<EditorCommand> All => Groups.SelectMany(group => group.Commands);

    public static EditorCommand? Find(string name)
    {
        string wanted = name.ToUpperInvariant();
        return All.FirstOrDefault(command => command.Name == wanted || command.Aliases.Contains(wanted));
    }
}
