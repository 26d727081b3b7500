using Mpex.Compilers.C.Tree;
using Mpex.Compilers.C.Types;
using Mpex.Compilers.Common;

namespace Mpex.Compilers.C.Semantics;

/// <summary>Gathers the labels of one switch statement and checks that no value has two.</summary>
internal sealed class SwitchCases(IntegerType type)
{
    private readonly List<(CaseLabel Case, SourcePosition Position)> cases = [];

    public Label? Default { get; private set; }

    public Label AddDefault(SourcePosition position) =>
        Default is null
            ? Default = new Label()
            : throw new SourceErrorException(position, "the switch already has a default");

    public Label Add(IntegerConstant low, IntegerConstant high)
    {
        // The back end compares as signed, so an unsigned range that crosses the sign bit is two ranges to it.
        var signed = IntegerType.OfSize(type.Size, isSigned: true);
        var (first, last, label) = (signed.Wrap(low.Value), signed.Wrap(high.Value), new Label());
        if (first <= last)
        {
            cases.Add((new CaseLabel(first, last, label), low.Position));
        }
        else if (!type.IsSigned && first >= 0 && last < 0)
        {
            long largest = long.MaxValue >> (64 - (8 * type.Size));
            cases.Add((new CaseLabel(first, largest, label), low.Position));
            cases.Add((new CaseLabel(~largest, last, label), low.Position));
        }

        return label;
    }

    public List<CaseLabel> Finish(Diagnostics diagnostics)
    {
        var sorted = cases.OrderBy(entry => entry.Case.Low).ToList();
        foreach (var (earlier, later) in sorted.Zip(sorted.Skip(1)))
        {
            if (later.Case.Low <= earlier.Case.High)
            {
                diagnostics.Error(later.Position, $"the switch already has a case for {type.Wrap(later.Case.Low)}");
            }
        }

        return sorted.ConvertAll(entry => entry.Case);
    }
}
