namespace Mpex.Files;

/// <summary>A refused file operation. The message is MPE's text with its number, then the detail, if any.</summary>
public sealed class FileSystemException(FileError error, string? fileName = null, string? detail = null)
    : Exception(detail is null ? Describe(error) : $"{Describe(error)}: {detail}")
{
    public FileError Error => error;

    /// <summary>The file that was meant, qualified if its name could be resolved.</summary>
    public string? FileName => fileName;

    /// <summary>What the number alone does not say.</summary>
    public string? Detail => detail;

    /// <summary>Whether the file, or the place where it should be, does not exist.</summary>
    public bool IsMissing => error is FileError.NoSuchPermanentFile or FileError.NoSuchTemporaryFile
        or FileError.NoSuchGroup or FileError.NoSuchAccount or FileError.NoSuchDirectory or FileError.NoPassedFile;

    public static string Describe(FileError error) => $"{TextOf(error)}  (FSERR {(int)error})";

    private static string TextOf(FileError error) => error switch
    {
        FileError.EndOfFile => "END OF FILE",
        FileError.IllegalCapability => "ILLEGAL CAPABILITY",
        FileError.ParameterMissing => "REQUIRED PARAMETER IS MISSING",
        FileError.IllegalParameter => "ILLEGAL PARAMETER VALUE",
        FileError.InvalidOperation => "INVALID OPERATION",
        FileError.ReadTimeout => "SOFTWARE TIME-OUT",
        FileError.InconsistentWithAccess => "OPERATION INCONSISTENT WITH ACCESS TYPE",
        FileError.InconsistentWithRecordType => "OPERATION INCONSISTENT WITH RECORD TYPE",
        FileError.InconsistentWithDevice => "OPERATION INCONSISTENT WITH DEVICE TYPE",
        FileError.RecordTooLong => "WRITE EXCEEDS RECORD SIZE",
        FileError.PrivilegedFile => "PRIVILEGED FILE VIOLATION",
        FileError.OutOfSpace => "OUT OF DISC SPACE",
        FileError.InputOutput => "I/O ERROR ON FILE LABEL",
        FileError.NoSuchAccount => "NONEXISTENT ACCOUNT",
        FileError.NoSuchGroup => "NONEXISTENT GROUP",
        FileError.NoSuchPermanentFile => "NONEXISTENT PERMANENT FILE",
        FileError.NoSuchTemporaryFile => "NONEXISTENT TEMPORARY FILE",
        FileError.InvalidReference => "INVALID FILE REFERENCE",
        FileError.DeviceUnavailable => "DEVICE UNAVAILABLE",
        FileError.NoPassedFile => "NO PASSED FILE",
        FileError.TooManyOpenFiles => "TOO MANY FILES OPEN",
        FileError.InvalidFileNumber => "INVALID FILE NUMBER",
        FileError.BoundsViolation => "BOUNDS VIOLATION",
        FileError.BeingAccessed => "EXCLUSIVE VIOLATION: FILE BEING ACCESSED",
        FileError.AccessedExclusively => "EXCLUSIVE VIOLATION: FILE ACCESSED EXCLUSIVELY",
        FileError.LockwordViolation => "LOCKWORD VIOLATION",
        FileError.SecurityViolation => "SECURITY VIOLATION",
        FileError.NotCreator => "USER IS NOT CREATOR",
        FileError.DuplicatePermanentFile => "DUPLICATE PERMANENT FILE NAME",
        FileError.DuplicateTemporaryFile => "DUPLICATE TEMPORARY FILE NAME",
        FileError.OutOfAccountSpace => "OUT OF ACCOUNT DISC SPACE",
        FileError.OutOfGroupSpace => "OUT OF GROUP DISC SPACE",
        FileError.NoSuchDirectory => "A COMPONENT OF THE PATHNAME DOES NOT EXIST",
        FileError.IsDirectory => "THE FILE IS A DIRECTORY",
        FileError.DirectoryNotEmpty => "THE DIRECTORY IS NOT EMPTY",
        _ => "UNKNOWN FILE SYSTEM ERROR",
    };
}
