using Mpex.Linker;
using Mpex.Shell.LinkEditor.Storage;

namespace Mpex.Shell.LinkEditor.Commands;

/// <summary>
/// The modules of many files, in order. Other processors parse the files while the session reads more of them and the
/// linker takes in the first. A damaged file is reported when its turn comes, so the message is always the same.
/// </summary>
internal sealed class ModuleStream
{
    /// <summary>Fewer files than this are not worth another thread.</summary>
    public const int BatchSize = 64;

    private readonly List<Lazy<List<InputModule>>> batches = [];

    public IEnumerable<InputModule> Modules => batches.SelectMany(batch => batch.Value);

    public long Bytes { get; private set; }

    public void Add(List<InputFile> files)
    {
        var batch = new Lazy<List<InputModule>>(() => [.. files.SelectMany(file => file.ReadModules())]);
        batches.Add(batch);
        Bytes += files.Sum(file => (long)file.Label.Size);
        if (files.Count >= BatchSize)
        {
            _ = Task.Run(() => batch.Value);
        }
    }
}
