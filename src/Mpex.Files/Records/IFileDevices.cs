namespace Mpex.Files;

/// <summary>What a session or a job gives its file system beyond the disc.</summary>
public interface IFileDevices
{
    /// <summary>The next line of $STDIN, or of $STDINX if extended; null at its end.</summary>
    string? ReadLine(bool extended);

    /// <summary>Writes to $STDLIST.</summary>
    void WriteLine(string line);

    /// <summary>Asks for a lockword that a name left out. Null where nobody can answer.</summary>
    string? AskLockword(FilePath path);

    /// <summary>Takes a closed file whose device is a printer, such as DEV=LP.</summary>
    void Spool(FileContent content);
}
