using Mpex.Shell.Messages;

namespace Mpex.Shell.Lessons;

/// <summary>The numbers in sysfiles/messages/learn.txt.</summary>
internal enum LessonMessage
{
    NoneUnderWay = 8530,
    BadLine = 8531,
    NoSteps = 8532,
}

internal static class LessonMessages
{
    private static readonly MessageCatalog<LessonMessage> Catalog = new("learn");

    public static CommandException Error(this LessonMessage number, params object?[] arguments) =>
        Catalog.Error(number, arguments);
}
