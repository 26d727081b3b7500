using Mpex.Shell.Messages;

namespace Mpex.Shell.TextEditor;

/// <summary>The numbers in sysfiles/messages/editor.txt.</summary>
internal enum EditMessage
{
    UnknownCommand = 1,
    Expected = 2,
    EmptyRange = 3,
    NoLines = 4,
    NoRoom = 5,
    NotFound = 6,
    NoFileName = 7,
    NotText = 8,
    UseTooDeep = 9,
    LineTooLong = 10,
    TooMuchText = 11,
    NumberTooLarge = 12,
    NotSupported = 13,
    ChangesLost = 20,
    NoEffect = 21,
}

internal static class EditMessages
{
    private static readonly MessageCatalog<EditMessage> Catalog = new("editor");

    public static Message With(this EditMessage number, params object[] arguments) => Catalog.Get(number, arguments);

    public static CommandException Error(this EditMessage number, params object[] arguments) =>
        Catalog.Error(number, arguments);
}
