namespace Mpex.Loader;

/// <summary>A binding sequence: the program's, or that of a library which HPGETPROCPLABEL brought in.</summary>
internal sealed class SearchOrder
{
    private readonly List<LoadNode> files = [];
    private readonly Dictionary<int, int> rankByNumber = [];

    /// <returns>False if the file is in the sequence already.</returns>
    public bool Add(LoadNode file)
    {
        bool isNew = rankByNumber.TryAdd(file.Number, files.Count);
        if (isNew)
        {
            files.Add(file);
        }

        return isNew;
    }

    /// <returns>-1 if the file is not in the sequence.</returns>
    public int RankOf(LoadNode file) => rankByNumber.TryGetValue(file.Number, out int rank) ? rank : -1;

    public LoadNode? After(LoadNode file) => files.ElementAtOrDefault(RankOf(file) + 1);
}
