namespace Mpex.Files;

/// <summary>A file that is open, with the records that all its openers see. Lock it to use it.</summary>
internal sealed class SharedFile(FileContent content)
{
    public FileLabel Label { get; set; } = content.Label;

    public RecordBuffer Records { get; } = new(content.Label.Layout, content.Stored);

    public bool IsChanged { get; set; }

    public List<OpenOptions> Openers { get; } = [];

    /// <summary>The opener that has locked the file. It keeps out only those who ask for the lock too.</summary>
    public RecordFile? LockHolder { get; set; }
}
