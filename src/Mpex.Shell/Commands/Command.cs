using Mpex.Shell.Syntax;

namespace Mpex.Shell.Commands;

/// <summary>Does a command's work. It fails by throwing a CommandException or a file system error.</summary>
internal delegate void CommandHandler(CommandContext context, Arguments arguments);

/// <summary>A built-in command of the CI.</summary>
internal sealed class Command(string name, string summary, CommandHandler run) : CommandSyntax(name, summary)
{
    public CommandHandler Run { get; } = run;

    /// <summary>False where &lt; and &gt; are operators or plain text.</summary>
    public bool IsRedirectable { get; init; } = true;
}

/// <summary>A command's line in its family's list. The declaration is built only when it is needed.</summary>
internal sealed record CommandEntry(string Name, Func<Command> Declare);

/// <summary>Commands that HELP lists under one heading.</summary>
internal sealed record CommandFamily(string Title, CommandEntry[] Entries);
