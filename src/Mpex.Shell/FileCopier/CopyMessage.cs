using Mpex.Files;
using Mpex.Shell.Messages;

namespace Mpex.Shell.FileCopier;

/// <summary>The numbers in sysfiles/messages/fcopy.txt.</summary>
internal enum CopyMessage
{
    CannotRead = 1,
    CannotWrite = 2,
    TargetFull = 3,
    RecordsCut = 4,
}

internal static class CopyMessages
{
    private static readonly MessageCatalog<CopyMessage> Catalog = new("fcopy");

    public static Message With(this CopyMessage number, params object[] arguments) => Catalog.Get(number, arguments);

    public static CommandException After(this CopyMessage number, FileSystemException refusal, string name) =>
        new(number.With(refusal.FileName ?? name), refusal);
}
