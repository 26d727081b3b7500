using Mpex.Files;
using Mpex.Kernel.Sessions;
using Mpex.Shell.Commands;
using Mpex.Shell.Messages;

namespace Mpex.Shell.Interpreter.UserCommands;

/// <summary>In the order of search.</summary>
internal enum UdcLevel
{
    User,
    Account,
    System,
}

internal sealed record UdcFile(string Name, UdcLevel Level, IReadOnlyList<UserCommand> Commands);

/// <summary>
/// A session's UDCs. The image remembers which files hold them, for each user, account and the system.
/// </summary>
internal sealed class UdcCatalog(CommandContext context)
{
    private const string Setting = "udc files";

    private readonly List<UdcFile> files = [];
    private readonly List<UserCommand> commands = [];

    public IReadOnlyList<UdcFile> Files => files;

    public IReadOnlyList<UserCommand> Commands => commands;

    /// <summary>The commands of a UDC file. Each starts with its name and ends at a line that starts with *.</summary>
    public static List<UserCommand> Read(FileSystem files, string name)
    {
        var content = CommandFiles.ReadText(files, Designator.Actual(name, FileDomain.Permanent));
        string file = content.Label.Path.ToString();
        var found = new List<UserCommand>();
        var lines = new List<string>();
        foreach (string line in content.Lines.Append("*"))
        {
            if (!line.StartsWith('*') && (lines.Count > 0 || !CommandName.IsRemark(line)))
            {
                lines.Add(line);
            }
            else if (lines.Count > 0)
            {
                string command = CommandName.Of(lines[0].TrimStart(':')).Upper;
                found.Add(command is [>= 'A' and <= 'Z', ..]
                    ? new UserCommand(command, file, lines, Header.Read(command, lines, isUdc: true))
                    : throw CiMessage.NotAUdcFile.Error(file, $"\"{lines[0]}\" does not start with a command's name"));
                lines = [];
            }
        }

        return found.Count > 0 ? found : throw CiMessage.NotAUdcFile.Error(file, "it holds no command");
    }

    public string[] NamesOf(string owner) => context.Files.Settings.Get(owner, Setting)?.Split(',') ?? [];

    public void SetNames(string owner, IReadOnlyCollection<string> names)
    {
        context.Files.Settings.Set(owner, Setting, names.Count > 0 ? string.Join(',', names) : null);
        Load();
    }

    public void Load()
    {
        files.Clear();
        commands.Clear();
        for (var level = UdcLevel.User; level <= UdcLevel.System; level++)
        {
            foreach (string name in NamesOf(OwnerOf(level, context.Files.Identity)))
            {
                Load(name, level);
            }
        }
    }

    /// <summary>
    /// Without OPTION RECURSION, a UDC sees only those after it, so it can wrap a command of its own name.
    /// </summary>
    public UserCommand? Find(string name, Level caller)
    {
        for (int index = caller.AllowsRecursion ? 0 : caller.UdcIndex + 1; index < commands.Count; index++)
        {
            var command = commands[index];
            if (command.Name.Equals(name, StringComparison.OrdinalIgnoreCase)
                && !(caller.Kind == LevelKind.Program && command.Header.Has("NOPROGRAM")))
            {
                return command;
            }
        }

        return null;
    }

    /// <summary>Runs the first logon UDC of the system, of the account and of the user.</summary>
    public void RunLogonCommands()
    {
        for (var level = UdcLevel.System; files.Count > 0 && level >= UdcLevel.User; level--)
        {
            var own = files.Where(file => file.Level == level).SelectMany(file => file.Commands);
            try
            {
                own.FirstOrDefault(command => command.Header.Has("LOGON"))?.Run(context, "", 0);
            }
            catch (EscapeException escape)
            {
                context.Interpreter.HasFailed |= escape.IsFailure;
            }
            catch (CommandException error)
            {
                context.ReportAndGoOn(error);
            }
            catch (InterruptedException interrupt) when (interrupt.Cause == Interrupt.Break)
            {
                // Break ends this command only. The next level's may say NOBREAK.
            }
        }
    }

    private static string OwnerOf(UdcLevel level, Identity identity) => level switch
    {
        UdcLevel.User => identity.QualifiedUser,
        UdcLevel.Account => identity.Account,
        _ => "",
    };

    private void Load(string name, UdcLevel level)
    {
        try
        {
            var numbered = Read(context.Files, name)
                .Select((command, index) => command with { UdcIndex = commands.Count + index });
            files.Add(new UdcFile(name, level, [.. numbered]));
            commands.AddRange(files[^1].Commands);
        }
        catch (Exception error) when (error is FileSystemException or CommandException)
        {
            context.Interpreter.Errors.Report(
                new CommandException(CiMessage.UdcFileUnreadable.With(name), error), line: "");
        }
    }
}
