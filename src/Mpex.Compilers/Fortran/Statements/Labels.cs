using Mpex.Compilers.Common;
using Mpex.Compilers.Fortran.Model;
using Mpex.Compilers.Fortran.Source;
using Mpex.Compilers.Ir;

namespace Mpex.Compilers.Fortran.Statements;

/// <summary>The statement labels of a program unit.</summary>
internal sealed class Labels(ProgramUnit unit, ProcedureBuilder builder)
{
    private readonly Dictionary<int, (Block Block, SourcePosition FirstUse)> labels = [];

    /// <summary>The labels that an ASSIGN statement names, and that an integer variable may therefore hold.</summary>
    public IReadOnlyList<int> Assigned { get; } = [.. unit.Body.Select(FindAssigned).OfType<int>().Distinct()];

    public Block Take(Cursor cursor)
    {
        var position = cursor.Position;
        return Target(cursor.TakeInteger("a label"), position);
    }

    public Block Target(int label, SourcePosition position)
    {
        labels.TryAdd(label, (builder.NewLabel(), position));
        return labels[label].Block;
    }

    public void Define(int label, SourcePosition position)
    {
        var block = Target(label, position);
        builder.Place(block.IsPlaced || unit.Formats.ContainsKey(label)
            ? throw new SourceErrorException(position, $"the label {label} is used twice")
            : block);
    }

    public void ReportUndefined()
    {
        foreach (var (label, (_, position)) in labels.Where(entry => !entry.Value.Block.IsPlaced))
        {
            unit.Diagnostics.Error(position, $"no executable statement has the label {label}");
        }
    }

    private static int? FindAssigned(SourceStatement statement)
    {
        var cursor = new Cursor(statement);
        if (cursor.TryTake("IF("))
        {
            cursor.Index = Math.Min(cursor.Find(")", cursor.Index) + 1, statement.Text.Length);
        }

        return !cursor.IsAtAssignment && cursor.TryTake("ASSIGN") && int.TryParse(cursor.TakeDigits(), out int label)
            ? label
            : null;
    }
}
