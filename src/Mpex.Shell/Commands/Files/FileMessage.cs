using Mpex.Files;
using Mpex.Shell.Messages;
using Mpex.Shell.Syntax;

namespace Mpex.Shell.Commands.Files;

/// <summary>The numbers in sysfiles/messages/files.txt.</summary>
internal enum FileMessage
{
    BuildFailed = 279,
    CannotAccess = 356,
    RenameFailed = 373,
    PurgeNeedsName = 381,
    NothingToPurge = 383,
    PurgeFailed = 384,
    EmptySet = 431,
    NoSuchFile = 907,
    NoSuchGroup = 908,
    NoSuchAccount = 909,
    NoSuchDirectory = 8400,
    CannotWrite = 8401,
    SaveFailed = 8402,
    NotCopied = 8403,
    NoEquation = 8404,
    BadFormalName = 8405,
    BadCode = 8406,
    BadAccess = 8407,
    SecurityUnchanged = 8408,
    NewDirectoryFailed = 8409,
    PurgeDirectoryFailed = 8410,
    SomeNotPurged = 8411,
    NotText = 8412,
}

internal static class FileMessages
{
    private static readonly MessageCatalog<FileMessage> Catalog = new("files");

    public static Message With(this FileMessage number, params object?[] arguments) => Catalog.Get(number, arguments);

    /// <summary>Does the work. If the file system refuses, this message about the file follows the FSERR.</summary>
    public static T IfRefused<T>(this FileMessage number, Argument name, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (FileSystemException refusal)
        {
            throw new CommandException(number.With(refusal.FileName ?? name.Text), refusal)
            {
                Column = refusal.Error == FileError.InvalidReference && refusal.FileName == name.Text
                    ? name.Column
                    : null,
            };
        }
    }

    public static void IfRefused(this FileMessage number, Argument name, Action work) => number.IfRefused(name, () =>
    {
        work();
        return true;
    });
}
