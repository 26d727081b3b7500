using Mpex.Shell.Commands.Accounts;
using Mpex.Shell.Commands.Files;
using Mpex.Shell.Commands.Jobs;
using Mpex.Shell.Commands.Language;
using Mpex.Shell.Commands.Sessions;
using Mpex.Shell.Compiling;
using Mpex.Shell.Lessons;
using Mpex.Shell.LinkEditor;
using Mpex.Shell.Loading;

namespace Mpex.Shell.Commands;

/// <summary>The built-in commands. A search loads no family after the one that it ends in.</summary>
internal sealed class CommandTable
{
    private readonly Dictionary<string, Command> declared = new(StringComparer.OrdinalIgnoreCase);

    public static IEnumerable<CommandFamily> Families()
    {
        yield return LanguageCommands.Family();
        yield return LoadingCommands.Family();
        yield return SessionCommands.Family();
        yield return JobCommands.Family();
        yield return FileCommands.Family();
        yield return AccountCommands.Family();
        yield return LinkEditorProgram.Family();
        yield return CompileCommands.Family();
        yield return LearnCommand.Family();
    }

    public static IEnumerable<string> Names() =>
        Families().SelectMany(family => family.Entries, (_, entry) => entry.Name);

    public Command? Find(string name)
    {
        if (declared.TryGetValue(name, out var command))
        {
            return command;
        }

        foreach (var family in Families())
        {
            var found = Array.Find(family.Entries, each => each.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
            if (found is not null)
            {
                return declared[name] = found.Declare();
            }
        }

        return null;
    }
}
