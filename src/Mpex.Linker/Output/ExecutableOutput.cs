using Mpex.Linker.Model;
using Mpex.Som;

namespace Mpex.Linker.Output;

/// <summary>Turns a finished link into the records of an executable module.</summary>
internal static class ExecutableOutput
{
    public static SomModule Build(Link link, List<Symbol> symbols)
    {
        var heading = ModuleHeading.Build(link);
        var subspaces = link.Outputs.ConvertAll(ToSubspace);
        if (link.Statements.Count > 0)
        {
            AddLineTable(link, subspaces);
        }

        var standard = link.Standard;
        return heading with
        {
            Subspaces = subspaces,
            Symbols = symbols,
            Executable = new ExecutableHeader
            {
                PresumedDp = link.Dp,
                SharesData = link.Request.SharesData,
                XrtCount = link.XrtCount,
                DxrtCount = link.DxrtSlots.Count,
                UnwindStart = standard.UnwindStart.Address,
                UnwindEnd = standard.StubUnwind.Address,
                RecoverStart = standard.RecoverStart.Address,
                RecoverEnd = standard.RecoverEnd.Address,
                LoaderFixups = link.LoaderFixups,
            },
        };
    }

    private static Subspace ToSubspace(OutputSubspace output)
    {
        var model = output.First.Subspace;
        if (output.MoveFixups.Count > 1)
        {
            output.MoveFixups.Sort((one, other) => one.Offset - other.Offset);
        }

        return new Subspace(model.Name, output.First.Space)
        {
            Access = model.Access,
            Quadrant = model.Quadrant,
            SortKey = model.SortKey,
            IsLoadable = output.Region != Region.Unloadable,
            IsMemoryResident = model.IsMemoryResident,
            IsInitiallyFrozen = model.IsInitiallyFrozen,
            IsCodeOnly = model.IsCodeOnly,
            Start = output.Start,
            Length = output.Length,
            Alignment = output.Pieces.Max(piece => piece.Alignment),
            Data = output.Data,
            Fixups = output.MoveFixups,
        };
    }

    /// <summary>
    /// The table has a space of its own, after all others, even if an input has one of the same name.
    /// </summary>
    private static void AddLineTable(Link link, List<Subspace> subspaces)
    {
        byte[] table = LineTable.Encode(link.Statements.Select(statement => new LineEntry(
            statement.Piece.Address + (uint)statement.Offset - link.CodeStart,
            (statement.Piece.Module?.FirstUnit ?? 0) + statement.Unit,
            statement.Line)));
        var spaces = link.Spaces.All;
        subspaces.Add(new Subspace(LineTable.SubspaceName, spaces.Count)
        {
            IsLoadable = false,
            Length = table.Length,
            Data = table,
        });
        spaces.Add(new Space(LineTable.SpaceName) { IsLoadable = false, Number = spaces.Count });
    }
}
