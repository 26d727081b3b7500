using System.Runtime.CompilerServices;

namespace Mpex.Shell.Messages;

/// <summary>
/// The messages of sysfiles/messages/NAME.txt, named by an enumeration whose values are their numbers.
/// </summary>
internal sealed class MessageCatalog<TNumber>(string name)
    where TNumber : struct, Enum
{
    private Dictionary<int, Message>? messages;

    /// <summary>The message, with the arguments in place of {0}, {1} and so on.</summary>
    public Message Get(TNumber number, params object?[] arguments)
    {
        messages ??= CatalogFile.Read(name).ToDictionary(message => message.Number);
        var template = messages[Unsafe.BitCast<TNumber, int>(number)];
        return template with { Text = string.Format(template.Text, arguments) };
    }

    /// <summary>The exception that ends a command with this message.</summary>
    public CommandException Error(TNumber number, params object?[] arguments) => new(Get(number, arguments));
}
