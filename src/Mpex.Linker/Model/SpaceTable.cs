using Mpex.Som;

namespace Mpex.Linker.Model;

/// <summary>The output's spaces: the code space, the data space, then any number of unloadable ones.</summary>
internal sealed class SpaceTable
{
    public const int Code = 0;
    public const int Data = 1;

    private const string CodeName = "$TEXT$";
    private const string DataName = "$PRIVATE$";

    private readonly Dictionary<string, int> indexes = new() { [CodeName] = Code, [DataName] = Data };

    public List<Space> All { get; } =
    [
        new(CodeName) { SortKey = 8 },
        new(DataName) { SortKey = 16, Number = 1, IsPrivate = true },
    ];

    public static Region RegionOf(int space) => space switch
    {
        Code => Region.Code,
        Data => Region.Data,
        _ => Region.Unloadable,
    };

    /// <summary>Finds the space of this name, or adds it.</summary>
    public int IndexOf(Space space)
    {
        if (!indexes.TryGetValue(space.Name, out int index))
        {
            indexes[space.Name] = index = All.Count;
            All.Add(space with { Number = index, IsDefined = true });
        }

        return index;
    }
}
