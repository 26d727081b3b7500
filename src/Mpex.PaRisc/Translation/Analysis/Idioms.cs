using Mpex.PaRisc.Instructions;
using Mpex.PaRisc.Memory;

namespace Mpex.PaRisc.Translation.Analysis;

/// <summary>Sequences that are translated better as one node.</summary>
internal static class Idioms
{
    private const int FewestDivideSteps = 4;
    private const int MostDivideSteps = 32;

    // A condition that goes its rarer way less often than this is left to the host's branch predictor.
    private const double Predictable = 0.06;

    /// <summary>Joins a node in sequence with what follows it, if they make an idiom.</summary>
    public static bool TryFuse(Node node)
    {
        if (node.Instruction.Operation != Operation.DivideStep && !node.Instruction.MayNullify)
        {
            return false;
        }

        Decoded next = node.Code.InstructionAt(node.Next);
        int divideSteps = IsDivision(node.Instruction, next) ? CountPairs(node.Code, node.Pc) : 0;
        if (divideSteps < FewestDivideSteps && !IsChoice(node.Instruction, next))
        {
            return false;
        }

        node.Kind = divideSteps == 0 ? NodeKind.Choice : NodeKind.Division;
        node.Steps = 2 * Math.Max(divideSteps, 1);
        node.Partner = next;
        return true;
    }

    /// <summary><c>ds r,d,r</c> and then <c>addc q,q,q</c>.</summary>
    private static bool IsDivision(in Decoded step, in Decoded add) =>
        step is { Operation: Operation.DivideStep, Condition: 0 }
        && add is { Operation: Operation.Add, Condition: 0, Traits: Traits.SetsCarry | Traits.UsesCarry }
        && step.A == step.T && add.A == add.T && add.B == add.T
        && step.T != add.T && step.B != step.T && step.B != add.T;

    private static int CountPairs(CodeSpace code, uint first)
    {
        int pairs = 1;
        for (uint pc = first + 8; pairs < MostDivideSteps && code.Contains(pc + 4); pc += 8, pairs++)
        {
            if (code.WordAt(pc) != code.WordAt(first) || code.WordAt(pc + 4) != code.WordAt(first + 4))
            {
                break;
            }
        }

        return pairs;
    }

    private static bool IsChoice(in Decoded test, in Decoded next)
    {
        bool onlyComputes = next.Operation is Operation.LoadOffset or Operation.Add or Operation.Subtract
            or (>= Operation.And and <= Operation.Xor) or (>= Operation.ShiftDouble and <= Operation.Deposit);
        return onlyComputes
            && next.Condition == 0
            && !next.Has(Traits.TrapsOnOverflow | Traits.TrapsOnCondition)
            && test.DivertedShare is > Predictable and < 1 - Predictable;
    }
}
