using Mpex.Shell.Commands;
using Mpex.Shell.Messages;

namespace Mpex.Shell.Compiling;

/// <summary>Runs a built-in command as a step of another, out of the reach of UDCs and substitution.</summary>
internal static class BuiltInCommand
{
    public static void Run(CommandContext context, string name, string parameters)
    {
        var command = new CommandTable().Find(name) ?? throw CiMessage.MissingCommand.Error(name);
        try
        {
            command.Run(context, command.Parse($"{name} {parameters}", name.Length));
        }
        catch (CommandException error)
        {
            // The column belongs to a line that the user never saw.
            error.Column = null;
            throw;
        }
    }
}
