namespace Mpex.Som;

/// <param name="Offset">From the module's first code address, so the table survives a move of the code.</param>
/// <param name="Unit">An index into the module's compilation units.</param>
/// <param name="Line">0 ends the reach of the entry before it: the code here has no known source.</param>
public readonly record struct LineEntry(uint Offset, int Unit, int Line);

/// <summary>The source lines of a linked module: three words an entry, in a subspace of an unloadable space.</summary>
public static class LineTable
{
    public const string SpaceName = "$DEBUG$";
    public const string SubspaceName = "$LINES$";
    private const int EntrySize = 12;

    /// <param name="entries">In order of offset.</param>
    public static byte[] Encode(IEnumerable<LineEntry> entries)
    {
        var output = new ByteWriter();
        foreach (var entry in entries)
        {
            output.Word(entry.Offset);
            output.Word(entry.Unit);
            output.Word(entry.Line);
        }

        return output.ToArray();
    }

    /// <summary>Empty when the module has no table. Entries that name no unit of the module are left out.</summary>
    public static IReadOnlyList<LineEntry> Read(SomModule module)
    {
        var subspace = module.Subspaces.FirstOrDefault(each => !each.IsLoadable && each.Name == SubspaceName);
        var table = new Area(subspace?.Data ?? default, SomFault.Module, "the line table");
        var entries = new List<LineEntry>();
        for (int at = 0; at + EntrySize <= table.Length; at += EntrySize)
        {
            if (table.Word(at + 4) < module.CompilationUnits.Count)
            {
                entries.Add(new LineEntry(table.Word(at), table.Signed(at + 4), table.Signed(at + 8)));
            }
        }

        return entries;
    }
}
